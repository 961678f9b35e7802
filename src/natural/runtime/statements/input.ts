/** INPUT and REINPUT. */
import type { Prompt, StatementOf } from '../../syntax/tree.ts';
import { invoke, objectNamed } from '../calls.ts';
import type { Mark, Notice } from '../dialog.ts';
import { NaturalError, raise, Stop } from '../errors.ts';
import { type FormReply, type Lines, type Screens, textOfLine, type Window } from '../host.ts';
import { withInserts } from '../machine.ts';
import { constant, fullText } from '../operands/value.ts';
import { valuesIn } from '../operands/variables.ts';
import { compileForm, formFieldOf, inputValue, type Located, markModified, takesInput } from '../output/form.ts';
import { mapCall } from '../output/maps.ts';
import { Pages } from '../output/pages.ts';
import { type Passed, parameterFields, passed } from '../parameters.ts';
import type { Data } from '../stack.ts';
import { Signal, type Step, type Task, waitFor } from '../steps.ts';
import type { StatementCompilers, Unit } from '../unit.ts';
import { appearanceOf, overlaid, Settings } from '../values/attributes.ts';
import { textFormat, trimBlanks } from '../values/datum.ts';
import { Windows } from './terminal.ts';

const REINPUT = new Signal('reinput');
const AUTO_WINDOW: Window = { base: 'CURSOR', title: '', framed: true, frame: {}, reversed: false };

function noticeOf(unit: Unit, { message, marks }: Prompt): () => Notice {
  const { machine } = unit;
  const inserts = message?.inserts.map((insert) => fullText(unit.value(insert))) ?? [];
  const [number, text] = [
    message?.number ? unit.integer(message.operand) : undefined,
    message && unit.trimmed(message.operand),
  ];
  const look = appearanceOf(new Settings(message?.parameters).bits);
  const markers = marks.map(({ byName, operand, position, parameters }): (() => Mark) => {
    const [{ slot, address, ranges } = {}] = byName ? valuesIn(unit, operand) : [];
    const [index, offset, { bits }] = [
      byName ? undefined : unit.integer(operand),
      position && unit.integer(position),
      new Settings(parameters),
    ];
    const id = (): number => {
      for (const range of ranges?.flat() ?? []) range.open();
      return slot && address ? machine.dialog.idOf(slot.place, address()) : 0;
    };
    return () => ({ field: index?.() ?? { id: id() }, offset: (offset?.() ?? 1) - 1, bits });
  });
  return () => {
    const values = inserts.map((insert) => trimBlanks(insert()));
    const own = number
      ? (machine.message(Math.abs(number()), values) ?? `Message ${number()} is not in library ${machine.library}`)
      : withInserts(text?.() ?? '', values);
    return { message: own ? { text: own, ...look } : undefined, marks: markers.map((marker) => marker()) };
  };
}

/** One INPUT statement with fields of its own, and the screen that it has last shown. */
class Input {
  private entries: Located[] = [];
  private readonly layOut: ReturnType<typeof compileForm>;
  private readonly settings: Settings;
  private readonly helpers = new Map<object, { name: () => string; given: Passed[] }>();

  constructor(
    private readonly unit: Unit,
    private readonly statement: StatementOf<'input'>,
  ) {
    this.settings = unit.part(Pages).settingsOf(0).with(statement.parameters);
    this.layOut = compileForm(unit, statement.elements, this.settings);
  }

  *run(notice: Notice): Task<void> {
    const { machine } = this.unit;
    const { console } = machine.host;
    const same = notice.again === 'same' && this.entries.length > 0;
    if (!same) this.entries = this.layOut(machine.reports.numbered(0).width(this.settings), notice.again !== undefined);
    if (!notice.again) for (const entry of this.entries) markModified(entry, false);
    const data = notice.again ? undefined : machine.stack.takeData();
    if (data !== undefined) return this.takeData(data, 'ENTR');
    yield* machine.reports.numbered(0).endPage(this.unit.part(Pages).of(0).layout);
    if (console.kind === 'screens') return yield* this.converse(console, notice);
    if (notice.again) raise('reinputInBatch', `REINPUT cannot be executed in batch: ${notice.message?.text ?? ''}`);
    yield* this.readLine(console);
  }

  /** Values go to the fields in order, or by name as in `#CITY=BATH`. */
  private takeData(data: Data, key: string): void {
    const { unit } = this;
    const fields = this.entries.filter(takesInput);
    const assign = unit.machine.settings.text('IA') ?? '=';
    let next = 0;
    for (const entry of fields) if (!entry.text.trim()) this.store(entry, '', false);
    for (const piece of typeof data === 'string' ? data.split(unit.machine.delimiter) : data) {
      const keyword = typeof data === 'string' ? piece.split(assign, 1)[0]?.trim().toUpperCase() : undefined;
      const labelOf = (entry: Located): string | undefined =>
        this.entries[this.entries.indexOf(entry) - 1]?.text
          .replace(/[\s.:]+$/, '')
          .trim()
          .toUpperCase();
      const named = piece.includes(assign)
        ? fields.findIndex((entry) => entry.item.field?.name === keyword || labelOf(entry) === keyword)
        : -1;
      next = Math.max(named, named < 0 ? next : 0);
      const [entry, text] = [fields[next++], named < 0 ? piece : piece.slice(piece.indexOf(assign) + 1)];
      if (entry && text !== '') this.store(entry, text, true);
    }
    unit.machine.dialog.key = key;
  }

  private store(entry: Located, text: string, modified: boolean): void {
    const datum = inputValue(this.unit, entry, text);
    if (datum instanceof NaturalError) {
      if (modified) throw datum;
      return;
    }
    entry.target?.set(datum);
    entry.text = text.slice(0, entry.text.length).padEnd(entry.text.length);
    if (modified) markModified(entry, true);
  }

  /** In batch a screen takes one line, and is printed with it. A line such as `%K3` presses a key. */
  private *readLine(console: Lines): Task<void> {
    const { dialog } = this.unit.machine;
    let line: string | undefined = '';
    if (!dialog.simulated && this.entries.some(takesInput)) {
      do {
        line = (yield* waitFor(console.read())) ?? raise('noInput', 'INPUT has found no more data');
        if (line === '%%') throw new Stop();
        if (line.startsWith('%')) dialog.control(line.slice(1).trim().toUpperCase());
      } while (line.startsWith('%') && !dialog.simulated);
    }
    this.takeData(line.startsWith('%') ? '' : line, dialog.simulated ?? 'ENTR');
    dialog.simulated = undefined;
    const rows = dialog.echoes ? (this.entries.at(-1)?.row ?? -1) + 1 : 0;
    for (let row = 0; row < rows; row++)
      console.print(textOfLine(this.entries.filter((entry) => entry.row === row).map(formFieldOf)), false);
  }

  private markedBy({ field }: Mark): Located | undefined {
    return typeof field === 'number'
      ? this.entries.filter(({ modifiable }) => modifiable)[field - 1]
      : this.entries.find(({ id }) => id === field.id);
  }

  private *converse(console: Screens, first: Notice): Task<void> {
    const { machine, member } = this.unit;
    const { dialog } = machine;
    const typed = new Set<Located>();
    for (const mark of first.marks)
      Object.assign(this.markedBy(mark) ?? {}, { bits: overlaid(this.markedBy(mark)?.bits ?? 0, mark.bits) });
    let { message } = first;
    let focus = first.marks
      .map((mark) => ({ entry: this.markedBy(mark), offset: mark.offset }))
      .find(({ entry }) => entry);
    if (first.help) yield* this.help(focus?.entry, typed);
    for (;;) {
      const { entries } = this;
      const form = {
        fields: entries.map(formFieldOf),
        cursor: focus?.entry && { field: entries.indexOf(focus.entry), offset: focus.offset },
        message,
        messageOnTop: dialog.messageOnTop,
        keys: (dialog.showsKeys ?? this.settings.on('KD', false)) ? dialog.keyNames : undefined,
        window: dialog.window ?? (member.type === 'helproutine' ? AUTO_WINDOW : undefined),
        overlay: this.statement.noErase,
      };
      const { simulated } = dialog;
      dialog.simulated = undefined;
      const reply: FormReply = simulated
        ? { key: simulated, typed: new Map(), cursor: dialog.cursor }
        : yield* waitFor(console.converse(form));
      const { row, column } = reply.cursor;
      const pointed = entries.find(
        (each) => each.id && each.row === row && column >= each.column && column < each.column + each.text.length,
      );
      dialog.cursor = { row, column, field: pointed?.id ?? 0 };
      const use = dialog.keys.get(reply.key);
      const action = use?.disabled ? undefined : use?.action;
      let asked: Located | undefined;
      for (const [index, text] of [
        ...reply.typed,
        ...(action === 'data' && pointed ? [[entries.indexOf(pointed), use?.text ?? ''] as const] : []),
      ]) {
        const entry = entries[index] as Located;
        if (text.startsWith('%%')) this.leave('');
        if (text.startsWith('?') && entry.item.settings.find('HE')) asked = entry;
        else typed.add(Object.assign(entry, { text: text.padEnd(entry.text.length) }));
      }
      if ((reply.key === 'CLR' && !action) || (action === 'command' && !use?.text.startsWith('%')))
        this.leave(use?.text ?? '');
      [message, focus] = [undefined, { entry: asked ?? pointed, offset: 0 }];
      if (action === 'command') dialog.control(use?.text.slice(1).toUpperCase() ?? '');
      else if (asked || action === 'help') message = yield* this.help(asked ?? pointed, typed);
      else if (!action && reply.key !== 'ENTR' && !simulated)
        message = { text: new NaturalError('keyNotAllocated', `${reply.key} has no function here`).message };
      else {
        const fault = this.accept(typed);
        dialog.key = action === 'data' ? 'ENTR' : reply.key;
        if (!fault) return;
        [message, focus] = [{ text: fault.error.message }, { entry: fault.entry, offset: 0 }];
      }
    }
  }

  private leave(command: string): never {
    const { stack } = this.unit.machine;
    if (command) stack.add({ command }, true);
    else stack.release();
    throw new Stop();
  }

  /** Stores all that has been typed, or nothing. A field that is shown empty becomes empty. */
  private accept(typed: ReadonlySet<Located>): { entry: Located; error: NaturalError } | undefined {
    const entries = this.entries.filter(
      (entry) =>
        takesInput(entry) &&
        (typed.has(entry) ||
          (!entry.text.trim() &&
            (entry.item.settings.attribute(['A', 'M']) !== 'M' || entry.item.settings.attribute(['E'])))),
    );
    for (const entry of entries) {
      const error = inputValue(this.unit, entry, entry.text);
      if (error instanceof NaturalError) return { entry, error };
    }
    for (const entry of entries) this.store(entry, entry.text, typed.has(entry));
    return undefined;
  }

  /** The help routine gets the operands of HE and, if it has a parameter for it, the field. */
  private *help(entry: Located | undefined, typed: Set<Located>): Task<Notice['message']> {
    const { unit } = this;
    const parameter = entry?.item.settings.find('HE') ?? this.settings.find('HE');
    const [routine, ...operands] = parameter?.operands ?? [];
    if (!parameter || !routine) return { text: 'There is no help for this field.' };
    const name = entry?.item.field?.name ?? unit.member.name;
    const helper = this.helpers.get(entry?.item ?? this) ?? {
      name: unit.word(routine),
      given: operands
        .flatMap((each) =>
          each.kind === 'text' && each.value === '=' ? constant(textFormat(65), name) : valuesIn(unit, each),
        )
        .map((value) => passed(value, false)),
    };
    this.helpers.set(entry?.item ?? this, helper);
    const member = unit.linker.find(helper.name(), 'map') ?? objectNamed(unit, helper.name(), 'helproutine');
    const target =
      parameterFields(unit.linker.compiled(member)).length > helper.given.length ? entry?.target : undefined;
    const { dialog } = unit.machine;
    const { window, cursor } = dialog;
    if (entry && target && typed.has(entry)) this.store(entry, entry.text, false);
    dialog.window = undefined;
    yield* invoke(unit, member, target ? [...helper.given, passed(target, false)] : helper.given);
    Object.assign(dialog, { window, cursor });
    const fresh =
      target &&
      this.layOut(unit.machine.reports.numbered(0).width(this.settings), true).find(({ id }) => id === entry?.id);
    if (entry && fresh && takesInput(entry)) typed.add(Object.assign(entry, { text: fresh.text }));
    return undefined;
  }
}

function input(unit: Unit, statement: StatementOf<'input'>): Step {
  const { dialog } = unit.machine;
  const [notice, window] = [
    noticeOf(unit, statement.prompt),
    statement.window && unit.part(Windows).named(statement.window),
  ];
  const [map, own] = statement.map ? [mapCall(unit, statement.map)] : [undefined, new Input(unit, statement)];
  const { machine } = unit;
  function* run(): Task {
    const [outer, given] = [dialog.window, dialog.notice ?? notice()];
    dialog.notice = map && given;
    dialog.window = window?.() ?? outer;
    if (--machine.fuel < 0) yield* machine.refuel();
    try {
      yield* map ? map() : (own as Input).run(given);
    } finally {
      dialog.notice = undefined;
      if (window) dialog.window = outer;
    }
    unit.trail = { input: run, stops: [] };
  }
  return run;
}

export const inputs: StatementCompilers<'input' | 'reinput'> = {
  input,
  reinput: (unit, { full, help, prompt }) => {
    const notice = noticeOf(unit, prompt);
    return () => {
      if (!unit.trail) raise('noReinput', 'REINPUT needs an INPUT of the same object before it');
      unit.machine.dialog.notice = { ...notice(), again: full ? 'full' : 'same', help };
      return REINPUT;
    };
  },
};
