/** The records of a CSV or a JSON Lines file, one at a time. */
import Papa from 'papaparse';
import type { Chunk } from './chunks.ts';
import { UserError } from './errors.ts';

/** In CSV, an empty field without quotes is null. */
export type Fields = (string | null)[];

/** A fault at a line of the file. */
export class RecordError extends UserError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** A fault in one column's value. */
export class ValueError extends UserError {
  constructor(
    readonly column: string,
    override readonly cause: unknown,
  ) {
    super(column);
  }
}

interface Place {
  readonly file: string;
  readonly line: number;
  readonly row: number;
  readonly column?: string;
}

/** What the user is told when a load has been undone. */
export function loadFailure(cause: string, at?: Place): UserError {
  const file = at?.file === '-' ? 'standard input' : at?.file;
  const place = at ? `${file}:${at.line}: row ${at.row}${at.column ? `, column ${at.column}` : ''}: ` : '';
  return new UserError(`${place}${cause}. Nothing was loaded`);
}

/** The form in which a header is compared with names. Natural's hyphens count as underscores. */
export const plainName = (text: string): string => text.trim().toUpperCase().replaceAll('-', '_');

export function bytesOfHex(text: string): Buffer | undefined {
  const digits = /^(?:0x|B?X'|H')?((?:[\dA-F]{2})*)'?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Buffer.from(digits, 'hex');
}

/** Empty fields at the end of a row do not count against it. */
export function widthFault(fields: Fields, expected: number): string | undefined {
  const fits = fields.length === expected || (fields.length > expected && !fields.slice(expected).some(Boolean));
  return fits ? undefined : `The row has ${fields.length} values, and ${expected} are expected`;
}

/** No record is waited for beyond this length, so that a quote that never closes cannot fill the memory. */
const LONGEST_RECORD = 64 * 1024 * 1024;
const DELIMITERS = [',', ';', '\t', '|'];

/** The one that the first line has most of, outside quotes. */
function delimiterOf(text: string): string {
  const [line = ''] = text
    .trimStart()
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]/, 1);
  return DELIMITERS.reduce((best, each) => (line.split(each).length > line.split(best).length ? each : best));
}

const lineBreaksIn = (field: string | null): number => (field?.includes('\n') ? field.split('\n').length - 1 : 0);

export class CsvReader {
  /** Where the latest record begins. */
  line = 0;
  delimiter = ',';
  private nextLine = 1;

  constructor(
    private readonly chunks: Iterable<string>,
    private readonly given?: string,
  ) {}

  *[Symbol.iterator](): Generator<Fields> {
    let [rest, parser]: [string, Papa.Parser | undefined] = ['', undefined];
    let oldMac = false;
    for (const chunk of this.chunks) {
      oldMac ||= !parser && chunk.includes('\r') && !chunk.includes('\n');
      rest += oldMac ? chunk.replaceAll('\r', '\n') : chunk;
      if (!parser) {
        // Excel's own way of naming the delimiter.
        const [hint = '', named] = /^sep=(.)\r?\n/.exec(rest) ?? [];
        rest = rest.slice(hint.length);
        this.nextLine += hint ? 1 : 0;
        this.delimiter = this.given ?? named ?? delimiterOf(rest);
        parser = new Papa.Parser({ delimiter: this.delimiter, newline: '\n' });
      }
      const result: Papa.ParseResult<Fields> = parser.parse(rest, 0, true);
      yield* this.recordsOf(rest, result);
      rest = rest.slice(result.meta.cursor);
      if (rest.length > LONGEST_RECORD)
        throw new RecordError(this.nextLine, 'A quoted value that begins here has no end');
    }
    // DOS ends a file with this character.
    const last = rest.replace('\x1a', '').replace(/\r$/, '');
    if (parser && last) yield* this.recordsOf(last, parser.parse(last, 0, false));
  }

  /** The parser does not say which fields had quotes, so the text is followed alongside. */
  private *recordsOf(text: string, { data, errors }: Papa.ParseResult<Fields>): Generator<Fields> {
    const hasQuotes = text.includes('"');
    const [fault] = errors;
    let offset = 0;
    for (const [index, fields] of data.entries()) {
      this.line = this.nextLine++;
      if (fault?.row === index)
        throw new RecordError(
          this.line,
          fault.code === 'MissingQuotes'
            ? 'A quoted value that begins here has no end'
            : 'A quote inside a quoted value must be doubled',
        );
      for (let place = 0; place < fields.length; place++) {
        const field = fields[place] as string;
        const last = place === fields.length - 1;
        if (hasQuotes && text[offset] === '"') {
          this.nextLine += lineBreaksIn(field);
          offset =
            text.indexOf(
              last ? '\n' : this.delimiter,
              offset + field.length + (field.includes('"') ? field.split('"').length : 1) + 1,
            ) + 1;
          continue;
        }
        offset += field.length + 1;
        fields[place] = (last && field.endsWith('\r') ? field.slice(0, -1) : field) || null;
      }
      if (fields.length > 1 || fields[0]?.trim() || fields[0] === '') yield fields;
    }
  }
}

/** A string, or a number, which is put in quotes so that none of its digits is lost. */
const JSON_VALUE = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** Numbers come as their text. Nothing if it is no JSON: the parser's words would be about the altered text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(JSON_VALUE, (value) => (value.startsWith('"') ? value : `"${value}"`)));
  } catch {
    return undefined;
  }
}

export class JsonLinesReader {
  line = 0;

  constructor(private readonly chunks: Iterable<string>) {}

  *[Symbol.iterator](): Generator<Readonly<Record<string, unknown>>> {
    let rest = '';
    for (const chunk of this.chunks) {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() as string;
      if (rest.length > LONGEST_RECORD) throw new RecordError(this.line + 1, 'The line is too long');
      for (const line of lines) yield* this.recordOf(line);
    }
    yield* this.recordOf(rest);
  }

  private recordOf(text: string): Record<string, unknown>[] {
    this.line++;
    if (!text.trim()) return [];
    const record = parseJson(text);
    if (typeof record === 'object' && record !== null && !Array.isArray(record))
      return [record as Record<string, unknown>];
    throw new RecordError(this.line, 'Expected one JSON object on the line');
  }
}

/** A reader of the kind that the beginning of the text suggests. */
export function readerFor(
  chunks: Iterable<Chunk>,
  delimiter?: string,
  progress?: (chunk: Chunk) => void,
): CsvReader | JsonLinesReader {
  const iterator = chunks[Symbol.iterator]();
  const first = iterator.next();
  function* texts(): Generator<string> {
    try {
      for (let next = first; !next.done; next = iterator.next()) {
        progress?.(next.value);
        yield next.value.text;
      }
    } finally {
      iterator.return?.();
    }
  }
  return !first.done && /^\s*\{/.test(first.value.text)
    ? new JsonLinesReader(texts())
    : new CsvReader(texts(), delimiter);
}

/** One line of CSV. A text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvLine(fields: Fields, isNumber: (index: number) => boolean = () => false): string {
  const written = fields.map((field, index) => {
    if (field === null) return '';
    const safe = !isNumber(index) && /^\s*[=+\-@]|^[\t\r]/.test(field) ? `'${field}` : field;
    return safe === '' || /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  });
  return written.join(',');
}
