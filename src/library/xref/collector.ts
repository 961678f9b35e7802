import { outermost } from '../../natural/diagnostic.ts';
import type { Position } from '../../natural/syntax/tree.ts';
import type { Reference, ReferenceKind, Usage } from './reference.ts';

/** Gathers the lines of equal references. */
export class Collector {
  private readonly found = new Map<string, Reference & { lines: number[] }>();

  add(kind: ReferenceKind, name: string, usage: Usage, at: Position, qualifier = ''): void {
    const [key, { line }] = [`${kind} ${qualifier} ${name} ${usage}`, outermost(at)];
    const known = this.found.get(key);
    if (!known) this.found.set(key, { kind, qualifier, name, usage, lines: [line] });
    else if (known.lines.at(-1) !== line) known.lines.push(line);
  }

  get references(): Reference[] {
    return [...this.found.values()].map((each) =>
      each.lines.length > 1 ? { ...each, lines: [...new Set(each.lines)].sort((a, b) => a - b) } : each,
    );
  }
}
