/** The limit keys of a table, whether the table or its clustering index gives them. */
import { fullName, type Table } from '../catalog/objects.ts';
import { partitioner } from '../change/partitions.ts';
import { StoredTable } from '../change/stored-table.ts';
import { fail } from '../errors.ts';
import type { Partition, Partitioning } from '../syntax/tree.ts';
import type { Definer } from './definer.ts';

export function withPartitioning(definer: Definer, table: Table, { key, partitions }: Partitioning): Table {
  const { catalog, connection } = definer;
  const partitioning = { key, partitions: partitions.toSorted((a, b) => a.number - b.number) };
  if (partitioning.partitions.some(({ number, limit }, index) => number !== index + 1 || limit.length === 0))
    fail(-636, 'The partitions must be numbered from 1 without a gap, and each needs its limit');
  const { columns, partitionOf } = partitioner(connection, table, partitioning);
  const last = table.partitioning?.partitions.at(-1);
  // While the old last partition keeps its limit, every row still has a place.
  if (!last || !partitions.includes(last)) {
    const places = columns.map((column) => table.columns.indexOf(column));
    for (const [row] of StoredTable.of(connection, table).all())
      if (partitionOf(...places.map((place) => row[place] ?? null)) === 0)
        fail(-327, `${fullName(table)} has a row beyond the limit of the last partition`);
  }
  for (const index of catalog.dependent('INDEX', table)) catalog.stale.add(index.id);
  return catalog.save({ ...table, partitioning });
}

/** New limits for some partitions. Without a number, it is a new last one. */
export function withLimits(
  definer: Definer,
  table: Table,
  limits: readonly { readonly number?: number; readonly limit: Partition['limit'] }[],
): Table {
  const { key, partitions } = table.partitioning ?? fail(-650, `${fullName(table)} is not partitioned by range`);
  const byNumber = new Map(partitions.map((each) => [each.number, each]));
  for (const { number = byNumber.size + 1, limit } of limits)
    byNumber.set(number, { options: {}, ...byNumber.get(number), number, limit });
  return withPartitioning(definer, table, { key, partitions: [...byNumber.values()] });
}
