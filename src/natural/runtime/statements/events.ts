/** AT BREAK and the other blocks that wait for something to happen in a loop. */
import type { Statement, StatementOf, StatementReference } from '../../syntax/tree.ts';
import { raise } from '../errors.ts';
import { isRecordLoop, type Loop, Loops } from '../loop.ts';
import { controlValue } from '../operands/conditions.ts';
import { Tallies, Tally } from '../operands/tally.ts';
import { finish, type Task } from '../steps.ts';
import type { StatementCompilers, Unit } from '../unit.ts';

/** The loop that the statement names, or else one of those around it. */
function loopFor(unit: Unit, which: 'innermost' | 'outermost', reference?: StatementReference): Loop | undefined {
  const loops = unit.part(Loops);
  const around = loops.around.filter((each) => isRecordLoop(each) || each.kind === 'read-work');
  const statement: Statement | undefined =
    (reference && unit.analysis.references.get(reference)) ?? around.at(which === 'innermost' ? -1 : 0);
  return statement && loops.of(statement);
}

const needed = (loop: Loop | undefined): Loop =>
  loop ?? raise('incompatible', 'The block belongs in a loop that reads records');

function atBreak(unit: Unit, statement: StatementOf<'at-break'>): undefined {
  const { siblings } = unit;
  const before = siblings.slice(0, siblings.indexOf(statement)).findLast(({ kind }) => kind !== 'at-break');
  const checked = before?.kind === 'perform-break' ? unit.part(Loops).of(before) : needed(loopFor(unit, 'innermost'));
  const tally = new Tally();
  const control = controlValue(unit.value(statement.field), statement.positions);
  checked.breaks.push({ control, tally, body: unit.part(Tallies).within(tally, () => unit.block(statement.body)) });
  (loopFor(unit, 'outermost', statement.reference) ?? unit.part(Loops).program).closes.add(checked);
}

export const events: StatementCompilers<
  | 'at-break'
  | 'before-break'
  | 'start-of-data'
  | 'end-of-data'
  | 'no-records'
  | 'end-of-file'
  | 'perform-break'
  | 'limit'
> = {
  'at-break': atBreak,
  'before-break': (unit, { body }) => void needed(loopFor(unit, 'innermost')).beforeBreak.push(unit.block(body)),
  'start-of-data': (unit, { body, reference }) =>
    void needed(loopFor(unit, 'outermost', reference)).start.push(unit.block(body)),
  'end-of-data': (unit, { body, reference }) => {
    const loop = needed(loopFor(unit, 'outermost', reference));
    loop.end.push(unit.part(Tallies).within(loop.tally, () => unit.block(body)));
    return undefined;
  },
  'no-records': (unit, { body }) => {
    needed(loopFor(unit, 'innermost')).noRecords = unit.block(body);
    return undefined;
  },
  'end-of-file': (unit, { body }) => {
    needed(loopFor(unit, 'innermost')).endOfFile = unit.block(body);
    return undefined;
  },
  'perform-break': (unit, statement) => {
    const loop = unit.part(Loops).of(statement);
    return function* (): Task {
      const signal = yield* finish(loop.checkBreaks());
      loop.take();
      return signal;
    };
  },
  limit: (unit, { records }) => {
    unit.part(Loops).limit = records;
    return undefined;
  },
};
