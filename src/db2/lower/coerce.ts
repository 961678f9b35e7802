/** Gives lowered values another type. */
import { PADDED } from '../catalog/storage.ts';
import { fail, type SqlCode, unsupported } from '../errors.ts';
import { converter, unchanged } from '../values/convert.ts';
import { isWide, MAX_DIGITS, NARROW_DIGITS, parseExact } from '../values/decimal.ts';
import {
  commonType,
  type DataType,
  decimal,
  digitsOf,
  familyOf,
  INTEGER,
  isExact,
  isFixed,
  isInteger,
  type Present,
  sameType,
  typeName,
} from '../values/types.ts';
import type { Typed, Unit } from './unit.ts';

/** Whether SQLite holds the type's values as integers that a JavaScript number can hold too. */
export const isNarrow = (type: DataType): boolean => isExact(type) && !isWide(type) && type.kind !== 'BIGINT';

/** The SQL for a conversion that can neither fail nor lose anything. */
function lossless({ sql, type: from }: Typed, to: DataType): string | undefined {
  if (familyOf(from) === 'string' && familyOf(to) === 'string')
    return !isFixed(to) && to.length >= from.length ? sql : undefined;
  if (!isNarrow(from)) return undefined;
  if (to.kind === 'DOUBLE') return `(${sql} / 1e${from.scale})`;
  const shift = to.scale - from.scale;
  if (!isExact(to) || isWide(to) || shift < 0) return undefined;
  if (isInteger(to)) return digitsOf(from) < digitsOf(to) - 1 ? sql : undefined;
  return digitsOf(from) + shift > Math.min(to.length, NARROW_DIGITS)
    ? undefined
    : shift > 0
      ? `(${sql} * ${10 ** shift})`
      : sql;
}

/** NULL and parameter markers take a type without being converted. */
export function typedAs(value: Typed, type: DataType): Typed {
  if (value.type.kind !== 'UNTYPED') return value;
  if (value.variable) value.variable.type = type;
  return { ...value, type };
}

/** As CAST does. */
export function convert(unit: Unit, value: Typed, to: DataType): Typed {
  const from = value.type;
  if (from.kind === 'UNTYPED') return typedAs(value, to);
  const change = converter(from, to, { kind: 'cast', warn: unit.context.warn });
  if (!change) return fail(-461, `${typeName(from)} cannot be cast to ${typeName(to)}`);
  if (change === unchanged) return { ...value, type: to };
  const warns = familyOf(from) === 'string' && familyOf(to) === 'string' && from.length > to.length;
  return unit.apply<[Present]>(to, [value], change, { sql: lossless(value, to), warns });
}

export function requireKnown({ type }: Typed): void {
  if (familyOf(type) === 'opaque') unsupported(`comparing or computing with ${type.kind} values`);
}

/** Db2 reads a string as a DECFLOAT. Here a constant has the digits that it shows, and any other string 12 decimals. */
export function asNumber(unit: Unit, value: Typed): Typed {
  requireKnown(value);
  if (familyOf(value.type) !== 'string') return value;
  const exact = value.constant ? parseExact(String(value.read?.())) : undefined;
  const digits = exact && Math.max(String(exact.units).length, exact.scale);
  const type =
    !exact || !digits || digits > MAX_DIGITS
      ? decimal(31, 12)
      : exact.scale === 0 && digits < 10
        ? INTEGER
        : decimal(digits, exact.scale);
  return convert(unit, value, type);
}

/** The type for a result that may be any of several values. */
export function typeForAll(types: readonly DataType[], sqlcode: SqlCode, what: string): DataType {
  return types.reduce(
    (a, b) => commonType(a, b) ?? fail(sqlcode, `${what} do not go together: ${typeName(a)} and ${typeName(b)}`),
  );
}

export function unify(unit: Unit, values: readonly Typed[], sqlcode: SqlCode, what: string): Typed[] {
  const type = typeForAll(
    values.map((value) => value.type),
    sqlcode,
    what,
  );
  return values.map((value) => (sameType(value.type, type) ? value : convert(unit, value, type)));
}

/** For wherever SQLite compares values itself. A column brings its collation along. */
export const collated = ({ sql, type, column }: Typed): string =>
  familyOf(type) === 'string' && !column ? `(${sql}) ${PADDED}` : sql;
