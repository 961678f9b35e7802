import { AdabasError } from '../../src/adabas/access.ts';
import { Adabas } from '../../src/adabas/adabas.ts';
import { readFdts } from '../../src/adabas/fdt-reader.ts';
import { newWorkspace } from './files.ts';

/** Blanks part the statements. */
export function fdt(statements) {
  const [read] = readFdts(statements.trim().replace(/\s+/g, '\n'));
  if (read.errors.length > 0) throw new Error(read.errors[0].message);
  return read.fdt;
}

export function open(statements, workspace = newWorkspace()) {
  const adabas = new Adabas(workspace);
  return { adabas, workspace, file: adabas.file(1, 1, () => fdt(statements)) };
}

/** `{ AA: 'X', 'AB 2': 5 }`: the numbers behind a name are occurrences. */
export const changes = (values) =>
  Object.entries(values).map(([key, value]) => {
    const [field, ...occurrences] = key.split(' ');
    return { field, occurrences: occurrences.map(Number), value };
  });

export function drain(reader) {
  const items = [];
  for (let item = reader.next(); item; item = reader.next()) items.push(item);
  return items;
}

export const equal = (field, value, occurrence) => ({
  kind: 'range',
  field,
  bounds: { low: value, high: value },
  occurrence,
});

/** Adabas's response code. */
export function response(work) {
  try {
    work();
    return 0;
  } catch (error) {
    if (error instanceof AdabasError) return error.response;
    throw error;
  }
}

/** The listing of a DDM, from rows of kind and level, short name, name, format, length, suppression and descriptor. */
export function ddmText(name, rows, database = 1, file = 1) {
  const lines = rows.map((row) => {
    if (row.startsWith('*')) return row;
    const [head, short, long, format = ' ', length = '', suppression = ' ', descriptor = ' '] = row
      .split(' ')
      .map((word) => (word === '-' ? undefined : word));
    return `${[...head].join(' ').padStart(3)} ${short} ${long.padEnd(33)} ${format} ${length.padStart(4)}  ${suppression} ${descriptor}`;
  });
  return [`DB: ${database} FILE: ${file}  - ${name}`, 'TYPE: ADABAS', ...lines, ''].join('\n');
}
