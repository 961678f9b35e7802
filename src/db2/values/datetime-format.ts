/** The format strings of VARCHAR_FORMAT and TIMESTAMP_FORMAT, and the calendar facts that they show. */
import { dateOfEpochDay, epochDayOf, isoWeekdayOf, isoWeekOf, ordinalOf, thursdayOf } from '../../common/calendar.ts';
import { fail } from '../errors.ts';
import { checkedDate, checkedTime, civilOf, dateOfDay, dayNumber, withScale } from './datetime.ts';

const months = 'January February March April May June July August September October November December'.split(' ');
export const weekdays = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** 1 for Monday. */
export const isoWeekday = (date: string): number => isoWeekdayOf(epochDayOf(date));
/** 1 for Sunday. */
export const weekday = (date: string): number => (dayNumber(date) % 7) + 1;
export const dayOfYear = (date: string): number => ordinalOf(epochDayOf(date));
export const quarter = (date: string): number => Math.ceil(civilOf(date)[1] / 3);
export const julianDay = (date: string): number => dayNumber(date) + 1_721_425;
export const monthName = (date: string): string => months[civilOf(date)[1] - 1] as string;
export const dayName = (date: string): string => weekdays[isoWeekday(date) - 1] as string;

export const isoWeek = (date: string): number => isoWeekOf(epochDayOf(date));

const two = (value: number): string => String(value).padStart(2, '0');
const hour12 = (stamp: string): string => two(Number(stamp.slice(11, 13)) % 12 || 12);
const meridian = (stamp: string): string => (Number(stamp.slice(11, 13)) % 24 < 12 ? 'AM' : 'PM');
const part =
  (from: number, to: number) =>
  (stamp: string): string =>
    stamp.slice(from, to);

/** Longer elements stand before those that they begin with. */
const elements: Readonly<Record<string, (stamp: string) => string>> = {
  YYYY: part(0, 4),
  RRRR: part(0, 4),
  IYYY: (stamp) => dateOfEpochDay(thursdayOf(epochDayOf(stamp))).slice(0, 4),
  YY: part(2, 4),
  RR: part(2, 4),
  MONTH: monthName,
  MON: (stamp) => monthName(stamp).slice(0, 3),
  MM: part(5, 7),
  MI: part(14, 16),
  DAY: dayName,
  DY: (stamp) => dayName(stamp).slice(0, 3),
  DDD: (stamp) => String(dayOfYear(stamp)).padStart(3, '0'),
  DD: part(8, 10),
  D: (stamp) => String(weekday(stamp)),
  HH24: part(11, 13),
  HH12: hour12,
  HH: hour12,
  SS: part(17, 19),
  NNNNNN: part(20, 26),
  AM: meridian,
  PM: meridian,
  IW: (stamp) => two(isoWeek(stamp)),
  WW: (stamp) => two(Math.ceil(dayOfYear(stamp) / 7)),
  Q: (stamp) => String(quarter(stamp)),
  J: (stamp) => String(julianDay(stamp)),
};

const PIECE = new RegExp(`FF\\d{0,2}|${Object.keys(elements).join('|')}|[-./,';: ]`, 'giy');
const isSeparator = (piece: string): boolean => !/\w/.test(piece);

function piecesOf(format: string): string[] {
  const pieces = format.trim().match(PIECE) ?? [];
  return pieces.join('') === format.trim() ? pieces : fail(-20447, `'${format}' is not a format for timestamps`);
}

export function formatTimestamp(given: string, format: string): string {
  const stamp = withScale(given, 12);
  const shown = (piece: string): string => {
    if (/^FF/i.test(piece)) return stamp.slice(20, 20 + Number(piece.slice(2) || 6));
    const text = elements[piece.toUpperCase()]?.(stamp) ?? piece;
    // A name is written in the case of its element.
    return piece === piece.toUpperCase()
      ? text.toUpperCase()
      : piece === piece.toLowerCase()
        ? text.toLowerCase()
        : text;
  };
  return piecesOf(format).map(shown).join('');
}

/** What the format leaves out is the first of the current month, at midnight. */
export function readTimestamp(text: string, format: string, today: string, scale: number): string {
  const mismatch = (): never => fail(-20448, `'${text}' does not have the format '${format}'`);
  const found = new Map<string, string>();
  let rest = text.trim();
  for (const piece of piecesOf(format.toUpperCase()).filter((each) => !isSeparator(each))) {
    const name = piece
      .replace(/^FF.*|^NNNNNN/, 'FF')
      .replaceAll('R', 'Y')
      .replace('PM', 'AM');
    const form = /^(?:MON|AM|DAY|DY)/.test(name)
      ? '[A-Za-z]+'
      : `\\d{1,${name === 'FF' ? 12 : name.replace(/\d/g, '').length}}`;
    const [whole, value = ''] = new RegExp(`^[-./,';: ]*(${form})`).exec(rest) ?? [];
    if (!whole && rest) mismatch();
    if (whole) found.set(name, value.toUpperCase());
    rest = rest.slice(whole?.length);
  }
  if (rest) mismatch();
  const number = (name: string): number | undefined => (found.has(name) ? Number(found.get(name)) : undefined);
  const [thisYear, thisMonth] = civilOf(today);
  const short = number('YY');
  const century = thisYear - (thisYear % 100) - (short !== undefined && short >= 50 && /RR/i.test(format) ? 100 : 0);
  const year = number('YYYY') ?? (short === undefined ? thisYear : century + short);
  const name = found.get('MONTH') ?? found.get('MON');
  const month = name
    ? months.findIndex((each) => each.toUpperCase().startsWith(name)) + 1
    : (number('MM') ?? thisMonth);
  const ordinal = number('DDD');
  const date = ordinal
    ? dateOfDay(dayNumber(checkedDate([year, 1, 1], '')) + ordinal - 1)
    : checkedDate([year, month, number('DD') ?? 1], ` ${text}`);
  const hours = number('HH24') ?? ((number('HH12') ?? number('HH') ?? 0) % 12) + (found.get('AM') === 'PM' ? 12 : 0);
  return withScale(
    `${date}-${checkedTime(hours, number('MI') ?? 0, number('SS') ?? 0, text)}.${found.get('FF') ?? ''}`,
    scale,
  );
}
