/** The tables of PROCESS SQL, whose text only Db2's grammar can read. */
import { SqlError } from '../../db2/errors.ts';
import { parseBody } from '../../db2/syntax/parse.ts';
import type { Change, NamedTable } from '../../db2/syntax/tree.ts';
import type { SqlStatement } from '../../natural/sql/statement.ts';
import type { Collector } from './collector.ts';
import type { Usage } from './reference.ts';

const changes: ReadonlyMap<unknown, Usage> = new Map<Change['kind'], Usage>([
  ['insert', 'store'],
  ['update', 'update'],
  ['merge', 'update'],
  ['delete', 'delete'],
]);

function partsOf(value: unknown): Record<string, unknown>[] {
  if (typeof value !== 'object' || value === null) return [];
  return [value as Record<string, unknown>, ...Object.values(value).flatMap(partsOf)];
}

const isTable = (part: object): part is NamedTable => 'kind' in part && part.kind === 'table' && 'name' in part;

function treeOf(sql: string): unknown {
  try {
    return parseBody(sql);
  } catch (error) {
    // A text that is only complete when it runs has no tables that can be known.
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

export function addTablesOf({ statement, sql }: SqlStatement, found: Collector): void {
  const parts = partsOf(treeOf(sql));
  const written = new Map(parts.map(({ kind, target }) => [target, changes.get(kind)]));
  const common = new Set(parts.map(({ name, query }) => query && name));
  for (const table of (parts as object[]).filter(isTable)) {
    const { qualifier, name } = table.name;
    if (name && (qualifier || !common.has(name)))
      found.add('table', name, written.get(table) ?? 'read', statement.at, qualifier);
  }
}
