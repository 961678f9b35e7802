import { type Diagnostic, diagnostic } from '../diagnostic.ts';
import type { DecimalCharacter, Source } from '../source.ts';
import { scan } from './scanner.ts';
import { isWord, placeOf, Text, type Token } from './tokens.ts';
import type { Inclusion } from './tree.ts';

export type FindCopycode = (name: string) => { readonly library: string; readonly source: Source } | undefined;

/** What became of one INCLUDE. `position` is its index among the tokens, to tell those that stand behind END. */
export interface IncludeResult {
  readonly position: number;
  readonly inclusion?: Inclusion;
  readonly diagnostic?: Diagnostic;
}

export interface Expansion {
  readonly tokens: Token[];
  readonly includes: readonly IncludeResult[];
}

/** Copycodes that each include the next twice would otherwise grow without a cycle until memory ends. */
const MAX_TOKENS = 2_000_000;
const MAX_INCLUDES = 20_000;

/**
 * Scans a source and replaces each INCLUDE by the tokens of its copycode. The grammar never sees the seams, so a
 * block may begin in one member and end in another.
 */
export function scanWithCopycode(source: Source, decimal: DecimalCharacter, find: FindCopycode): Expansion {
  const own = scan(source, decimal);
  if (!own.some((token) => token.word === 'INCLUDE')) return { tokens: own, includes: [] };
  const tokens: Token[] = [];
  const includes: IncludeResult[] = [];

  function append(scanned: readonly Token[]): void {
    for (let index = 0; index < scanned.length; index++) {
      const token = scanned[index] as Token;
      const name = scanned[index + 1];
      // Db2 has an INCLUDE clause too, with a bracket behind it.
      if (token.word !== 'INCLUDE' || !name || !isWord(name)) {
        tokens.push(token);
        continue;
      }
      const values: string[] = [];
      for (index++; scanned[index + 1]?.tokenType === Text; index++) values.push(scanned[index + 1]?.value ?? '');
      include(token, name, values);
    }
  }

  function include(keyword: Token, name: Token, values: readonly string[]): void {
    const position = tokens.length;
    const copycode = find(name.value);
    const obstacle = obstacleTo(name, position, includes.length);
    if (!copycode) {
      const message = `Copycode ${name.value} does not exist in the library or its steplibs`;
      includes.push({ position, diagnostic: diagnostic('missingObject', placeOf(name), message) });
    } else if (obstacle) {
      includes.push({ position, diagnostic: diagnostic('includeCycle', placeOf(name), obstacle) });
    } else {
      const inclusion = { library: copycode.library, name: name.value, at: placeOf(keyword) };
      includes.push({ position, inclusion });
      append(scan(substitute(copycode.source, values), decimal, inclusion));
    }
  }

  append(own);
  return { tokens, includes };
}

function obstacleTo(name: Token, tokens: number, includes: number): string | undefined {
  for (let outer = name.inclusion; outer; outer = outer.at.inclusion) {
    if (outer.name === name.value) return `Copycode ${name.value} includes itself`;
  }
  return tokens > MAX_TOKENS || includes > MAX_INCLUDES ? 'The source is too large with its copycode' : undefined;
}

/** Parameters are replaced as text, before scanning: `#&1&-TOTAL` is one name. */
function substitute(source: Source, values: readonly string[]): Source {
  if (values.length === 0) return source;
  const fill = (line: string): string => line.replace(/&(\d\d?)&/g, (marker, n) => values[Number(n) - 1] ?? marker);
  return { ...source, lines: source.lines.map(fill) };
}
