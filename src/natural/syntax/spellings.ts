import type { TokenType } from 'chevrotain';
import { Name, NamedConstant, wordTypes } from './tokens.ts';
import { punctuation, type Word } from './words.ts';

/** What all tokens that are written alike have in common. */
export interface Spelling {
  readonly type: TokenType;
  readonly word: Word | undefined;
  readonly image: string;
  readonly value: string;
}

const keywords = new Map<string, readonly [Word, TokenType]>([...wordTypes].map((entry) => [entry[0], entry]));
const namedConstants: ReadonlySet<string> = new Set(['TRUE', 'FALSE', 'NULL-HANDLE']);

function spelling(image: string, value: string): Spelling {
  const [word, type = namedConstants.has(value) ? NamedConstant : Name] = keywords.get(value) ?? [];
  return { type, word, image, value: word ?? value };
}

/** A source repeats a few hundred words. Sharing their strings spares each later look-up of a name its hashing. */
const seen = new Map<string, Spelling>();
const MAX_SEEN = 20_000;

export function spellingOf(image: string): Spelling {
  let known = seen.get(image);
  if (!known) {
    if (seen.size >= MAX_SEEN) seen.clear();
    known = spelling(image, image.toUpperCase());
    seen.set(image, known);
  }
  return known;
}

const synonyms = { '^=': '<>', '¬=': '<>', '!=': '<>', '!!': '||' };
const codeOf = (first: number, second = 0): number => first * 0x10000 + second;
const symbols = new Map(
  [...punctuation.map((symbol) => [symbol, symbol] as const), ...Object.entries(synonyms)].map(([image, value]) => [
    codeOf(image.charCodeAt(0), image.charCodeAt(1) || 0),
    spelling(image, value),
  ]),
);

/** The longest symbol at that index, or with `single` the one of one character. */
export function symbolAt(text: string, index: number, single: boolean): Spelling | undefined {
  const first = text.charCodeAt(index);
  return (
    (single ? undefined : symbols.get(codeOf(first, text.charCodeAt(index + 1) || 0))) ?? symbols.get(codeOf(first))
  );
}
