/** The database statements on an Adabas file. */
import type { AdabasFile, Bounds, Change, Row } from '../../../adabas/access.ts';
import type { RecordAccess } from '../../analysis/analysis.ts';
import { valuesOf } from '../../analysis/fields.ts';
import type { DdmField } from '../../ddm.ts';
import { fileOf } from '../../ddm-fdt.ts';
import type { Access, Assignment, KeyRange, Operand, Statement, StatementOf } from '../../syntax/tree.ts';
import { raise, unsupported } from '../errors.ts';
import { type Loop, Loops, type Records, recordLoop } from '../loop.ts';
import { compileCondition } from '../operands/conditions.ts';
import { reference } from '../operands/reference.ts';
import { assignment, inTurn, setter } from '../operands/value.ts';
import { whole } from '../operands/variables.ts';
import type { Step } from '../steps.ts';
import type { StatementCompilers, Unit } from '../unit.ts';
import { comparer } from '../values/convert.ts';
import { boundsFor, compileCriterion } from './criteria.ts';
import { datumOf, formatOfField, keyValue, View } from './views.ts';

const NO_SUCH_ISN = 3113;

/** The file and the view of one statement that reads or stores records. */
class Source {
  readonly view: View;
  readonly loop: Loop;
  private opened: AdabasFile | undefined;
  private getter: ((isn: number) => Row | undefined) | undefined;

  constructor(
    private readonly unit: Unit,
    readonly access: RecordAccess,
  ) {
    this.view = new View(unit, access.view);
    this.loop = unit.part(Loops).of(access.statement);
  }

  get file(): AdabasFile {
    this.opened ??= fileOf(this.unit.machine.adabas, this.access.ddm ?? raise('missingObject', 'The view has no DDM'));
    return this.opened;
  }

  /** Returns false if the record has gone. */
  fetch(isn: number): boolean {
    this.getter ??= this.file.getter(this.view.names);
    return this.take(this.getter(isn));
  }

  take(row: Row | undefined): boolean {
    if (!row) return false;
    this.loop.isn = row[0];
    this.view.fill(row);
    return true;
  }

  get(isn: number): void {
    if (!this.fetch(isn)) raise(NO_SUCH_ISN, `${this.access.ddm?.name} has no record with ISN ${isn}`);
  }
}

function sourceOf(unit: Unit, statement: Statement): Source {
  const { accesses, readBy } = unit.analysis;
  return new Source(
    unit,
    accesses.get(statement) ?? readBy.get(statement) ?? raise('incompatible', 'The statement refers to no record'),
  );
}

const clause = ({ adabas }: Access, words: string): Operand | undefined =>
  adabas.find((each) => each.words === words)?.operands[0];

export function descending(unit: Unit, { direction }: KeyRange): () => boolean {
  const word = typeof direction === 'object' ? unit.word(direction) : () => direction.toUpperCase();
  return () => word().startsWith('D');
}

/** Going backwards, the start is the upper bound. */
function boundsOf(
  statement: KeyRange,
  value: (operand: Operand) => () => NonNullable<Bounds['low']>,
  withEnd: boolean,
): (backward: boolean) => Bounds {
  const { start, end } = statement;
  const [from, to] = [start && value(start.value), end && withEnd ? value(end.value) : undefined];
  const comparator = start?.comparator === '<>' ? unsupported('NE in a READ') : start?.comparator;
  return (backward) => {
    const [onward, back] = backward ? (['<=', '>='] as const) : (['>=', '<='] as const);
    return {
      ...(to && boundsFor(back, to())),
      ...(from && comparator && boundsFor(comparator === '=' ? onward : comparator, from())),
    };
  };
}

/** Natural tests THRU itself, so the view holds the first record beyond it when the loop ends. */
export function thruTest(
  unit: Unit,
  { end }: KeyRange,
  key: DdmField | undefined,
  { view }: RecordAccess,
): ((backward: boolean) => () => boolean) | undefined {
  const field = view && valuesOf(view).find(({ ddmField, name }) => ddmField === key && name === key?.name);
  if (
    end?.verb !== 'THRU' ||
    !field ||
    field.dimensions.length > 0 ||
    field.ddmField?.kind !== 'field' ||
    field.ddmField.parent?.kind === 'periodic'
  )
    return undefined;
  const [own, last] = [whole(unit, field), unit.value(end.value)];
  const compare = comparer(own.format, last.format);
  return (backward) => {
    const limit = last.get();
    return () => compare(own.get(), limit) * (backward ? -1 : 1) <= 0;
  };
}

export const keyOf = (
  unit: Unit,
  statement: StatementOf<'read' | 'histogram'>,
  { ddm }: RecordAccess,
): DdmField | undefined =>
  statement.key
    ? unit.analysis.keys.get(statement.key)
    : statement.kind === 'read' && statement.order === 'logical'
      ? ddm?.fields.find(({ shortName }) => shortName === ddm.defaultSequence)
      : undefined;

function read(unit: Unit, statement: StatementOf<'read'>): Step {
  const source = sourceOf(unit, statement);
  const key = keyOf(unit, statement, source.access);
  if (statement.order === 'logical' && !key)
    raise('incompatible', 'READ names no descriptor, and the DDM has no default sequence');
  const [thru, backward, after] = [
    thruTest(unit, statement, key, source.access),
    descending(unit, statement),
    clause(statement, 'STARTING WITH ISN'),
  ];
  const bounds = boundsOf(
    statement,
    (operand) => (key ? keyValue(unit.value(operand), key) : unit.integer(operand)),
    !thru,
  );
  const [afterIsn, turns] = [
    after && unit.integer(after),
    statement.adabas.some(({ words }) => words === 'WITH REPOSITION'),
  ];
  const open = (): Records => {
    const start = () =>
      source.file.read(source.view.names, {
        descriptor: key?.shortName,
        bounds: bounds(backward()),
        descending: backward(),
        afterIsn: afterIsn?.() || undefined,
      });
    const within = thru?.(backward());
    let reader = start();
    const reposition = (): void => {
      reader = start();
      source.loop.counter = 0;
    };
    return {
      next: () => source.take(reader.next()) && (!within || within()),
      reposition: turns ? reposition : undefined,
    };
  };
  return recordLoop(unit, statement, {
    open,
    limit: statement.limit,
    where: statement.where,
    clear: source.view.clear,
  });
}

function histogram(unit: Unit, statement: StatementOf<'histogram'>): Step {
  const source = sourceOf(unit, statement);
  const { loop, access } = source;
  const key = keyOf(unit, statement, access) as DdmField;
  const [format, backward] = [formatOfField(key), descending(unit, statement)];
  const bounds = boundsOf(statement, (operand) => keyValue(unit.value(operand), key), true);
  const field = unit.analysis.bindings.get(statement.key)?.field;
  const slot = field && unit.memory.slotOf(field);
  const store =
    slot &&
    setter(
      reference(
        slot,
        slot.dimensions.map(
          ({ lower = 1 }) =>
            () =>
              lower,
        ),
      ),
      format,
    );
  const open = (): Records => {
    const reader = source.file.histogram(key.shortName, bounds(backward()), backward());
    return {
      next: () => {
        const entry = reader.next();
        if (!entry) return false;
        [loop.number, loop.isn] = [entry.count, entry.occurrence];
        store?.(datumOf(entry.value, format));
        return true;
      },
    };
  };
  return recordLoop(unit, statement, { open, limit: statement.limit, where: statement.where });
}

function find(unit: Unit, statement: StatementOf<'find'>): Step {
  const [source, criterion] = [sourceOf(unit, statement), compileCriterion(unit, statement.criteria)];
  const by = statement.sortedBy.flatMap((variable) => unit.analysis.keys.get(variable)?.shortName ?? []);
  const [retain, after, most] = ['RETAIN', 'STARTING WITH ISN', 'WITH LIMIT'].map((words) => clause(statement, words));
  const [name, afterIsn, limit] = [
    retain && unit.word(retain),
    after && unit.integer(after),
    most && unit.integer(most),
  ];
  const search = (): number[] => {
    const all = source.file.find(criterion(), by.length > 0 ? { by, descending: statement.descending } : undefined);
    const first = afterIsn?.() ?? 0;
    const isns =
      first > 0 ? (by.length > 0 ? all.slice(all.indexOf(first) + 1) : all.filter((isn) => isn > first)) : all;
    if (limit && isns.length > limit())
      raise('searchLimit', `FIND has selected ${isns.length} records, and its limit is ${limit()}`);
    if (name) unit.machine.sets.set(name(), isns);
    source.loop.number = isns.length;
    return isns;
  };
  if (statement.form === 'loop') {
    const open = (): Records => {
      const isns = search();
      let next = 0;
      return {
        next: () => {
          while (next < isns.length) if (source.fetch(isns[next++] as number)) return true;
          return false;
        },
      };
    };
    return recordLoop(unit, statement, {
      open,
      limit: statement.limit,
      where: statement.where,
      clear: source.view.clear,
    });
  }
  const test = statement.where && compileCondition(unit, statement.where);
  const passes = (isn: number): boolean => !test || (source.fetch(isn) && test());
  return () => {
    const isns = statement.form === 'FIRST' ? [search().find(passes) ?? []].flat() : search().filter(passes);
    source.loop.counter = isns.length;
    if (statement.form === 'UNIQUE' && isns.length !== 1)
      raise('notUnique', `FIND UNIQUE has found ${isns.length} records`);
    if (statement.form === 'NUMBER') return;
    if (isns[0] === undefined) source.view.clear();
    else source.get(isns[0]);
  };
}

/** Reporting mode may name the fields and their values in the statement. */
function changesOf(unit: Unit, { view }: Source, assignments: readonly Assignment[]): () => Change[] {
  const targets = assignments.map(({ field }) => unit.target(field));
  const assign = inTurn(
    assignments.map(({ value }, index) => assignment(targets[index] as (typeof targets)[number], unit.value(value))),
  );
  const changes = view.changes(targets.length > 0 ? targets : undefined);
  return () => {
    assign();
    return changes();
  };
}

export const adabas: StatementCompilers<
  'find' | 'read' | 'histogram' | 'get' | 'get-same' | 'store' | 'update' | 'delete'
> = {
  find,
  read,
  histogram,
  get: (unit, statement) => {
    const isn = unit.integer(statement.isn);
    const source = sourceOf(unit, statement);
    return () => source.get(isn());
  },
  'get-same': (unit, statement) => {
    const source = sourceOf(unit, statement);
    return () => source.get(source.loop.isn);
  },
  store: (unit, statement) => {
    const [source, number] = [sourceOf(unit, statement), clause(statement, 'NUMBER')];
    const [changes, isn] = [changesOf(unit, source, statement.assignments), number && unit.integer(number)];
    return () => {
      source.loop.isn = source.file.store(changes(), isn?.());
    };
  },
  update: (unit, statement) => {
    const source = sourceOf(unit, statement);
    const changes = changesOf(unit, source, statement.assignments);
    return () => source.file.update(source.loop.isn, changes());
  },
  delete: (unit, statement) => {
    const source = sourceOf(unit, statement);
    return () => source.file.delete(source.loop.isn);
  },
};
