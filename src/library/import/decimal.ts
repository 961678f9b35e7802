import type { DecimalCharacter } from '../../natural/source.ts';

/** Comments, text constants, edit masks and whatever follows END, in which numbers prove nothing. */
const PROSE = /'[^'\n]*'|"[^"\n]*"|^(?:\d{4})?\*.*|\/\*.*|\bEM=\S*|^(?:\d{4})? *END *$[\s\S]*/gim;
const IN_FORMAT = /\([NP]\d+([.,])\d+ *[)/]/i;
const IN_NUMBER = /(?:[=<>*/+-]|\b(?:ADD|SUBTRACT|MOVE|BY|DIVIDE|GT|GE|LT|LE|EQ|NE)) +-?\d+([.,])\d+(?![\d,:)>])/i;

/**
 * The decimal character that a source shows, if it shows one. This has to come before scanning, which depends on
 * it. A format such as `(P7,2)` is proof; a number behind an operator nearly so.
 */
export function detectDecimal(text: string): DecimalCharacter | undefined {
  if (!/\d[.,]\d/.test(text)) return undefined;
  const code = text.replace(PROSE, '');
  const shown = IN_FORMAT.exec(code) ?? IN_NUMBER.exec(code);
  return shown?.[1] as DecimalCharacter | undefined;
}
