/** The references to variables, views, fields and tables. */
import type { RecordAccess } from '../../natural/analysis/analysis.ts';
import { type Field, rootOf, valuesOf } from '../../natural/analysis/fields.ts';
import { piecesOf } from '../../natural/analysis/sql-names.ts';
import type { CompiledObject } from '../../natural/compiler.ts';
import { type Ddm, isDb2 } from '../../natural/ddm.ts';
import type { Position, Statement, Variable } from '../../natural/syntax/tree.ts';
import type { Collector } from './collector.ts';
import type { Usage } from './reference.ts';

const sqlUsages: Partial<Record<Statement['kind'], Usage>> = {
  'sql-insert': 'store',
  'sql-update': 'update',
  'sql-merge': 'update',
  'sql-delete': 'delete',
};

export class DataReferences {
  private readonly areas = new Map<Field, string>();

  constructor(
    private readonly object: CompiledObject,
    private readonly db2Databases: readonly number[],
    private readonly found: Collector,
  ) {
    for (const { name, table } of object.analysis.scope.areas)
      for (const root of table.roots) this.areas.set(root, name);
  }

  private view(ddm: Ddm | undefined, written: string, usage: Usage, at: Position): void {
    this.found.add('view', ddm?.name ?? written, usage, at);
    if (!ddm || !isDb2(ddm, this.db2Databases) || usage === 'define') return;
    const hyphen = ddm.name.indexOf('-');
    this.found.add('table', ddm.name.slice(hyphen + 1), usage, at, ddm.name.slice(0, Math.max(0, hyphen)));
  }

  /** A group or a view stands for its fields. `N@X` and `L@X` are uses of X. */
  private field(field: Field, usage: Usage, at: Position): void {
    const root = rootOf(field);
    const ddm = root.ddm?.name ?? (root.definition?.kind === 'view' ? root.definition.ddm : undefined);
    for (const each of new Set([field, ...(usage === 'define' ? [] : valuesOf(field))])) {
      const inView = ddm !== undefined && (each.ddmField !== undefined || !root.ddm);
      if (inView && each !== root)
        this.found.add(
          'field',
          each.name.replace(/^(?:C\*|[NL]@)/, ''),
          each.name.startsWith('C*') && usage === 'read' ? 'count' : usage,
          at,
          ddm,
        );
      else if (each.kind !== 'view')
        this.found.add('variable', each.name, usage === 'read' ? 'use' : usage, at, this.areas.get(root));
    }
    // What is done to a part of a redefinition is done to the field beneath.
    for (let outer = field.parent; outer && usage !== 'define'; outer = outer.parent)
      if (outer.redefines) this.field(outer.redefines, usage, at);
  }

  private define(field: Field): void {
    if (field.kind === 'view')
      this.view(field.ddm, field.definition?.kind === 'view' ? field.definition.ddm : '', 'define', field.at);
    else if (field.kind !== 'redefinition' && field.kind !== 'filler') this.field(field, 'define', field.at);
    for (const child of field.children) this.define(child);
  }

  /** `changed` has the variables that a callee or the user at a screen may change. */
  variables(changed: ReadonlySet<Variable>): void {
    const { scope, bindings, keys } = this.object.analysis;
    for (const root of scope.own.roots) this.define(root);
    for (const [variable, { field }] of bindings)
      if (!keys.has(variable))
        this.field(field, variable.modified || changed.has(variable) ? 'modify' : 'read', variable.at);
  }

  private written({ view, ddm }: RecordAccess, statement: Statement, usage: Usage): void {
    this.view(ddm, view?.name ?? '', usage, statement.at);
    // On Db2 an UPDATE writes only what the program changes.
    const all = usage === 'store' || !ddm || !isDb2(ddm, this.db2Databases);
    const fields = view && usage !== 'delete' ? valuesOf(view) : [];
    for (const field of fields)
      if (!field.name.startsWith('C*') && (all || this.object.analysis.modified.has(field)))
        this.field(field, usage, statement.at);
  }

  /** `variables` are all that the statement itself names. */
  statement(statement: Statement, variables: readonly Variable[]): void {
    const { accesses, readBy, keys, scope } = this.object.analysis;
    const [access, record] = [accesses.get(statement), readBy.get(statement)];
    const ddm = access?.ddm;
    if (statement.kind === 'store' && access) this.written(access, statement, 'store');
    else if ((statement.kind === 'update' || statement.kind === 'delete') && record)
      this.written(record, statement, statement.kind);
    else if ('parts' in statement) this.sql(statement);
    else if ('view' in statement) {
      const counts = statement.kind === 'histogram' || (statement.kind === 'find' && statement.form === 'NUMBER');
      const { definition } = scope.named(statement.view)[0] ?? {};
      this.view(
        ddm,
        definition?.kind === 'view' ? definition.ddm : statement.view,
        counts ? 'count' : statement.kind === 'update-lob' ? 'update' : 'read',
        statement.at,
      );
    }
    for (const variable of ddm ? variables : []) {
      const key = keys.get(variable);
      for (const name of key ? [key.name, ...key.parts.map((part) => part.name)] : [])
        this.found.add('field', name, 'search', variable.at, ddm?.name);
    }
  }

  /** A column before the first FROM is read; one behind it, or behind WHERE, is searched. */
  private sql(statement: Extract<Statement, { parts: unknown }>): void {
    const { tables, bindings } = this.object.analysis;
    const pieces = piecesOf(statement.parts);
    const named = pieces
      .filter((piece) => piece.kind === 'sql-table')
      .map((table) => ({ table, ...tables.get(table) }));
    const own = sqlUsages[statement.kind];
    for (const [index, { table, ddm }] of named.entries())
      if (tables.has(table)) this.view(ddm, table.name, (index === 0 && own) || 'read', table.at);
    const column = (name: string, qualifier: string | undefined, usage: Usage, at: Position): void => {
      const owner = named.find(
        ({ table, ddm }) =>
          ddm?.byName.has(name) && (!qualifier || qualifier === table.correlation || qualifier === table.name),
      );
      if (owner) this.found.add('field', name, usage, at, owner.ddm?.name);
    };
    let usage: Usage = 'read';
    for (const piece of [...pieces, ...(statement.kind === 'select' ? statement.into : [])]) {
      if (piece.kind === 'sql-word')
        usage = /^(?:WHERE|ON|HAVING|ORDER|GROUP)\b/.test(piece.text)
          ? 'search'
          : /^(?:SELECT|SET)\b/.test(piece.text)
            ? 'read'
            : usage;
      else if (piece.kind === 'sql-column') column(piece.name, undefined, own ?? 'update', piece.at);
      else if (piece.kind === 'sql-name' && !bindings.has(piece.variable))
        column(piece.variable.name, piece.variable.qualifier, usage, piece.variable.at);
      const view =
        piece.kind === 'sql-view'
          ? tables.get(piece)?.view
          : piece.kind === 'sql-star' && piece.place === 'set'
            ? named[0]?.view
            : undefined;
      if (view && 'at' in piece) this.field(view, own ?? 'read', piece.at);
    }
  }
}
