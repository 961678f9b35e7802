import { createRequire } from 'node:module';
import { ebcdicTable } from './ebcdic.ts';
import { UserError } from './errors.ts';

export interface Decoded {
  /** With LF line ends, and without a byte-order mark or closing 0x1A. */
  readonly text: string;
  /** The code page that was assumed, where the bytes do not tell. */
  readonly guessed?: string;
}

const RECORD_LENGTH = 80;

/** Loaded on demand: its tables take longer to load than most files take to read. */
export const iconv = (): typeof import('iconv-lite') => createRequire(import.meta.url)('iconv-lite');

export const isEncoding = (name: string): boolean => ebcdicTable(name) !== undefined || iconv().encodingExists(name);

/** Reads a text file as people have it. A byte-order mark wins over `encoding`, which wins over detection. */
export function decode(bytes: Buffer, encoding?: string): Decoded {
  const unicode = unicodeForm(bytes);
  const named = unicode ?? (encoding && /^utf-?8$/i.test(encoding) ? undefined : encoding);
  if (named) return { text: normalise(decodeAs(bytes, named)) };

  const utf8 = bytes.toString('utf8');
  if (!utf8.includes('\ufffd') || Buffer.from(utf8).equals(bytes)) return { text: normalise(utf8) };
  const guessed = looksLikeEbcdic(bytes) ? 'cp037' : 'windows-1252';
  return { text: normalise(decodeAs(bytes, guessed)), guessed };
}

export function unicodeForm(bytes: Buffer): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf16be';
  return undefined;
}

/** The blank is the commonest character of any source, and in EBCDIC it is ASCII's rare `@`. */
function looksLikeEbcdic(bytes: Buffer): boolean {
  const count = (wanted: number): number => bytes.reduce((sum, byte) => sum + (byte === wanted ? 1 : 0), 0);
  return count(0x40) > count(0x20);
}

function decodeAs(bytes: Buffer, encoding: string): string {
  const table = ebcdicTable(encoding);
  if (!table) return iconv().decode(bytes, encoding);
  const text = Array.from(bytes, (byte) => table[byte])
    .join('')
    .replaceAll('\x85', '\n');
  if (/[\r\n]/.test(text) || text.length % RECORD_LENGTH !== 0) return text;
  // A data set copied in binary has fixed records and no line ends.
  return text.replace(new RegExp(`.{${RECORD_LENGTH}}`, 'gs'), (record) => `${record.trimEnd()}\n`);
}

function normalise(text: string): string {
  const end = text.indexOf('\x1a', text.length - 3);
  const content = (end < 0 ? text : text.slice(0, end)).replace(/\0+$/, '');
  if (content.includes('\0')) throw new UserError('it is binary, not text');
  return content.includes('\r') ? content.replace(/\r+\n|\r/g, '\n') : content;
}
