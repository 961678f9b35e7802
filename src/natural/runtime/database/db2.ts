/** The database statements on Db2. Each runs the SQL that LISTSQL shows for it. */
import type { Db2, Outcome, Prepared } from '../../../db2/db2.ts';
import { asSqlError } from '../../../db2/engine/failures.ts';
import { fail, NOT_FOUND, SqlError, SUCCESS } from '../../../db2/errors.ts';
import { Cursor, type CursorSlot, type Selection } from '../../../db2/session/cursor.ts';
import type { Orientation } from '../../../db2/syntax/tree.ts';
import type { Cell, Row } from '../../../db2/values/types.ts';
import { inputTypesOf, markersOf, type SqlStatement } from '../../sql/statement.ts';
import type { Clause, Statement, StatementOf } from '../../syntax/tree.ts';
import { unsupported } from '../errors.ts';
import { Loops, type Records, recordLoop } from '../loop.ts';
import type { Machine } from '../machine.ts';
import { assignment, forEach, fullText, inTurn } from '../operands/value.ts';
import { counter } from '../statements/text.ts';
import type { Step, Task } from '../steps.ts';
import type { Unit } from '../unit.ts';
import { emptyOf } from '../values/datum.ts';
import { descending, keyOf, thruTest } from './adabas.ts';
import { receiver, sender, storedIn } from './host-variables.ts';

class Cursors {
  private readonly slots = new Map<string, CursorSlot>();

  readonly named = (name: string): CursorSlot => {
    const slot = this.slots.get(name) ?? {};
    this.slots.set(name, slot);
    return slot;
  };
}

/** After NDBNOERR, or with GIVING, the program handles the SQLCODE, and the result is nothing. */
function checked<Result>(machine: Machine, lenient: boolean, work: () => Result): Result | undefined {
  const { sql, db2 } = machine;
  const unchecked = lenient || sql.unchecked;
  sql.unchecked = false;
  sql.status = SUCCESS;
  try {
    return work();
  } catch (thrown) {
    const error = asSqlError(thrown);
    if (!(error instanceof SqlError)) throw error;
    sql.status = error;
    if (db2) db2.lastError = error;
    if (!unchecked) throw error;
    return undefined;
  }
}

/** One statement with its parameters. It is prepared when it first runs. */
class Sql {
  private readonly senders: readonly (() => Cell)[];
  private readonly receivers: readonly ReturnType<typeof receiver>[];
  private readonly texts: readonly (() => string)[];
  private readonly prepared = new Map<string, Prepared>();

  constructor(
    private readonly unit: Unit,
    readonly sql: SqlStatement,
  ) {
    const { parameters } = sql;
    this.senders = markersOf(sql).map((each) => (each.direction === 'receive' ? () => null : sender(unit, each)));
    this.receivers = parameters
      .filter(({ direction }) => direction === 'receive' || direction === 'both')
      .map((each) => receiver(unit, each));
    this.texts = parameters
      .filter(({ direction }) => direction === 'text')
      .map(({ storage }) => fullText(storedIn(unit, storage)));
  }

  private prepare(db2: Db2, template: string): Prepared {
    const { texts, prepared, sql, unit } = this;
    let next = 0;
    const text =
      texts.length === 0
        ? template
        : template.replace(/'[^']*'|(:T:[^\s(]+(?:\([^\s)]*\))?)/g, (all, name) =>
            name ? (texts[next++]?.() ?? '') : all,
          );
    if (prepared.size > 100) prepared.clear();
    // Db2 lets a cursor without either clause be changed through; ours must be told.
    const intent = sql.cursor?.positioned && !/^FOR (?:UPDATE|FETCH)/m.test(text) ? '\nFOR UPDATE' : '';
    const own =
      prepared.get(text) ?? db2.prepare(text + intent, { inputs: inputTypesOf(sql), cursor: unit.part(Cursors).named });
    prepared.set(text, own);
    return own;
  }

  run(db2: Db2, text = this.sql.sql): Outcome {
    const prepared = this.prepare(db2, text);
    const outcome = prepared.run(this.senders.map((send) => send()));
    const { sql } = this.unit.machine;
    sql.status = outcome.status;
    if (outcome.count !== undefined) sql.rows = outcome.count;
    const outputs = markersOf(this.sql).flatMap(({ direction }, index) =>
      direction === 'send' ? [] : (prepared.markers[index] ?? []),
    );
    for (const [index, { output }] of outputs.entries()) if (output) this.receivers[index]?.(output.type)(output.value);
    return outcome;
  }

  /** Gives a function that puts a row into the fields. */
  filler({ columns }: Selection): (row: Row) => void {
    if (columns.length < this.receivers.length)
      fail(-313, `The result has ${columns.length} columns for ${this.receivers.length} fields`);
    const stores = this.receivers.map((receive, index) => receive((columns[index] as (typeof columns)[number]).type));
    return (row) => {
      for (let index = 0; index < stores.length; index++) (stores[index] as (cell: Cell) => void)(row[index] as Cell);
    };
  }

  /** For IF NO RECORDS FOUND. */
  clearer(): () => void {
    const targets = this.sql.parameters
      .filter(({ direction }) => direction === 'receive')
      .map(({ storage }) => storedIn(this.unit, storage));
    return inTurn(targets.map((target) => forEach([target], () => target.set?.(emptyOf(target.format)))));
  }
}

const NO_RECORDS: Records = { next: () => false };
const ORIENTATION = /^(NEXT|PRIOR|FIRST|LAST|CURRENT|BEFORE|AFTER|ABSOLUTE|RELATIVE)\s*([+-]?\s*\d+)?$/;

/** WITH … SCROLL: a field says where each fetch goes, and GIVING gets its SQLCODE. */
function scrolling(unit: Unit, clauses: readonly Clause[]) {
  const [way] = clauses.find(({ words }) => words.includes('SCROLL'))?.operands ?? [];
  const [giving] = clauses.find(({ words }) => words.includes('GIVING'))?.operands ?? [];
  if (!way) return undefined;
  const [word, report] = [unit.word(way), counter(unit, giving)];
  return (cursor: Cursor): { row: Row | undefined; goesOn: boolean } => {
    const [, orientation, distance = '0'] =
      ORIENTATION.exec(word() || 'NEXT') ?? fail(-104, `${word()} is no direction of a FETCH`);
    const row = cursor.fetch(orientation as Orientation, Number(distance.replace(' ', '')));
    const between = orientation === 'BEFORE' || orientation === 'AFTER';
    report(row || between ? 0 : NOT_FOUND.sqlcode);
    return { row, goesOn: between || giving !== undefined };
  };
}

type Query = StatementOf<'find' | 'read' | 'histogram' | 'select' | 'read-result-set'>;

function query(unit: Unit, statement: Query, translated: SqlStatement): Step {
  const { machine, analysis } = unit;
  const [loop, sql, access] = [
    unit.part(Loops).of(statement),
    new Sql(unit, translated),
    analysis.accesses.get(statement),
  ];
  const slot = unit.part(Cursors).named(translated.cursor?.name ?? '');
  const ranged = statement.kind === 'read' || statement.kind === 'histogram' ? statement : undefined;
  const [backward, thru] = [
    ranged && descending(unit, ranged),
    ranged && access && thruTest(unit, ranged, keyOf(unit, ranged, access), access),
  ];
  if (ranged?.end?.verb === 'THRU' && !thru)
    unsupported('THRU on Db2 with a key that is no field of the view; TO does the same');
  const scroll = 'cursor' in statement ? scrolling(unit, statement.cursor) : undefined;
  const [locator, giving] =
    statement.kind === 'read-result-set'
      ? [unit.integer(statement.locator), statement.giving && counter(unit, statement.giving)]
      : [];
  const single =
    (statement.kind === 'select' && statement.single) || (statement.kind === 'find' && statement.form !== 'loop');
  const counts = statement.kind === 'histogram' || (statement.kind === 'find' && statement.form === 'NUMBER');

  const select = (db2: Db2): Selection =>
    locator
      ? (machine.resultSets.splice(locator() - 1, 1, undefined)[0] ??
        fail(-423, `${locator()} is no locator of a result set`))
      : (sql.run(db2, (backward?.() && translated.descendingSql) || translated.sql).selection as Selection);

  const records = (db2: Db2): Records => {
    const selection = select(db2);
    if (statement.kind === 'select' && statement.returned) {
      machine.returned.push(selection);
      return NO_RECORDS;
    }
    const cursor = new Cursor(
      selection,
      { hold: translated.cursor?.held || single, scroll: scroll !== undefined },
      db2.cursors,
    );
    const close = (): void => cursor.close();
    const within = thru?.(backward?.() ?? false);
    let fill: ((row: Row) => void) | undefined;
    slot.cursor = cursor;
    if (!counts) loop.number = 0;
    const fetch = (): boolean => {
      const { row, goesOn } = scroll?.(cursor) ?? { row: cursor.fetch(), goesOn: false };
      machine.sql.status = row ? SUCCESS : NOT_FOUND;
      if (!row) return goesOn;
      if (single && cursor.fetch()) fail(-811, 'The query has more than one row');
      fill ??= sql.filler(selection);
      fill(row);
      // On Db2, *NUMBER only tells whether anything was found.
      if (!counts) loop.number = 1;
      return !within || within();
    };
    return { next: () => checked(machine, giving !== undefined, fetch) ?? false, close };
  };

  function* open(): Task<Records> {
    const db2 = machine.db2 ?? (yield* machine.connect());
    const opened = checked(machine, giving !== undefined, () => records(db2));
    giving?.(machine.sql.status.sqlcode);
    return opened ?? NO_RECORDS;
  }
  const { limit, where } = statement as Partial<StatementOf<'find'>>;
  if (statement.kind !== 'find' || statement.form === 'loop')
    return recordLoop(unit, statement, { open, limit, where, clear: sql.clearer() });
  return function* (): Task {
    const own = yield* open();
    try {
      if (!own.next() && statement.form === 'UNIQUE') fail(100, 'FIND UNIQUE has found no row');
    } finally {
      own.close?.();
    }
  };
}

function change(unit: Unit, statement: Statement, translated: SqlStatement): Step {
  const { machine } = unit;
  const sql = new Sql(unit, translated);
  const call = statement.kind === 'call-procedure' ? statement : undefined;
  const [locators, giving] = [
    call?.resultSets.map((each) => counter(unit, each)) ?? [],
    call?.giving && counter(unit, call.giving),
  ];
  const assign = inTurn(
    'assignments' in statement
      ? statement.assignments.map(({ field, value }) => assignment(unit.target(field), unit.value(value)))
      : [],
  );
  const run = (db2: Db2): void => {
    assign();
    const outcome = checked(machine, giving !== undefined, () => sql.run(db2));
    outcome?.selection?.rows.close();
    giving?.(machine.sql.status.sqlcode);
    for (const [index, set] of locators.entries())
      set(outcome?.resultSets?.[index] ? machine.resultSets.push(outcome.resultSets[index]) : 0);
    for (const { rows } of outcome?.resultSets?.slice(locators.length) ?? []) rows.close();
  };
  function* connected(): Task {
    run(yield* machine.connect());
  }
  return () => (machine.db2 ? run(machine.db2) : connected());
}

class Translations {
  readonly all: ReadonlyMap<Statement, SqlStatement>;

  constructor({ object }: Unit) {
    this.all = new Map(object.sql.statements.map((each) => [each.statement, each]));
  }
}

/** Nothing for a statement that does not go to Db2. */
export function onDb2(unit: Unit, statement: Statement): Step | undefined {
  const translated = unit.part(Translations).all.get(statement);
  if (!translated || statement.kind === 'commit' || statement.kind === 'rollback') return undefined;
  return 'body' in statement ? query(unit, statement as Query, translated) : change(unit, statement, translated);
}
