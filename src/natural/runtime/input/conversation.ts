/** INPUT at a terminal: the screen is shown until the user sends values that fit, with a key that the program takes. */
import { HELP_WINDOW, type Notice } from '../dialog.ts';
import { NaturalError, Stop } from '../errors.ts';
import { type Form, type FormField, type FormReply, fieldsOfLines, type Screens } from '../host.ts';
import { formFieldOf, type Located, takesInput } from '../output/form.ts';
import { type Task, waitFor } from '../steps.ts';
import { obey, obeyTyped } from '../terminal-commands.ts';
import { overlaid } from '../values/attributes.ts';
import { type Help, hasHelp } from './help.ts';
import type { Panel } from './panel.ts';

export class Conversation {
  private readonly typed = new Set<Located>();
  private message: Notice['message'];
  private focus: { entry: Located | undefined; offset: number } | undefined;
  private alarm: boolean;
  /** The page of the report that shares the screen, and the row where the fields begin. */
  private readonly page: readonly FormField[];
  private readonly top: number;

  constructor(
    private readonly panel: Panel,
    private readonly help: Help,
    private readonly console: Screens,
    private readonly notice: Notice,
  ) {
    const report = panel.unit.machine.reports.numbered(0);
    const lines = report.takeUnseen();
    this.page = fieldsOfLines(lines);
    this.top = notice.noErase ? 0 : lines.length;
    this.message = notice.message;
    this.alarm = notice.alarm ?? false;
    for (const entry of panel.entries) entry.bits = overlaid(entry.ownBits, notice.bits ?? 0);
    for (const mark of notice.marks) {
      const entry = panel.markedBy(mark);
      if (!entry) continue;
      entry.bits = overlaid(entry.bits, mark.bits);
      this.focus ??= { entry, offset: mark.offset };
    }
  }

  *run(): Task<void> {
    const { dialog } = this.panel.unit.machine;
    dialog.origin = { row: 0, column: 0 };
    if (this.notice.help) yield* this.giveHelp(this.focus?.entry);
    for (;;) {
      const { simulated } = dialog;
      dialog.simulated = undefined;
      const form = this.form();
      if (simulated) this.console.display(form);
      const reply = simulated
        ? { key: simulated, typed: new Map(), cursor: dialog.cursor }
        : yield* waitFor(this.console.converse(form));
      if (yield* this.answer(reply, Boolean(simulated))) return;
    }
  }

  private form(): Form {
    const { entries, settings, unit } = this.panel;
    const { dialog } = unit.machine;
    const { entry, offset = 0 } = this.focus ?? {};
    const own = entries.map((each) => ({ ...dialog.coloured(formFieldOf(each), each.mode), row: each.row + this.top }));
    const marked = entry && {
      row: entry.row + this.top,
      column: entry.column + Math.max(0, Math.min(offset, entry.text.length - 1)),
    };
    const form = dialog.formOf([...own, ...this.page], settings.on('KD', false));
    return {
      ...form,
      cursor: form.cursor ?? marked,
      message: this.message && { ...this.message, colour: this.message.colour ?? dialog.messageColour },
      window: form.window ?? (unit.member.type === 'helproutine' ? HELP_WINDOW : undefined),
      overlay: this.notice.noErase && this.page.length === 0,
      alarm: this.alarm,
    };
  }

  /** Returns true once the program can go on. */
  private *answer(reply: FormReply, simulated: boolean): Task<boolean> {
    const { panel } = this;
    const { machine } = panel.unit;
    const { dialog } = machine;
    const pointed = panel.fieldAt(reply.cursor.row - this.top, reply.cursor.column);
    const use = dialog.useOf(reply.key);
    dialog.cursor = { ...reply.cursor, field: pointed?.id ?? 0 };
    this.message = undefined;
    this.alarm = false;
    this.focus = { entry: pointed, offset: reply.cursor.column - (pointed?.column ?? 0) };

    const { asked, commanded } = this.takeTyping(reply.typed);
    if (use?.action === 'data' && pointed && takesInput(pointed)) this.type(pointed, use.text);
    if (commanded) return false;
    if (use?.action === 'command' && use.text.startsWith('%') && use.text !== '%%') obey(machine, use.text.slice(1));
    else if (use?.action === 'command' || (reply.key === 'CLR' && !use)) this.leave(use?.text);
    else if (asked || use?.action === 'help') yield* this.giveHelp(asked ?? pointed);
    else if (use || reply.key === 'ENTR' || simulated) return this.accept(use?.action === 'data' ? 'ENTR' : reply.key);
    else this.message = { text: new NaturalError('keyNotAllocated', `${reply.key} has no function here`).message };
    return false;
  }

  /** A request for help and a terminal command are not data: their field keeps its content. */
  private takeTyping(texts: FormReply['typed']): { asked?: Located; commanded?: boolean } {
    const found: { asked?: Located; commanded?: boolean } = {};
    for (const [index, text] of texts) {
      const entry = this.panel.entries[index] as Located;
      if (text.startsWith('%%')) this.leave();
      if (text.trimStart().startsWith('?') && hasHelp(entry)) found.asked ??= entry;
      else if (obeyTyped(this.panel.unit.machine, text)) found.commanded = true;
      else this.type(entry, text);
    }
    return found;
  }

  private type(entry: Located, text: string): void {
    entry.text = text.slice(0, entry.text.length).padEnd(entry.text.length);
    this.typed.add(entry);
  }

  private *giveHelp(entry: Located | undefined): Task<void> {
    this.focus = { entry, offset: 0 };
    if (!(yield* this.help.give(this.console, entry, this.typed)))
      this.message = { text: 'There is no help for this field.' };
  }

  private accept(key: string): boolean {
    const fault = this.panel.accept(this.typed);
    this.panel.unit.machine.dialog.key = key;
    if (!fault) return true;
    this.message = { text: fault.error.message };
    this.focus = { entry: fault.entry, offset: 0 };
    return false;
  }

  private leave(command = '%%'): never {
    const { stack } = this.panel.unit.machine;
    if (command === '%%') stack.release();
    else stack.add({ command }, true);
    throw new Stop();
  }
}
