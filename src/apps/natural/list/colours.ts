/** The colours of a line of Natural, from the compiler's own scanner. */
import type { DecimalCharacter } from '../../../natural/source.ts';
import { scan } from '../../../natural/syntax/scanner.ts';
import {
  isWord,
  Mask,
  Numeral,
  OpenText,
  PrefixedText,
  SystemName,
  Text,
  type Token,
} from '../../../natural/syntax/tokens.ts';
import type { Span } from '../../../terminal/compose.ts';
import type { Colour } from '../../../terminal/screen.ts';

const constants = new Set([Text, PrefixedText, OpenText, Numeral, Mask]);

function colourOf(token: Token): Colour | undefined {
  if (constants.has(token.tokenType)) return 'yellow';
  if (token.tokenType === SystemName) return 'pink';
  return isWord(token) && token.word ? 'white' : undefined;
}

const tokensOf = (line: string, decimal: DecimalCharacter): Token[] =>
  scan({ lines: [line], margin: 0, numbers: undefined, header: undefined }, decimal);

export const isComment = (line: string, decimal: DecimalCharacter): boolean =>
  line.trim() !== '' && tokensOf(line, decimal).length === 0;

export function coloursOf(line: string, decimal: DecimalCharacter): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const token of tokensOf(line, decimal)) {
    const start = token.column - 1;
    const colour = colourOf(token);
    end = start + token.image.length;
    if (colour) spans.push({ start, end, colour });
  }
  // What the scanner leaves over is comment.
  const comment = line.indexOf(end === 0 ? line.trim() : '/*', end);
  return comment < 0 || !line.trim() ? spans : [...spans, { start: comment, end: line.length, colour: 'turquoise' }];
}
