/** The text of an edit mask, taken apart. */

export interface MaskSymbol {
  readonly character: string;
  /** In apostrophes, where it has no meaning of its own. */
  readonly quoted: boolean;
}

const PIECE = /'((?:[^']|'')*)'|\((\d+)\)|(.)/gs;

/** `Z(3)` is `ZZZ`, `^` is a blank, and a quotation mark stands for an apostrophe. */
export function symbolsOf(mask: string): MaskSymbol[] {
  const symbols: MaskSymbol[] = [];
  for (const [whole, text, count] of mask.matchAll(PIECE)) {
    const last = symbols.at(-1);
    if (text !== undefined)
      for (const character of text.replace(/''|"/g, "'")) symbols.push({ character, quoted: true });
    else if (count && last)
      symbols.push(...Array<MaskSymbol>(Math.max(0, Math.min(Number(count), 1000) - 1)).fill(last));
    else
      for (const character of whole)
        symbols.push(character === '^' ? { character: ' ', quoted: true } : { character, quoted: false });
  }
  return symbols;
}

export const isOneOf = (symbol: MaskSymbol | undefined, characters: string): boolean =>
  symbol !== undefined && !symbol.quoted && characters.includes(symbol.character.toUpperCase());

export const literalOf = (symbols: readonly MaskSymbol[]): string => symbols.map(({ character }) => character).join('');
