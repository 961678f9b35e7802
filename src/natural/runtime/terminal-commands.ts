/** The terminal commands, from SET CONTROL, a key, a field or a line of batch data. */
import type { Dialog } from './dialog.ts';
import { unsupported } from './errors.ts';
import type { Host, Window } from './host.ts';
import { COLOURS, STYLES } from './values/attributes.ts';

interface Surroundings {
  readonly dialog: Dialog;
  readonly host: Host;
}

type Command = readonly [form: RegExp, run: (machine: Surroundings, ...parts: string[]) => unknown];

const PLAIN_WINDOW: Window = { base: 'CURSOR', title: '', framed: false, frame: {}, reversed: false };
const WINDOW_OPTION = /B\d+\/\d+|B0?|[LC](?:\d+|\+\+?|--?)|[FM#?*]|(?:<<|>>|\+\+|--)|[<>+-]\d*|[ADNOPXYZ]/g;
const COLOUR = COLOURS.join('|');

const colourOf = (code: string | undefined) => COLOURS.find((colour) => colour === code);
const switched = (sign: string | undefined, old: boolean): boolean => (sign ? sign === '+' : !old);
const set =
  (values: Partial<Dialog>): Command[1] =>
  ({ dialog }) =>
    Object.assign(dialog, values);

/** `<` and `>` move sideways, `-` and `+` up and down: by a window, by a number, or, doubled, to the edge. */
function scroll(dialog: Dialog, option: string): void {
  const [sign = '', rest] = [option[0], option.slice(1)];
  const sideways = '<>'.includes(sign);
  const distance = rest === sign ? Number.MAX_SAFE_INTEGER : Number(rest) || dialog.view[sideways ? 'columns' : 'rows'];
  const axis = sideways ? 'column' : 'row';
  dialog.origin = { ...dialog.origin, [axis]: dialog.origin[axis] + ('<-'.includes(sign) ? -distance : distance) };
}

function resized(old: number, most: number, change: string): number {
  const sizes: Record<string, number> = { '+': old + 1, '-': old - 1, '++': most, '--': old };
  return Math.max(1, Math.min(most, sizes[change] ?? Number(change)));
}

/** `WFL10C40B5/5`: framed, ten lines, forty columns, based at 5/5. `WB` gives the whole screen back. */
function changeWindow(dialog: Dialog, option: string): void {
  const old = dialog.window ?? PLAIN_WINDOW;
  const { rows, columns } = old.size ?? { rows: 24, columns: 80 };
  const [letter = '', rest] = [option[0], option.slice(1)];
  const [row = 1, column = 1] = rest.includes('/') ? rest.split('/').map(Number) : [];
  if (option === 'B') dialog.window = undefined;
  else if (letter === 'B') dialog.window = { ...old, base: { row, column } };
  else if (letter === '#') dialog.window = { ...old, base: 'CURSOR' };
  else if (letter === 'L') dialog.window = { ...old, size: { rows: resized(rows, 24, rest), columns } };
  else if (letter === 'C') dialog.window = { ...old, size: { rows, columns: resized(columns, 80, rest) } };
  else if (letter === 'F') dialog.window = { ...old, framed: true };
  else if (letter === 'M') dialog.window &&= { ...old, framed: false };
  else if (letter === '*') dialog.origin = { row: dialog.cursor.row, column: dialog.cursor.column };
  else if (letter === '?') unsupported('the terminal command %W?');
  else if ('<>+-'.includes(letter)) scroll(dialog, option);
  // The other letters say where the lines around a window go and what is kept behind it, which is fixed here.
}

/** `=TI=RE,O=YE`: intensified text is red, and output fields are yellow. */
function assignColours({ dialog }: Surroundings, list = ''): void {
  const rules = list.split(',').flatMap((rule) => {
    const [letters = '', code] = rule.split('=');
    const mode = [...letters].find((letter) => 'TAOM'.includes(letter));
    const style = STYLES.find((each) => letters.includes(each));
    return code && (mode || (style && style !== 'N')) ? { mode, style, colour: colourOf(code) } : [];
  });
  dialog.palette = list ? [...rules, ...dialog.palette].slice(0, 50) : [];
}

function keyLines({ dialog }: Surroundings, options = ''): void {
  dialog.showsKeys = options ? !options.includes('-') : !dialog.showsKeys;
  if (/[FLX]/.test(options)) dialog.upperKeys = options.includes('X') ? !dialog.upperKeys : options.includes('L');
}

function messageLine({ dialog }: Surroundings, place = ''): void {
  dialog.messageOnTop = place ? place === 'T' || Number(place) === 1 : !dialog.messageOnTop;
}

/** For what is the case anyway: a colour terminal, delimiter mode, a free cursor, numbers typed without their mask. */
const alreadySo = (): void => {};

// biome-ignore format: a table
const commands: readonly Command[] = [
  [/^L$/, set({ lowerCase: true })],
  [/^U$/, set({ lowerCase: false })],
  [/^(?:N|QS|K0?0?)$/, set({ simulated: 'ENTR' })],
  [/^K0?([1-9]|1\d|2[0-4])$/, ({ dialog }, number) => { dialog.simulated = `PF${number}`; }],
  [/^KP([1-3])$/, ({ dialog }, number) => { dialog.simulated = `PA${number}`; }],
  [/^Q$/, ({ dialog, host }) => Object.assign(dialog, host.console.kind === 'lines' ? { echoes: !dialog.echoes } : { simulated: 'ENTR' })],
  [/^M(T|B|\d+)?$/, messageLine],
  [new RegExp(`^M=(${COLOUR})$`), ({ dialog }, code) => { dialog.messageColour = colourOf(code); }],
  [/^Y([-+ABCDFHILNPSTVX\d]*)$/, keyLines],
  [/^X(?:I?([-+])?|[BT]|\d+)$/, ({ dialog }, sign) => { dialog.showsInfo = switched(sign, dialog.showsInfo); }],
  [/^T(?:(\d+)\/(\d+))?$/, ({ dialog }, row = '1', column = '1') => { dialog.nextCursor = { row: Number(row) - 1, column: Number(column) - 1 }; }],
  [new RegExp(`^==?((?:[A-Z]+=(?:${COLOUR}),?)*)$`), assignColours],
  [/^W$/, set({ window: undefined })],
  [new RegExp(`^W((?:${WINDOW_OPTION.source}){1,12})$`), ({ dialog }, options = '') => { for (const [option] of options.matchAll(WINDOW_OPTION)) changeWindow(dialog, option); }],
  [/^Z$/, ({ host }) => host.clearSourceArea?.()],
  [/^(?:T[-+*]|T=\w+|D|FM[-+]?|MP|QO|XS[-+]?)$/, alreadySo],
];

function tryCommand(machine: Surroundings, command: string): boolean {
  for (const [form, run] of commands) {
    const match = form.exec(command.trim().toUpperCase());
    if (!match) continue;
    run(machine, ...match.slice(1));
    return true;
  }
  return false;
}

/** Carries out a command that is given without its %. */
export function obey(machine: Surroundings, command: string): void {
  if (!tryCommand(machine, command)) unsupported(`the terminal command %${command}`);
}

/** What a user types is data unless it is a command that we know. */
export const obeyTyped = (machine: Surroundings, text: string): boolean =>
  text.startsWith('%') && tryCommand(machine, text.slice(1));
