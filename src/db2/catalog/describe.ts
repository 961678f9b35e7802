/** Keeps the SYSIBM tables true: an object's rows there are worked out anew from its definition whenever it changes. */
import type { Engine } from '../engine/engine.ts';
import { cellOf } from '../values/decimal.ts';
import { padded } from '../values/strings.ts';
import { type Cell, familyOf, isFixed } from '../values/types.ts';
import type { Catalog } from './catalog.ts';
import { type CatalogTable, DESCRIBED, layoutOf, type TableLayout } from './layout.ts';
import type { Db2Object } from './objects.ts';
import { packageRows, planRows } from './rows/bound.ts';
import { grantRows } from './rows/grants.ts';
import { indexRows } from './rows/indexes.ts';
import { contextRows, roleRows, routineRows, sequenceRows, triggerRows, typeRows } from './rows/logic.ts';
import type { CatalogRow, Values } from './rows/shared.ts';
import { databaseRows, storageGroupRows, tablespaceRows } from './rows/spaces.ts';
import { aliasRows, tableRows, viewRows } from './rows/tables.ts';

function ownRows(object: Db2Object, catalog: Catalog): CatalogRow[] {
  switch (object.kind) {
    case 'STOGROUP':
      return storageGroupRows(object);
    case 'DATABASE':
      return databaseRows(object);
    case 'TABLESPACE':
      return tablespaceRows(object, catalog);
    case 'TABLE':
      return tableRows(object, catalog);
    case 'VIEW':
      return viewRows(object, catalog);
    case 'ALIAS':
    case 'SYNONYM':
      return aliasRows(object);
    case 'INDEX':
      return indexRows(object, catalog);
    case 'SEQUENCE':
      return sequenceRows(object, catalog);
    case 'TYPE':
      return typeRows(object);
    case 'TRIGGER':
      return triggerRows(object, catalog);
    case 'PROCEDURE':
    case 'FUNCTION':
      return routineRows(object, catalog);
    case 'ROLE':
      return roleRows(object);
    case 'CONTEXT':
      return contextRows(object);
    case 'PLAN':
      return planRows(object, catalog);
    case 'PACKAGE':
      return packageRows(object, catalog);
    case 'DBRM':
    case 'RESOURCE':
      return [];
  }
}

export const NO_TIME = '0001-01-01-00.00.00.000000';

export function catalogCell({ name, type, nullable }: TableLayout['columns'][number], given: Values[string]): Cell {
  if (given === undefined && nullable) return null;
  if (type.kind === 'DECIMAL') return cellOf(BigInt(given ?? 0), type);
  if (familyOf(type) === 'number') return Number(given ?? 0);
  if (type.kind === 'TIMESTAMP') return String(given ?? NO_TIME);
  const text = typeof given === 'boolean' ? (given ? 'Y' : 'N') : String(given ?? (name === 'IBMREQD' ? 'N' : ''));
  return isFixed(type) ? padded(text, type.length) : text;
}

export const keyCondition = (table: CatalogTable): string =>
  layoutOf(table)
    .indexes[0]?.map((column) => `"${column}" = ?`)
    .join(' AND ') ?? 'TRUE';

export function keyOf(table: CatalogTable, row: readonly Cell[]): Cell[] {
  const { indexes, columns } = layoutOf(table);
  return indexes[0]?.map((column) => row[columns.findIndex(({ name }) => name === column)] as Cell) ?? [];
}

export function insertCatalogRow(
  engine: Engine,
  table: CatalogTable,
  row: readonly Cell[],
  object: number | null,
): void {
  const names = [...layoutOf(table).columns.map(({ name }) => `"${name}"`), DESCRIBED];
  engine.run(`INSERT INTO ${table} (${names}) VALUES (${names.map(() => '?')})`, ...row, object);
}

export function undescribe(engine: Engine, id: number): void {
  const described = engine.value('SELECT described_in FROM objects WHERE id = ?', id) as string | undefined;
  for (const table of JSON.parse(described ?? '[]') as CatalogTable[])
    engine.run(`DELETE FROM ${table} WHERE ${DESCRIBED} = ?`, id);
}

/** Brings the rows of all changed objects up to date. They take the place of loaded rows with the same key. */
export function describeChanges(engine: Engine, catalog: Catalog): void {
  if (catalog.stale.size === 0) return;
  engine.detachReaders();
  const loaded = catalog.setting('loaded') !== undefined;
  for (const id of catalog.stale) {
    const object = catalog.byId(id);
    if (!object) continue;
    undescribe(engine, id);
    const rows = [...ownRows(object, catalog), ...grantRows(object, catalog)];
    for (const [table, values] of rows) {
      const row = layoutOf(table).columns.map((column) => catalogCell(column, values[column.name]));
      if (loaded)
        engine.run(`DELETE FROM ${table} WHERE ${keyCondition(table)} AND +${DESCRIBED} IS NULL`, ...keyOf(table, row));
      insertCatalogRow(engine, table, row, id);
    }
    engine.run(
      'UPDATE objects SET described_in = ? WHERE id = ?',
      JSON.stringify([...new Set(rows.map(([table]) => table))]),
      id,
    );
  }
  catalog.stale.clear();
}
