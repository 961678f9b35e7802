/** Finds the references in a compiled object. */

import { inputFields } from '../../natural/analysis/analyse.ts';
import type { CompiledObject } from '../../natural/compiler.ts';
import type { Site } from '../../natural/objects.ts';
import type {
  Argument,
  Condition,
  Expression,
  Operand,
  Position,
  Report,
  SessionParameter,
  Statement,
  StatementOf,
  Variable,
} from '../../natural/syntax/tree.ts';
import { eachStatement } from '../../natural/syntax/walk.ts';
import { Collector } from './collector.ts';
import { DataReferences } from './data.ts';
import type { Invoking, Reference, ReferenceKind, Usage } from './reference.ts';

type Node = Expression | Argument | (SessionParameter & { kind?: undefined });

const NESTED: ReadonlySet<string> = new Set(['at', 'body', 'otherwise', 'any', 'all', 'none']);

/** Every node of a statement, without the statements inside it. */
function eachNode(value: unknown, visit: (node: Node) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) {
    for (const element of value) eachNode(element, visit);
    return;
  }
  visit(value as Node);
  for (const key in value) {
    const part = (value as Record<string, unknown>)[key];
    if (typeof part === 'object' && !NESTED.has(key)) eachNode(part, visit);
  }
}

class Extraction {
  readonly found = new Collector();
  readonly changed = new Set<Variable>();

  constructor(private readonly object: CompiledObject) {}

  /** A literal, or a constant that holds one. */
  private known(operand: Expression | undefined): string | undefined {
    const definition =
      operand?.kind === 'variable' ? this.object.analysis.bindings.get(operand)?.field.definition : undefined;
    const value =
      definition?.kind === 'field' && definition.constant && definition.bounds.length === 0
        ? definition.initial[0]?.values[0]
        : operand;
    return value?.kind === 'text'
      ? value.value.trim().toUpperCase()
      : value?.kind === 'number'
        ? String(Math.abs(Number(value.value)))
        : undefined;
  }

  private named(kind: ReferenceKind, operand: Expression | undefined, usage: Usage, at: Position): void {
    const name = this.known(operand);
    if (name) this.found.add(kind, name, usage, at);
    else if (operand) this.found.add(kind, 'name' in operand ? operand.name : '', usage, at, 'dynamic');
  }

  private invokes(operand: Operand | undefined, how: Invoking, at: Position): void {
    this.named('program', operand, how, at);
  }

  node(node: Node, at: Position): void {
    if (node.kind === 'function-call') this.found.add('program', node.name, 'function', node.at);
    else if (node.kind === 'argument' && node.mode !== 'O' && node.operand.kind === 'variable')
      this.changed.add(node.operand);
    else if (node.kind === 'variable' && /^&./.test(node.name))
      this.found.add('variable', `+${node.name.slice(1)}`, 'source', node.at);
    else if (node.kind === undefined && node.name === 'HE') this.invokes(node.operands[0], 'help', at);
  }

  private printer(report: Report | undefined, usage: Usage, at: Position): void {
    if (report) this.found.add('printer', String(report), usage, at);
  }

  private external({ statement, clauses, at }: StatementOf<'external'>): void {
    const after = (word: string): Operand | undefined => clauses.find(({ words }) => words.endsWith(word))?.operands[0];
    if (statement === 'CREATE OBJECT') this.named('class', after('CLASS') ?? clauses[0]?.operands[1], 'use', at);
    else if (statement === 'PROCESS COMMAND') this.named('processor', after('PROCESSOR-NAME'), 'use', at);
    else if (statement === 'PROCESS PAGE') this.named('resource', after('USING') ?? clauses[0]?.operands[0], 'use', at);
    else if (statement === 'SEND METHOD') {
      this.named('method', clauses[0]?.operands[0], 'use', at);
      this.named('interface', after('INTERFACE'), 'use', at);
    }
  }

  statement(statement: Statement): void {
    const [{ found }, { at }] = [this, statement];
    if ('report' in statement) this.printer(statement.report, 'use', at);
    if ('map' in statement && statement.map)
      this.invokes(statement.map.name, statement.kind === 'input' ? 'input' : 'write', at);
    if ('prompt' in statement && statement.prompt.message?.number)
      this.named('error', statement.prompt.message.operand, 'use', at);
    switch (statement.kind) {
      case 'callnat':
      case 'call':
      case 'call-loop':
        this.invokes(statement.target, statement.kind === 'callnat' ? 'callnat' : 'call', at);
        break;
      case 'call-procedure':
        this.invokes(statement.procedure, 'calldbproc', at);
        break;
      case 'fetch':
        this.invokes(
          statement.target,
          statement.verb === 'RUN' ? 'run' : statement.option === 'RETURN' ? 'fetch return' : 'fetch',
          at,
        );
        break;
      case 'perform':
        if (!this.object.analysis.subroutines.has(statement.name)) found.add('program', statement.name, 'perform', at);
        break;
      case 'stack':
        if (statement.content === 'COMMAND') this.stacked(statement.items[0]?.operand, at);
        break;
      case 'input':
        for (const field of inputFields(statement)) if (field.kind === 'variable') this.changed.add(field);
        break;
      case 'compute':
      case 'move':
        if (
          statement.targets.some((target) => target.kind === 'system-variable' && /^\*ERROR(?:-NR)?$/.test(target.name))
        )
          this.named('error', statement.kind === 'move' ? statement.source.operand : statement.value, 'use', at);
        break;
      case 'define-printer':
        this.printer(statement.number, 'define', at);
        break;
      case 'define-work-file':
      case 'read-work':
      case 'write-work':
      case 'close-work':
        this.named('work-file', statement.file, workUsages[statement.kind], at);
        break;
      case 'find':
        this.named('set', statement.adabas.find(({ words }) => words === 'RETAIN')?.operands[0], 'define', at);
        this.setsIn(statement.criteria, at);
        break;
      case 'release':
        for (const set of statement.sets) this.named('set', set, 'delete', at);
        break;
      case 'dictionary-rule':
        if (statement.names.length > 0) found.add('rule', statement.names.join('.'), 'use', at);
        break;
      case 'define-class':
        found.add('class', statement.name, 'define', at);
        for (const { part, name, implementation } of statement.members) {
          if (part !== 'property') found.add(part, name, 'define', at, statement.name);
          if (part === 'method' && implementation) found.add('program', implementation, 'callnat', at);
        }
        break;
      case 'external':
        this.external(statement);
    }
  }

  private stacked(command: Operand | undefined, at: Position): void {
    const [name] =
      this.known(command)
        ?.replace(/^(?:EX|EXECUTE|RUN) +/, '')
        .split(' ') ?? [];
    if (name) this.found.add('program', name, 'stack', at);
    else this.invokes(command, 'stack', at);
  }

  private setsIn(criteria: Condition, at: Position): void {
    if (criteria.kind === 'truth') this.named('set', criteria.operand, 'use', at);
    else if (criteria.kind === 'not') this.setsIn(criteria.condition, at);
    else if ('conditions' in criteria) for (const each of criteria.conditions) this.setsIn(each, at);
  }
}

const workUsages = {
  'define-work-file': 'define',
  'read-work': 'read',
  'write-work': 'store',
  'close-work': 'use',
} as const;

export function referencesOf(object: CompiledObject, { db2Databases }: Site): Reference[] {
  const { tree } = object;
  const extraction = new Extraction(object);
  const { found } = extraction;
  const data = new DataReferences(object, db2Databases, found);
  const sections = [
    ...(tree.data ?? []),
    ...tree.body.flatMap((statement) =>
      statement.kind === 'define-function' || statement.kind === 'define-class' ? statement.data : [],
    ),
  ];
  for (const { using, scope, at } of sections) if (using) found.add('data-area', using, scope, at);
  for (const { name, at } of tree.inclusions) found.add('copycode', name, 'include', at);
  eachStatement(tree.body, (statement) => {
    const variables: Variable[] = [];
    eachNode(statement, (node) => {
      if (node.kind === 'variable') variables.push(node);
      extraction.node(node, statement.at);
    });
    extraction.statement(statement);
    data.statement(statement, variables);
  });
  data.variables(extraction.changed);
  return found.references;
}
