import { fail, unsupported } from '../../errors.ts';
import {
  addMonths,
  checkedDate,
  civilOf,
  dateOf,
  dateOfDay,
  dayNumber,
  daysInMonth,
  parseDate,
  parseTimestamp,
  SECOND,
  timeOfDay,
  withScale,
} from '../../values/datetime.ts';
import {
  dayName,
  dayOfYear,
  formatTimestamp,
  isoWeek,
  isoWeekday,
  julianDay,
  monthName,
  quarter,
  readTimestamp,
  weekday,
  weekdays,
} from '../../values/datetime-format.ts';
import { cellOf, exactOf, parseExact, rescale, tenTo } from '../../values/decimal.ts';
import {
  DATE,
  type DataType,
  decimal,
  familyOf,
  INTEGER,
  isExact,
  type Present,
  TIME,
  timestamp,
  varchar,
} from '../../values/types.ts';
import { convert } from '../coerce.ts';
import { adjustedDay } from '../durations.ts';
import type { Typed } from '../unit.ts';
import { type BuiltIn, type BuiltIns, constantOf, requireConstant, simple, takes, wrongArgument } from './define.ts';

/**
 * A part of a date or a time, or of a duration. `start` is its place in the text, `place` the number of digits behind
 * it in a duration of its own kind.
 */
function partOf(kind: 'date' | 'time', start: number, place: number): BuiltIn {
  const length = kind === 'date' && start === 0 ? 4 : 2;
  const ofValue = takes([kind], (unit, [value]) =>
    unit.apply(INTEGER, [value], (text: string) => Number(text.slice(start, start + length)), {
      sql: `CAST(substr(${value.sql}, ${start + 1}, ${length}) AS INTEGER)`,
    }),
  );
  return (unit, args, name) => {
    const [value] = args;
    if (args.length !== 1 || !value || !isExact(value.type)) return ofValue(unit, args, name);
    const { type } = value;
    const behind = place + (kind === 'date' && type.length - type.scale > 8 ? 6 : 0);
    return unit.apply(INTEGER, [value], (cell: Present) =>
      Number((rescale(exactOf(cell, type), 0) / tenTo(behind)) % tenTo(length)),
    );
  };
}

const microsecond = takes(['any'], (unit, [value]) => {
  if (isExact(value.type))
    return unit.apply(INTEGER, [value], (cell: Present) => Number(rescale(exactOf(cell, value.type), 6) % tenTo(6)));
  return unit.apply(INTEGER, [convert(unit, value, timestamp())], (text: string) => Number(text.slice(20)));
});

/** Also from the number of a day, and from `yyyyddd`. */
const date = takes(['any'], (unit, [value]) => {
  if (familyOf(value.type) === 'number') return unit.apply(DATE, [convert(unit, value, INTEGER)], dateOfDay);
  if (familyOf(value.type) !== 'string') return convert(unit, value, DATE);
  return unit.apply(DATE, [value], (text: string) => {
    if (!/^\d{7}$/.test(text)) return parseDate(text);
    const found = dateOfDay(dayNumber(checkedDate([Number(text.slice(0, 4)), 1, 1], text)) + Number(text.slice(4)) - 1);
    return found.startsWith(text.slice(0, 4)) ? found : fail(-181, `'${text}' is not a possible date`);
  });
});

/** From a date and a time, or from one value and perhaps a precision. */
const toTimestamp = takes(['any', 'any?'], (unit, [value, second], name) => {
  if (second && familyOf(second.type) !== 'number')
    return unit.apply(
      timestamp(),
      [convert(unit, value, DATE), convert(unit, second, TIME)],
      (day: string, time: string) => withScale(`${day}-${time}`, 6),
    );
  const scale = requireConstant<number>(second, name) ?? (value.type.kind === 'TIMESTAMP' ? value.type.scale : 6);
  if (scale < 0 || scale > 12) wrongArgument(name, 1, second as Typed);
  if (familyOf(value.type) !== 'string') return convert(unit, value, timestamp(scale));
  const separated = (text: string): string =>
    text.trim().replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3-$4.$5.$6');
  return unit.apply(timestamp(scale), [value], (text: string) => parseTimestamp(separated(text), scale));
});

/** Changes the date of a date or of a timestamp, and keeps the type. */
function moving<const Second extends ['integer'] | ['string'] | []>(
  second: Second,
  move: (date: string, by: Second extends ['integer'] ? number : string, adjusted: () => void) => string,
): BuiltIn {
  return takes(['any', ...second], (unit, [given, ...rest]) => {
    const value = given.type.kind === 'TIMESTAMP' ? given : convert(unit, given, DATE);
    const moved = (text: string, by: never): string =>
      move(text.slice(0, 10), by, () => unit.context.warn(adjustedDay)) + text.slice(10);
    return unit.apply(value.type, [value, ...(rest as Typed[])], moved, { warns: true });
  });
}

function lastDay(text: string): string {
  const [year, month] = civilOf(text);
  return dateOf([year, month, daysInMonth(year, month)]);
}

function nextDay(text: string, name: string): string {
  const wanted = weekdays.findIndex((each) => each.toUpperCase().startsWith(name.trim().toUpperCase().slice(0, 3))) + 1;
  if (wanted === 0 || name.trim().length < 3) fail(-171, `'${name}' is not a day of the week`);
  return dateOfDay(dayNumber(text) + ((wanted - isoWeekday(text) + 6) % 7) + 1);
}

const MONTHS = decimal(31, 15);

/** Whole between the same days of two months, or their last days; otherwise the rest counts in months of 31 days. */
function monthsBetween(later: string, earlier: string): Present {
  const [[year, month, day], [firstYear, firstMonth, firstDay]] = [civilOf(later), civilOf(earlier)];
  const bothLast = later === lastDay(later) && earlier === lastDay(earlier);
  const days = ((year - firstYear) * 12 + month - firstMonth) * 31 + (bothLast ? 0 : day - firstDay);
  return cellOf((BigInt(days) * tenTo(MONTHS.scale)) / 31n, MONTHS);
}

/** An estimate, as in Db2: a year has 365 days and a month 30. */
function timestampDifference(interval: number, text: string): number {
  const total = rescale(parseExact(text) ?? fail(-171, `'${text}' is not a timestamp duration`), 6);
  const digits = (place: number, length = 2): number => Number((total / tenTo(place)) % tenTo(length));
  const [years, months] = [digits(16, 4), digits(14)];
  const days = years * 365 + months * 30 + digits(12);
  const seconds = ((days * 24 + digits(10)) * 60 + digits(8)) * 60 + digits(6);
  const allMonths = years * 12 + months;
  const results: Readonly<Record<number, number>> = {
    1: seconds * 1e6 + digits(0, 6),
    2: seconds,
    4: seconds / 60,
    8: seconds / 3600,
    16: days,
    32: (days - years * 365) / 7 + years * 52,
    64: allMonths,
    128: allMonths / 3,
    256: years,
  };
  const result = Math.trunc(results[interval] ?? fail(-171, `${interval} is not an interval of TIMESTAMPDIFF`));
  return Math.abs(result) < 2 ** 31 ? result : fail(-802, 'The result of TIMESTAMPDIFF does not fit INTEGER');
}

const formatted = simple(['timestamp', 'string?'], varchar(255), (text, format = 'YYYY-MM-DD HH24:MI:SS') =>
  formatTimestamp(text, format),
);
const format: BuiltIn = (unit, args, name) =>
  args[0] && familyOf(args[0].type) === 'number' ? unsupported(`${name} of a number`) : formatted(unit, args, name);

const parse = takes(['string', 'string', 'integer?'], (unit, [text, form, precision]) => {
  const type: DataType = timestamp(Math.min(12, Math.max(0, constantOf<number>(precision) ?? 6)));
  const read = (given: string, by: string): string => readTimestamp(given, by, unit.context.registers.now, type.scale);
  return unit.apply(type, [text, form], read, { warns: true });
});

const YEAR_START = '0001-01-01-00.00.00';
/** How many characters of a timestamp each unit keeps. */
const keptFor: readonly (readonly [RegExp, number])[] = [
  [/^(?:S?YYYY|S?YEAR|Y{1,3})$/, 4],
  [/^(?:MONTH|MON|MM|RM)$/, 7],
  [/^(?:DDD?|J)$/, 10],
  [/^HH(?:12|24)?$/, 13],
  [/^MI$/, 16],
  [/^SS$/, 19],
];

function truncated(text: string, unit = 'DD'): string {
  const name = unit.trim().toUpperCase();
  const day = text.slice(0, 10);
  const kept = (): number =>
    keptFor.find(([pattern]) => pattern.test(name))?.[1] ?? unsupported(`TRUNC_TIMESTAMP to the unit ${name}`);
  const start =
    name === 'Q'
      ? dateOf([civilOf(day)[0], quarter(day) * 3 - 2, 1])
      : name === 'IW'
        ? dateOfDay(dayNumber(day) - isoWeekday(day) + 1)
        : text.slice(0, kept());
  return withScale(start + YEAR_START.slice(start.length), 6);
}

export const datetimeFunctions: BuiltIns = {
  DATE: date,
  TIME: takes(['time'], (_, [value]) => value),
  TIMESTAMP: toTimestamp,
  TIMESTAMP_ISO: takes(['timestamp'], (unit, [value]) => convert(unit, value, timestamp())),
  YEAR: partOf('date', 0, 4),
  MONTH: partOf('date', 5, 2),
  DAY: partOf('date', 8, 0),
  DAYOFMONTH: partOf('date', 8, 0),
  HOUR: partOf('time', 0, 4),
  MINUTE: partOf('time', 3, 2),
  SECOND: partOf('time', 6, 0),
  MICROSECOND: microsecond,
  DAYS: simple(['date'], INTEGER, dayNumber),
  JULIAN_DAY: simple(['date'], INTEGER, julianDay),
  DAYOFWEEK: simple(['date'], INTEGER, weekday),
  DAYOFWEEK_ISO: simple(['date'], INTEGER, isoWeekday),
  DAYOFYEAR: simple(['date'], INTEGER, dayOfYear),
  DAYNAME: simple(['date'], varchar(9), dayName),
  MONTHNAME: simple(['date'], varchar(9), monthName),
  QUARTER: simple(['date'], INTEGER, quarter),
  WEEK: simple(['date'], INTEGER, (text) => Math.ceil((dayOfYear(text) - weekday(text)) / 7) + 1),
  WEEK_ISO: simple(['date'], INTEGER, isoWeek),
  MIDNIGHT_SECONDS: simple(['time'], INTEGER, (text) => Number(timeOfDay(text) / SECOND)),
  LAST_DAY: moving([], lastDay),
  NEXT_DAY: moving(['string'], nextDay),
  ADD_DAYS: moving(['integer'], (text, days) => dateOfDay(dayNumber(text) + days)),
  // Unlike `+ 1 MONTH`, this goes from the last day of a month to the last day of another.
  ADD_MONTHS: moving(['integer'], (text, months, adjusted) => {
    const moved = addMonths(text, months, adjusted);
    return text === lastDay(text) ? lastDay(moved) : moved;
  }),
  DAYS_BETWEEN: simple(['date', 'date'], INTEGER, (later, earlier) => dayNumber(later) - dayNumber(earlier)),
  MONTHS_BETWEEN: simple(['date', 'date'], MONTHS, monthsBetween),
  TRUNC_TIMESTAMP: simple(['timestamp', 'string?'], timestamp(), truncated),
  TIMESTAMPDIFF: simple(['integer', 'string'], INTEGER, timestampDifference),
  VARCHAR_FORMAT: format,
  TO_CHAR: format,
  TIMESTAMP_FORMAT: parse,
  TO_DATE: parse,
  TO_TIMESTAMP: parse,
};
