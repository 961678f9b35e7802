/** Strings: their length in characters, their order, their bytes, and LIKE. */
import { ebcdicTable } from '../../common/ebcdic.ts';
import { fail } from '../errors.ts';

export type Collation = 'unicode' | 'ebcdic';

const SURROGATE = /[\ud800-\udfff]/;

export const lengthOf = (text: string): number => (SURROGATE.test(text) ? [...text].length : text.length);

export const slice = (text: string, start: number, end?: number): string =>
  SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);

export const padded = (text: string, length: number): string => text.padEnd(length + text.length - lengthOf(text));

export function withoutTrailing(text: string, characters = ' '): string {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function withoutLeading(text: string, characters = ' '): string {
  let start = 0;
  while (start < text.length && characters.includes(text.charAt(start))) start++;
  return text.slice(start);
}

const ebcdicCharacters = ebcdicTable('037') as string[];
const ebcdicBytes = new Map(ebcdicCharacters.map((character, byte) => [character.charCodeAt(0), byte]));
const SUBSTITUTE = 0x3f;

export const bytesOfText = (text: string, collation: Collation): Buffer =>
  collation === 'unicode'
    ? Buffer.from(text)
    : Buffer.from([...text].map((character) => ebcdicBytes.get(character.charCodeAt(0)) ?? SUBSTITUTE));

/** Bytes that are no UTF-8, such as the X'FF' of a high value, stand for the characters of Latin-1. */
export function textOfBytes(bytes: Buffer, collation: Collation): string {
  if (collation === 'ebcdic') return Array.from(bytes, (byte) => ebcdicCharacters[byte]).join('');
  const text = bytes.toString();
  return text.includes('\ufffd') ? bytes.toString('latin1') : text;
}

/**
 * Bytes that sort as the text does when it is padded with blanks without end. Characters that code page 037 lacks
 * come behind all others. Indexes hold these keys, so the result for a text must never change.
 */
export function sortKey(text: string, collation: Collation): Buffer {
  const code = (unit: number): number => (collation === 'ebcdic' ? (ebcdicBytes.get(unit) ?? unit) : unit);
  const blank = code(32);
  const kept = withoutTrailing(text);
  const key = Buffer.allocUnsafe(kept.length * 3 + 3);
  // A blank is marked by what follows its run: something below a blank (0), the end (1), or something above (2).
  let follows = 1;
  key.writeUIntBE(blank * 256 + follows, kept.length * 3, 3);
  for (let index = kept.length - 1; index >= 0; index--) {
    const unit = code(kept.charCodeAt(index));
    if (unit !== blank) follows = unit < blank ? 0 : 2;
    key.writeUIntBE(unit * 256 + (unit === blank ? follows : 0), index * 3, 3);
  }
  return key;
}

type Piece = { readonly any: '%' | '_' } | string;

function piecesOf(pattern: string, escapeCharacter: string | undefined): Piece[] {
  if (escapeCharacter !== undefined && lengthOf(escapeCharacter) !== 1)
    fail(-130, 'The ESCAPE of LIKE must be one character', { state: '22019' });
  const characters = [...pattern];
  const pieces: Piece[] = [];
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index] as string;
    if (character === escapeCharacter) {
      const escaped = characters[++index];
      if (escaped !== '%' && escaped !== '_' && escaped !== escapeCharacter)
        fail(-130, `In the pattern '${pattern}' the escape character is not followed by %, _ or itself`);
      pieces.push(escaped);
    } else {
      pieces.push(character === '%' || character === '_' ? { any: character } : character);
    }
  }
  return pieces;
}

/** The pattern for SQLite's GLOB, which unlike its LIKE tells upper case from lower. */
export const globOf = (pattern: string, escapeCharacter?: string): string =>
  piecesOf(pattern, escapeCharacter)
    .map((piece) => (typeof piece === 'string' ? piece.replace(/[*?[]/, '[$&]') : piece.any === '%' ? '*' : '?'))
    .join('');

/** What every match begins with. */
export function prefixOf(pattern: string, escapeCharacter?: string): string {
  const pieces = piecesOf(pattern, escapeCharacter);
  const end = pieces.findIndex((piece) => typeof piece !== 'string');
  return withoutTrailing((end < 0 ? pieces : pieces.slice(0, end)).join(''));
}
