/** From the fields of a file's records to the values of a table's columns. */
import {
  bytesOfHex,
  type CsvReader,
  type Fields,
  JsonLinesReader,
  plainName,
  ValueError,
  widthFault,
} from '../../common/records.ts';
import { type Column, fullName, type Table } from '../catalog/objects.ts';
import type { PartialRow } from '../change/stored-table.ts';
import { fail } from '../errors.ts';
import { assigner } from '../values/convert.ts';
import { type Cell, familyOf, varchar } from '../values/types.ts';

export interface Reading {
  /** For the unload of a real catalog or plan table: unknown columns are passed over, and long texts are cut. */
  readonly lenient: boolean;
  /** Collects the names of the columns that were passed over. */
  readonly ignored: Set<string>;
}

type Reader = (text: string | null) => Cell | undefined;

/** How unload tools write null. */
const NULLS = /^(?:\?|-|<null>|\[null\]|null)$/i;

function readerOf(column: Column, lenient: boolean, decimalComma: boolean): Reader {
  const { type, nullable } = column;
  const family = familyOf(type);
  const assign = assigner(family === 'binary' ? type : varchar(Infinity), type, {
    kind: 'column',
    target: 'the column',
  });
  const hasDefault = lenient || column.default !== undefined || column.generated !== undefined;
  const missing = nullable ? null : family === 'string' ? assign('') : hasDefault ? undefined : null;
  if (family === 'binary') {
    const fitted = assigner({ ...type, kind: 'BLOB', length: Infinity }, type, {
      kind: 'column',
      target: 'the column',
    });
    return (text) =>
      text === null ? missing : fitted(bytesOfHex(text.trim()) ?? fail(-110, `'${text}' is not hexadecimal`));
  }
  if (family === 'string') {
    if (!lenient) return (text) => (text === null ? missing : assign(text));
    const unpacked = (text: string): string => {
      const bytes = type.bits && text.length > type.length ? bytesOfHex(text) : undefined;
      return bytes?.length ? bytes.toString('latin1') : text.trimEnd();
    };
    return (text) => (text === null ? missing : assign(unpacked(text).slice(0, type.length)));
  }
  const pointed = decimalComma && family === 'number';
  return (text) => {
    if (
      text === null ||
      ((text.length === 0 || text[0] === ' ') && !text.trim()) ||
      (lenient && NULLS.test(text.trim()))
    )
      return missing;
    return assign(pointed ? text.replace(',', '.') : text);
  };
}

/** By its exact name, or else whatever its case. Natural's hyphens count as underscores. */
function placeOf({ columns }: Table, name: string): number {
  const exact = columns.findIndex((column) => column.name === name);
  return exact >= 0 ? exact : columns.findIndex((column) => plainName(column.name) === plainName(name));
}

function placesOf(table: Table, names: readonly string[], { lenient, ignored }: Reading): number[] {
  const places = names.map((name) => placeOf(table, name));
  for (const [index, name] of names.entries()) {
    if (places[index] === -1 && lenient) ignored.add(name);
    else if (places[index] === -1 && name) fail(-206, `${name} is not a column of ${fullName(table)}`);
    else if (name && places.indexOf(places[index] as number) < index) fail(-121, `The column ${name} is named twice`);
  }
  return places;
}

function rowOf(table: Table, readers: readonly Reader[], places: readonly number[], fields: Fields): PartialRow {
  const row: PartialRow = new Array(table.columns.length);
  let place = 0;
  try {
    for (let index = 0; index < places.length; index++) {
      place = places[index] as number;
      if (place >= 0) row[place] = (readers[place] as Reader)(fields[index] ?? null);
    }
  } catch (error) {
    throw new ValueError((table.columns[place] as Column).name, error);
  }
  return row;
}

/** The first record is a header if at least half of its fields are the names of columns. */
export function* rowsOf(table: Table, reader: CsvReader | JsonLinesReader, reading: Reading): Generator<PartialRow> {
  if (reader instanceof JsonLinesReader) {
    const readers = table.columns.map((column) => readerOf(column, reading.lenient, false));
    for (const record of reader) {
      const fields = Object.values(record).map((value) =>
        value === null ? null : typeof value === 'object' ? JSON.stringify(value) : String(value),
      );
      yield rowOf(table, readers, placesOf(table, Object.keys(record), reading), fields);
    }
    return;
  }
  let [readers, places]: [Reader[], number[] | undefined] = [[], undefined];
  const needsValue = table.columns.some(({ nullable }) => !nullable);
  for (const fields of reader) {
    if (!places) {
      readers = table.columns.map((column) => readerOf(column, reading.lenient, reader.delimiter !== ','));
      const names = fields.map((field) => field?.trim() ?? '');
      const known = names.filter((name) => placeOf(table, name) >= 0).length;
      const isHeader = known * 2 >= names.filter(Boolean).length || (reading.lenient && known > 1);
      if (!isHeader && table.system)
        fail(-117, 'The unload of a catalog table needs a first line with the names of its columns');
      places = isHeader ? placesOf(table, names, reading) : table.columns.map((_, index) => index);
      if (isHeader) continue;
    }
    // A spreadsheet writes an empty row as delimiters alone. It is a row only where all may be null.
    if (needsValue && fields.every((field) => field === null)) continue;
    const fault = widthFault(fields, places.length);
    if (fault) fail(-117, fault);
    yield rowOf(table, readers, places, fields);
  }
}
