import type { Line } from './characters.ts';
import { type Kind, Name, NamedConstant, wordTypes } from './tokens.ts';
import { punctuation, type Word } from './words.ts';

/** What all tokens that are written alike have in common. */
export interface Spelling {
  readonly type: Kind;
  readonly word: Word | undefined;
  readonly image: string;
  readonly value: string;
}

const known = new Map<string, Spelling>();
for (const [word, type] of wordTypes) known.set(word, { type, word, image: word, value: word });
for (const value of ['TRUE', 'FALSE', 'NULL-HANDLE'])
  known.set(value, { type: NamedConstant, word: undefined, image: value, value });

function spelling(image: string, value: string): Spelling {
  const found = known.get(value);
  if (!found) return { type: Name, word: undefined, image, value };
  return image === value ? found : { type: found.type, word: found.word, image, value: found.value };
}

/**
 * A source repeats a few hundred words. Each is remembered in the slot that its characters hash to, so a repeated
 * word is never cut out of its line, and later look-ups of the name find it hashed already.
 */
const SLOTS = 2 ** 12;
/** Of each slot: the length of its word, and then the codes. */
const ROW = 32;
const rows = new Uint16Array(SLOTS * ROW);
const seen = new Array<Spelling>(SLOTS).fill(spelling('', ''));

export function spellingAt(line: Line, start: number, end: number): Spelling {
  let slot = 0;
  for (let index = start; index < end; index++) slot = (slot * 31 + line.at(index)) & (SLOTS - 1);
  const row = slot * ROW;
  let same = rows[row] === end - start;
  for (let index = start, cell = row + 1; same && index < end; index++) same = rows[cell++] === line.at(index);
  return same ? (seen[slot] as Spelling) : learn(line, start, end, slot);
}

function learn(line: Line, start: number, end: number, slot: number): Spelling {
  const image = line.text.slice(start, end);
  const fresh = spelling(image, image.toUpperCase());
  if (image.length >= ROW) return fresh;
  rows[slot * ROW] = image.length;
  for (let index = start, cell = slot * ROW + 1; index < end; index++) rows[cell++] = line.at(index);
  seen[slot] = fresh;
  return fresh;
}

const synonyms = { '^=': '<>', '¬=': '<>', '!=': '<>', '!!': '||' };

/** By their first character, the longest first. */
const symbols = Array.from({ length: 256 }, (): Spelling[] => []);
for (const [image, value] of [...punctuation.map((symbol) => [symbol, symbol] as const), ...Object.entries(synonyms)])
  symbols[image.charCodeAt(0)]?.push(spelling(image, value));
for (const alike of symbols) alike.sort((a, b) => b.image.length - a.image.length);

/** The longest symbol at that index, or with `single` the one of one character. */
export function symbolAt(line: Line, index: number, single: boolean): Spelling | undefined {
  const first = line.at(index);
  if (first >= symbols.length) return undefined;
  for (const symbol of symbols[first] as Spelling[])
    if (symbol.image.length === 1 || (!single && line.at(index + 1) === symbol.image.charCodeAt(1))) return symbol;
  return undefined;
}
