/** COMPRESS and SEPARATE. */
import { formatUnits } from '../../../db2/values/decimal.ts';
import type { Delimiters, Operand, StatementOf } from '../../syntax/tree.ts';
import { raise } from '../errors.ts';
import { forEach, fullText, inTurn, setter, type Value } from '../operands/value.ts';
import { targetsIn, valuesIn } from '../operands/variables.ts';
import type { Step } from '../steps.ts';
import type { StatementCompilers, Unit } from '../unit.ts';
import { digitsOf, INTEGER, isDecimal, isString, textFormat, trimBlanks } from '../values/datum.ts';
import { type Int, magnitude } from '../values/exact.ts';
import { editedValue } from './moving.ts';

/** Without NUMERIC, a number loses its sign and its point. */
function compressed(unit: Unit, value: Value, { numeric, full }: StatementOf<'compress'>): () => string {
  const { format, get } = value;
  if (!isDecimal(format)) {
    const text = full || !isString(format) ? fullText(value) : (get as () => string);
    return full ? text : () => trimBlanks(text());
  }
  const digits = full ? digitsOf(format) + format.decimals : 0;
  if (!numeric) return () => String(magnitude(get() as Int)).padStart(digits, '0');
  return () => {
    const units = get() as Int;
    const text = formatUnits(magnitude(units), format.decimals).padStart(
      digits + Math.sign(digits && format.decimals),
      '0',
    );
    return (units < 0 ? '-' : '') + text.replace('.', unit.member.decimal);
  };
}

function compress(unit: Unit, statement: StatementOf<'compress'>): Step {
  const { sources, target, separator, all } = statement;
  const words = { space: () => ' ', none: () => '', input: () => unit.machine.delimiter };
  const between = typeof separator === 'string' ? words[separator] : unit.text(separator);
  const store = setter(unit.target(target), textFormat());
  let pieces: string[] = [];
  const gather = inTurn(
    sources.flatMap(({ operand, parameters }) =>
      valuesIn(unit, operand).map((value) => {
        const text = compressed(unit, editedValue(unit, value, parameters), statement);
        return forEach([value], () => {
          const piece = text();
          if (piece || all) pieces.push(piece);
        });
      }),
    ),
  );
  return () => {
    pieces = [];
    gather();
    store(pieces.join(between()));
  };
}

/** Gives a test of one character. */
export function delimiterTest(unit: Unit, { characters }: Delimiters): () => (character: string) => boolean {
  if (characters === 'default') return () => (character) => !/[\p{L}\d]/u.test(character);
  const text = characters === 'input' ? () => unit.machine.delimiter : unit.text(characters);
  return () => {
    const all = text();
    return (character) => all.includes(character);
  };
}

export const counter = (unit: Unit, operand: Operand | undefined): ((count: number) => void) =>
  operand ? setter(unit.target(operand), INTEGER) : () => undefined;

interface Word {
  readonly text: string;
  readonly start: number;
}

function wordsOf(
  text: string,
  from: number,
  isDelimiter: (character: string) => boolean,
  { leftJustified, retained }: StatementOf<'separate'>,
): Word[] {
  const words: Word[] = [];
  for (let start = from; start <= text.length && text.length > from; ) {
    while (leftJustified && text[start] === ' ') start++;
    let end = start;
    while (end < text.length && !isDelimiter(text.charAt(end))) end++;
    if (end > start || (!retained && end < text.length)) words.push({ text: text.slice(start, end), start });
    if (retained && end < text.length) words.push({ text: text.charAt(end), start: end });
    start = end + 1;
  }
  return words;
}

function separate(unit: Unit, statement: StatementOf<'separate'>): Step {
  const { source, from, targets, surplus, delimiters, number } = statement;
  const [text, start, test, count] = [
    unit.trimmed(source),
    from && unit.integer(from),
    delimiterTest(unit, delimiters),
    counter(unit, number),
  ];
  const rest =
    typeof surplus === 'object'
      ? setter(unit.target(surplus.remainder), surplus.position ? INTEGER : textFormat())
      : undefined;
  let [words, used]: [Word[], number] = [[], 0];
  const distribute = inTurn(
    targets
      .flatMap((target) => targetsIn(unit, target))
      .map((target) => {
        const store = setter(target, textFormat());
        return forEach([target], () => store(words[used++]?.text ?? ''));
      }),
  );
  return () => {
    const whole = text();
    [words, used] = [wordsOf(whole, Math.max(0, (start?.() ?? 1) - 1), test(), statement), 0];
    const all = words;
    distribute();
    const next = all[used];
    if (next && surplus === 'error') raise('tooFewFields', `SEPARATE has ${all.length} parts for ${used} fields`);
    if (typeof surplus === 'object')
      rest?.(surplus.position ? (next?.start ?? -1) + 1 : next ? whole.slice(next.start) : '');
    count(Math.min(used, all.length));
  };
}

export const textHandling: StatementCompilers<'compress' | 'separate'> = { compress, separate };
