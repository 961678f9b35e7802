/** Aggregate functions, and the functions that only a window has. */
import type { Gatherer } from '../engine/engine.ts';
import { fail, unsupported } from '../errors.ts';
import type { Call, Expression, Window } from '../syntax/tree.ts';
import { MAX_DIGITS, NARROW_DIGITS, tenTo, unitsOf } from '../values/decimal.ts';
import { sortKey, withoutTrailing } from '../values/strings.ts';
import {
  BIGINT,
  type Cell,
  type DataType,
  DOUBLE,
  decimal,
  familyOf,
  INTEGER,
  isFloat,
  type Present,
  SMALLINT,
  varchar,
  widthOf,
} from '../values/types.ts';
import { finite, guarded, numeric, resultPacker } from './arithmetic.ts';
import { collated, convert, isNarrow, requireKnown, unify } from './coerce.ts';
import { contains, findColumn, fingerprint, type Scope } from './scope.ts';
import { orderClause } from './sorting.ts';
import { normalised, type Typed, type Unit } from './unit.ts';

/** One call that is being lowered. */
class Aggregation {
  constructor(
    readonly unit: Unit,
    readonly call: Call,
    readonly args: readonly Typed[],
    /** Completes the text of a call of SQLite's with its window, or its tie to its query. */
    private readonly placed: (sql: string) => string,
    private readonly order: string,
  ) {}

  get argument(): Typed {
    return this.args[0] as Typed;
  }

  get number(): Typed {
    return numeric(this.unit, this.argument, this.call.name.name);
  }

  /** One of SQLite's own. */
  native(name: string, type: DataType, args: readonly Typed[], nullable = true): Typed {
    const list = name === 'count' && args.length === 0 ? '*' : args.map(collated).join(', ');
    return { sql: this.placed(`${name}(${this.call.distinct ? 'DISTINCT ' : ''}${list})`), type, nullable };
  }

  /** One of ours. It sees neither nulls nor, with DISTINCT, repetitions. */
  gathered(
    type: DataType,
    value: Typed,
    start: () => { add(cell: Present, sign: 1 | -1): void; result(): Cell },
  ): Typed {
    const gatherer = (): Gatherer => {
      const inner = start();
      const seen = this.call.distinct ? new Set<Present>() : undefined;
      let count = 0;
      const take = (given: Cell, sign: 1 | -1): void => {
        const cell = normalised(given, value.type);
        if (cell === null) return;
        if (seen && seen.size === seen.add(typeof cell === 'string' ? withoutTrailing(cell) : cell).size) return;
        count += sign;
        inner.add(cell, sign);
      };
      return {
        add: (cell) => take(cell, 1),
        remove: (cell) => take(cell, -1),
        result: () => (count > 0 ? inner.result() : null),
      };
    };
    return {
      sql: this.placed(`gather(${this.unit.gatherer(gatherer)}, ${value.sql}${this.order})`),
      type,
      nullable: true,
    };
  }

  /** `finish` makes the result from the exact sum and the count. */
  summed(type: DataType, finish: (sum: bigint, count: bigint) => Present): Typed {
    const value = this.number;
    if (isNarrow(value.type))
      return this.unit.apply(
        type,
        [this.native('sum', BIGINT, [value]), this.native('count', BIGINT, [value], false)],
        finish,
      );
    return this.gathered(type, value, () => {
      let [sum, count] = [0n, 0];
      const add = (cell: Present, sign: 1 | -1): void => {
        sum = sign > 0 ? sum + unitsOf(cell) : sum - unitsOf(cell);
        count += sign;
      };
      return { add, result: () => finish(sum, BigInt(count)) };
    });
  }

  /** Whether a decimal result may have more than 15 digits. */
  get long(): boolean {
    return this.number.type.length > NARROW_DIGITS || this.unit.context.registers.precision > NARROW_DIGITS;
  }
}

const wholeResult = (type: DataType): DataType => (type.kind === 'SMALLINT' ? INTEGER : type);

function sum(a: Aggregation): Typed {
  const value = a.number;
  if (isFloat(value.type)) return a.unit.apply(DOUBLE, [a.native('sum', DOUBLE, [value])], finite);
  const { kind, length, scale } = value.type;
  const type =
    kind === 'DECIMAL'
      ? decimal(a.long ? Math.min(MAX_DIGITS, length + 10) : NARROW_DIGITS, scale)
      : wholeResult(value.type);
  const sql = isNarrow(type) ? guarded(a.unit, a.native('sum', type, [value]).sql, type, value.once) : undefined;
  return sql ? { sql, type, nullable: true } : a.summed(type, resultPacker(type));
}

function average(a: Aggregation): Typed {
  const value = a.number;
  if (isFloat(value.type)) return a.native('avg', DOUBLE, [value]);
  const { kind, length, scale } = value.type;
  const exact = a.long
    ? decimal(MAX_DIGITS, Math.max(0, 28 - length + scale))
    : decimal(NARROW_DIGITS, NARROW_DIGITS - length + scale);
  const type = kind === 'DECIMAL' ? exact : wholeResult(value.type);
  const pack = resultPacker(type);
  return a.summed(type, (total, count) => pack((total * tenTo(type.scale)) / (count * tenTo(scale))));
}

const extreme =
  (name: 'min' | 'max') =>
  (a: Aggregation): Typed => {
    const { argument: value, unit } = a;
    requireKnown(value);
    if (familyOf(value.type) !== 'string' || unit.context.catalog.collation === 'unicode')
      return a.native(name, value.type, [value]);
    // The value rides behind its sort key.
    const keyed = unit.apply(
      value.type,
      [value],
      (text: string) => `${sortKey(text, 'ebcdic').toString('hex')}:${text}`,
    );
    return unit.apply(value.type, [a.native(name, value.type, [keyed])], (text: string) =>
      text.slice(text.indexOf(':') + 1),
    );
  };

/** The sums are taken of the distances from the first value, which keeps them precise. */
const spread =
  (sample: boolean, root: boolean) =>
  (a: Aggregation): Typed =>
    a.gathered(DOUBLE, convert(a.unit, a.number, DOUBLE), () => {
      let origin: number | undefined;
      let [count, total, squares] = [0, 0, 0];
      return {
        add: (cell, sign) => {
          origin ??= cell as number;
          const distance = (cell as number) - origin;
          [count, total, squares] = [count + sign, total + sign * distance, squares + sign * distance ** 2];
        },
        result: () => {
          const variance = Math.max(0, squares - total ** 2 / count) / (sample ? count - 1 : count);
          return sample && count === 1 ? null : root ? Math.sqrt(variance) : variance;
        },
      };
    });

/** A result that needs all the values, in their order. */
const collected =
  <Item extends Present>(result: (items: Item[]) => Cell) =>
  (): ReturnType<Parameters<Aggregation['gathered']>[2]> => {
    const items: Item[] = [];
    return {
      add: (cell, sign) => void (sign > 0 ? items.push(cell as Item) : items.shift()),
      result: () => result(items),
    };
  };

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}

function list(a: Aggregation): Typed {
  const separator = a.args[1]
    ? (a.args[1].read ?? fail(-171, 'The separator of LISTAGG must be a constant'))
    : () => '';
  const text =
    familyOf(a.argument.type) === 'string'
      ? a.argument
      : convert(a.unit, a.argument, varchar(widthOf(a.argument.type)));
  return a.gathered(
    varchar(32_704),
    text,
    collected<string>((items) => items.join(String(separator() ?? ''))),
  );
}

function neighbour(name: 'lag' | 'lead'): (a: Aggregation) => Typed {
  return (a) => {
    const [value, offset = a.unit.constant(1, INTEGER), otherwise] = a.args as [Typed, ...Typed[]];
    const [own, fallback] = unify(
      a.unit,
      otherwise ? [value, otherwise] : [value],
      -171,
      `The arguments of ${name.toUpperCase()}`,
    ) as [Typed, Typed?];
    return a.native(name, own.type, [own, convert(a.unit, offset, INTEGER), ...(fallback ? [fallback] : [])]);
  };
}

type Entry = readonly [fewest: number, most: number, build: (a: Aggregation) => Typed];

const aggregates: Readonly<Record<string, Entry>> = {
  COUNT: [0, 1, (a) => a.native('count', INTEGER, a.args, false)],
  COUNT_BIG: [0, 1, (a) => convert(a.unit, a.native('count', BIGINT, a.args, false), decimal(MAX_DIGITS))],
  SUM: [1, 1, sum],
  AVG: [1, 1, average],
  MIN: [1, 1, extreme('min')],
  MAX: [1, 1, extreme('max')],
  STDDEV: [1, 1, spread(false, true)],
  STDDEV_POP: [1, 1, spread(false, true)],
  STDDEV_SAMP: [1, 1, spread(true, true)],
  VARIANCE: [1, 1, spread(false, false)],
  VAR: [1, 1, spread(false, false)],
  VAR_POP: [1, 1, spread(false, false)],
  VARIANCE_SAMP: [1, 1, spread(true, false)],
  VAR_SAMP: [1, 1, spread(true, false)],
  MEDIAN: [1, 1, (a) => a.gathered(DOUBLE, convert(a.unit, a.number, DOUBLE), collected(median))],
  LISTAGG: [1, 2, list],
};

const ranking = (name: string, type = BIGINT): Entry => [0, 0, (a) => a.native(name, type, [], false)];
const counted = (a: Aggregation, index: number): Typed => convert(a.unit, a.args[index] as Typed, INTEGER);

const windowFunctions: Readonly<Record<string, Entry>> = {
  ...aggregates,
  ROW_NUMBER: ranking('row_number'),
  ROWNUMBER: ranking('row_number'),
  RANK: ranking('rank'),
  DENSE_RANK: ranking('dense_rank'),
  DENSERANK: ranking('dense_rank'),
  PERCENT_RANK: ranking('percent_rank', DOUBLE),
  CUME_DIST: ranking('cume_dist', DOUBLE),
  NTILE: [1, 1, (a) => a.native('ntile', BIGINT, [counted(a, 0)], false)],
  LAG: [1, 3, neighbour('lag')],
  LEAD: [1, 3, neighbour('lead')],
  FIRST_VALUE: [1, 1, (a) => a.native('first_value', a.argument.type, a.args)],
  LAST_VALUE: [1, 1, (a) => a.native('last_value', a.argument.type, a.args)],
  NTH_VALUE: [2, 2, (a) => a.native('nth_value', a.argument.type, [a.argument, counted(a, 1)])],
};

export const aggregateNames = Object.keys(windowFunctions);

/** MIN and MAX of several values are scalar functions. */
export function isAggregate(node: Expression): boolean {
  if (node.kind !== 'call' || node.window || (node.name.qualifier ?? 'SYSIBM') !== 'SYSIBM') return false;
  return Object.hasOwn(aggregates, node.name.name) && !(/^(?:MIN|MAX)$/.test(node.name.name) && node.args.length > 1);
}

function overClause({ partition, order, frame }: Window, scope: Scope): string {
  const value = (expression: Expression): Typed => scope.lower.value(expression, scope);
  const parts = partition.length > 0 ? `PARTITION BY ${partition.map((each) => collated(value(each)))}` : '';
  const bound = (distance: number): string => {
    if (distance === 0) return 'CURRENT ROW';
    const side = distance < 0 ? 'PRECEDING' : 'FOLLOWING';
    if (!Number.isFinite(distance)) return `UNBOUNDED ${side}`;
    const { type } = frame?.unit === 'RANGE' && order[0] ? value(order[0].value) : { type: INTEGER };
    if (!isNarrow(type) && !isFloat(type) && type.kind !== 'BIGINT')
      unsupported(`a RANGE with a distance on ${type.kind} values`);
    return `${Math.abs(distance) * 10 ** type.scale} ${side}`;
  };
  const rows = frame ? ` ${frame.unit} BETWEEN ${bound(frame.from)} AND ${bound(frame.to)}` : '';
  return ` OVER (${parts}${orderClause(scope.unit, order, (key) => value(key.value))}${rows})`;
}

export const isWindowed = (node: Expression): boolean => node.kind === 'call' && node.window !== undefined;

/** In the WHERE clause of a subquery, an aggregate of an outer query's columns belongs to that query's group. */
function homeOf(call: Call, scope: Scope): Scope {
  if (call.window || scope.groups) return scope;
  const homes = new Set<Scope | undefined>();
  contains(call.args, (node) => {
    if (node.kind === 'column') homes.add(findColumn(node, scope)?.[1]);
    return false;
  });
  homes.delete(undefined);
  const [home, second] = homes;
  return home?.groups && !second ? { ...home, embedded: true } : scope;
}

function placement({ window }: Call, { embedded, relations }: Scope, inner: Scope): (sql: string) => string {
  const over = window ? overClause(window, inner) : '';
  const column = relations[0]?.columns[0]?.value.sql;
  // SQLite gives an aggregate to the innermost query whose columns it names, and COUNT(*) names none.
  return embedded && !window ? (sql) => `(SELECT ${sql} FILTER (WHERE ${column} IS ${column}))` : (sql) => sql + over;
}

export function lowerAggregate(call: Call, around: Scope): Typed {
  const { name, at } = call.name;
  const scope = homeOf(call, around);
  if (call.window ? !scope.windows : !scope.groups)
    fail(
      -120,
      `${name} cannot stand here: ${call.window ? 'a window function belongs in the select list or ORDER BY' : 'an aggregate belongs in the select list, HAVING or ORDER BY, and not inside another'}`,
      { at },
    );
  const [fewest, most, build] =
    (Object.hasOwn(windowFunctions, name) && windowFunctions[name]) ||
    fail(-440, `${name} is not a window function`, { at });
  if (call.args.length < fewest || call.args.length > most)
    fail(-170, `${name} has the wrong number of arguments`, { at });
  if (call.window && call.distinct) unsupported('DISTINCT in a window function', at);
  const inner: Scope = { ...scope, embedded: false, windows: false, groups: call.window && scope.groups };
  const args = call.args.map((arg) => scope.lower.value(arg, inner));
  const order = orderClause(scope.unit, call.order ?? [], (key) => scope.lower.value(key.value, inner));
  return build(new Aggregation(scope.unit, call, args, placement(call, scope, inner), order));
}

/** GROUPING(x): 1 in the rows that sum over x. */
export function lowerGrouping({ args: [argument], name: { at } }: Call, scope: Scope): Typed {
  const key =
    (argument && scope.groups?.get(fingerprint(argument, scope))) ??
    fail(-171, 'The argument of GROUPING must be in GROUP BY', { at });
  return scope.unit.constant(key.rolledUp ? 1 : 0, SMALLINT);
}
