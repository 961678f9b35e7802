/** The subprograms that come with Natural. A new one is a further row. */
import { raise } from './errors.ts';
import type { Machine } from './machine.ts';
import { forEach, setter, type Target } from './operands/value.ts';
import { bytesOfDatum } from './values/codecs.ts';
import { converter } from './values/convert.ts';
import { type Datum, INTEGER, textFormat } from './values/datum.ts';

type Arguments = readonly (Target | undefined)[];
export type VendorSubprogram = (machine: Machine, given: Arguments) => void;

const TEXT = textFormat();

const argument = (given: Arguments, index: number): Target =>
  given[index] ?? raise('parameterCount', `The subprogram needs a parameter number ${index + 1}`);

const text = (target: Target): string => String(converter(target.format, TEXT)(target.get())).trim();
const number = (target: Target): number => Number(converter(target.format, INTEGER)(target.get()));

/** A list goes to the occurrences of an array. */
function put(target: Target | undefined, value: Datum | readonly string[]): void {
  if (!target) return;
  const store = typeof value === 'boolean' ? target.set : setter(target, typeof value === 'number' ? INTEGER : TEXT);
  let next = 0;
  forEach([target], () => store(typeof value === 'object' ? (value[next++] ?? '') : value))();
}

const putAll = (given: Arguments, from: number, values: readonly (Datum | readonly string[])[]): void => {
  for (const [index, value] of values.entries()) put(given[from + index], value);
};

function sqlca({ sql: { status, rows } }: Machine): string {
  const integer = (value: number, length = 4): string => bytesOfDatum(value, { ...INTEGER, length });
  const message = status.message.slice(0, 70);
  const counts = [0, 0, rows, 0, 0, 0].map((value) => integer(value)).join('');
  return `SQLCA   ${integer(136)}${integer(status.sqlcode)}${integer(message.length, 2)}${message.padEnd(70)}DSN     ${counts}${' '.repeat(11)}${status.sqlstate}`;
}

/** TYPE, APPLICATION, ERROR-NUMBER, LANG-NUMB, RESPONSE; S-FOUND, L-FOUND, SHORT-TEXT, LONG-TEXT. */
const errorText: VendorSubprogram = ({ host, library, error }, given) => {
  const [wanted, language] = [number(argument(given, 2)), Number(text(argument(given, 3))) || 1];
  const all =
    text(argument(given, 0)) === 'N'
      ? []
      : host.site.messages(text(argument(given, 1)) || library).filter((each) => each.number === wanted);
  // Of Natural's own texts, only that of the latest error is known.
  const latest = error?.number === wanted ? { shortText: error.text, longText: '' } : undefined;
  const found = all.find((each) => each.language === language) ?? all[0] ?? latest;
  putAll(given, 4, [
    0,
    Boolean(found),
    Boolean(found?.longText),
    found?.shortText ?? '',
    found?.longText.split('\n') ?? [],
  ]);
};

export const vendorSubprograms: Readonly<Record<string, VendorSubprogram | undefined>> = {
  NDBNROW: ({ sql }, given) => put(argument(given, 0), sql.rows),
  NDBNOERR: ({ sql }) => {
    sql.unchecked = true;
  },
  NDBERR: (machine, given) =>
    putAll(given, 0, [machine.sql.status.sqlcode, machine.sql.status.sqlstate, sqlca(machine), 2]),
  USR0020N: errorText,
};
