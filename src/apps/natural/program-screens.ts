/** The screens of a running program, on the 3270 model. */
import {
  type Form,
  type FormField,
  type FormReply,
  fieldsOfLines,
  type Line,
  type Screens,
  type Window,
} from '../../natural/runtime/host.ts';
import { SCREEN_LINES } from '../../natural/runtime/output/report.ts';
import type { Appearance } from '../../natural/runtime/values/attributes.ts';
import { keyLines } from '../../terminal/compose.ts';
import type { Area, AttentionKey, Draw, Field, Look, Place, Reply, Screen, Size } from '../../terminal/screen.ts';
import { countHeldCursors } from '../shared/held-cursors.ts';
import type { Session } from '../shared/session.ts';

const colours = { BL: 'blue', GR: 'green', NE: 'white', PI: 'pink', RE: 'red', TU: 'turquoise', YE: 'yellow' } as const;
const highlights = { B: 'blink', U: 'underline', V: 'reverse' } as const;
const SHIFT = 40;

const lookOf = ({ colour, style }: Appearance): Look & { hidden: boolean } => ({
  colour: colour && colours[colour],
  highlight: highlights[style as keyof typeof highlights],
  intensified: style === 'I',
  hidden: style === 'N',
});

const keyName = (key: AttentionKey): string => (key === 'ENTER' ? 'ENTR' : key === 'CLEAR' ? 'CLR' : key);

const text = (row: number, column: number, content: string, look: Look = {}): Field => ({
  row,
  column,
  length: content.length,
  text: content,
  ...look,
});

const CORNER: Place = { row: 0, column: 0 };

/** A field, and behind it the stretches that DY gives another look. */
const withSpans = (field: FormField): FormField[] => [
  field,
  ...(field.spans ?? []).map(({ offset, length, colour = field.colour, style = field.style }) => ({
    row: field.row,
    column: field.column + offset,
    text: field.text.slice(offset, offset + length),
    colour,
    style,
  })),
];

/** A field's name is its index in the form. One that is partly outside the area is cut off, and takes no input. */
function fieldsIn(area: Area, fields: readonly FormField[], origin = CORNER, reversed = false): Field[] {
  const placed = (field: FormField, index: number): Field[] => {
    const [row, column] = [field.row - origin.row, field.column - origin.column];
    const content = field.text.slice(Math.max(0, -column), Math.max(0, area.columns - column));
    if (row < 0 || row >= area.rows || !content) return [];
    const look = { ...lookOf(field), ...(reversed && { highlight: 'reverse' as const }) };
    const shown = text(area.row + row, area.column + Math.max(0, column), content, look);
    return field.input && column >= 0 && !field.text.slice(content.length).trim()
      ? [{ ...shown, ...field.input, name: String(index), text: content.trimEnd() }]
      : [{ ...shown, text: look.hidden ? '' : content }];
  };
  const all = fields.flatMap((field, index) => withSpans(field).flatMap((part) => placed(part, index)));
  // Input fields are painted last, so that no text of the page behind them covers them.
  return [...all.filter(({ name }) => !name), ...all.filter(({ name }) => name)];
}

function keyBar({ keys, upperKeys }: Form, size: Size): Pick<Screen, 'fields' | 'hotspots'> {
  if (!keys) return { fields: [] };
  const shifted = (key: string): string => (upperKeys ? key.replace(/\d+/, (number) => `${Number(number) + 12}`) : key);
  const { fields, hotspots } = keyLines((key) => keys.get(shifted(keyName(key))), size);
  const renamed = (bar: string): string => bar.replace(/PF\d+-*/g, (key) => shifted(key).slice(0, key.length));
  return {
    fields: fields.map((field, index) => (index === 0 ? { ...field, text: renamed(field.text) } : field)),
    hotspots: hotspots.map((spot) => ({ ...spot, key: shifted(spot.key) as AttentionKey })),
  };
}

/** The message line and the infoline. They stay on the screen's edge when there is a window. */
function noticesOf({ message, messageOnTop, keys, infoline }: Form, { rows, columns }: Size): Field[] {
  const bottom = rows - (keys ? 3 : 1);
  const line = (row: number, content: string, look?: Look): Field =>
    text(row, 1, content.slice(0, columns - 1).padEnd(columns - 1), look);
  return [
    ...(infoline ? [line(messageOnTop ? bottom : bottom - 1, infoline)] : []),
    ...(message ? [line(messageOnTop ? 0 : bottom, message.text, { ...lookOf(message), intensified: true })] : []),
  ];
}

function inside({ row, column, rows, columns }: Area, { framed }: Window): Area {
  const edge = Number(framed);
  return { row: row + edge, column: column + 1 + edge, rows: rows - 2 * edge, columns: columns - 2 - 2 * edge };
}

/** With its frame. It is moved as far as it must be to fit the screen. */
function areaOf({ size, base, framed, title }: Window, { fields }: Form, screen: Size, cursor: Place): Area {
  const content = {
    rows: Math.max(1, ...fields.map(({ row }) => row + 1)),
    columns: Math.max(title.length + 2, ...fields.map(({ column, text: own }) => column + own.length)),
  };
  const rows = Math.min(screen.rows, size?.rows ?? content.rows + (framed ? 2 : 0));
  const columns = Math.min(screen.columns, size?.columns ?? content.columns + (framed ? 4 : 2));
  const corner =
    typeof base === 'string' && base !== 'CURSOR'
      ? { row: base.startsWith('TOP') ? 0 : Infinity, column: base.endsWith('LEFT') ? 0 : Infinity }
      : undefined;
  const wanted =
    typeof base === 'object'
      ? { row: base.row - 1, column: base.column - 1 }
      : (corner ?? { row: cursor.row + 1, column: cursor.column });
  return {
    rows,
    columns,
    row: Math.max(0, Math.min(wanted.row, screen.rows - rows)),
    column: Math.max(0, Math.min(wanted.column, screen.columns - columns)),
  };
}

function frameOf({ row, column, rows, columns }: Area, { framed, title, frame, reversed }: Window): Field[] {
  const look: Look = { ...lookOf(frame), highlight: reversed ? 'reverse' : undefined };
  const inner = Math.max(0, columns - 2);
  const rule = (label: string): string =>
    `+${label
      .slice(0, inner)
      .padStart((inner + label.length) >> 1, '-')
      .padEnd(inner, '-')}+`;
  return Array.from({ length: rows }, (_, index) => {
    const line = index === 0 ? rule(title) : index === rows - 1 ? rule('') : `!${' '.repeat(inner)}!`;
    return text(row + index, column, framed ? line : ' '.repeat(columns), look);
  });
}

const contains = ({ row, column, rows, columns }: Area, place: Place): boolean =>
  place.row >= row && place.row < row + rows && place.column >= column && place.column < column + columns;

const protect = ({ fields }: Screen): Field[] =>
  fields.map(({ name: _, ...field }) => ({ ...field, text: field.hidden ? '' : field.text }));

export class ProgramScreens implements Screens {
  readonly kind = 'screens';
  private cursor: Place = { row: 0, column: 0 };

  constructor(private readonly session: Session) {}

  private async exchange(draw: Draw): Promise<Reply> {
    countHeldCursors(this.session);
    const reply = await this.session.terminal.exchange(draw);
    this.cursor = reply.cursor;
    return reply;
  }

  /** `corner` is where the page's first position lay when it was last drawn. */
  private drawing(form: Form): { draw: Draw; corner: Place } {
    const { window, messageOnTop, keys, cursor, origin = CORNER } = form;
    const [{ background }, pointed] = [this.session, this.cursor];
    const corner = { ...CORNER };
    const draw: Draw = (size) => {
      const outer = window && areaOf(window, form, size, pointed);
      const page = {
        row: Number(messageOnTop),
        column: 1,
        rows: size.rows - (keys ? 3 : 1),
        columns: size.columns - 1,
      };
      const area = window && outer ? inside(outer, window) : page;
      const bar = keyBar(form, size);
      Object.assign(corner, { row: area.row - origin.row, column: area.column - origin.column });
      const marked = cursor && { row: corner.row + cursor.row, column: corner.column + cursor.column };
      const own = fieldsIn(area, form.fields, origin, window?.reversed);
      const start = own.some(({ name }) => name) ? undefined : { row: area.row, column: area.column };
      return {
        fields: [
          ...(window || form.overlay ? protect(background(size)) : []),
          ...bar.fields,
          ...(window && outer ? frameOf(outer, window) : []),
          ...own,
          ...noticesOf(form, size),
        ],
        hotspots: bar.hotspots,
        cursor: marked && contains(area, marked) ? marked : start,
        alarm: form.alarm,
      };
    };
    if (!window && !form.overlay) this.session.background = draw;
    return { draw, corner };
  }

  display(form: Form): void {
    this.drawing(form);
  }

  async converse(form: Form): Promise<FormReply> {
    const { draw, corner } = this.drawing(form);
    const pointed = this.cursor;
    const { key, modified, cursor } = await this.exchange(draw);
    // A window that is based at the cursor stays where it is when it is shown again.
    if (form.window) this.cursor = pointed;
    return {
      key: keyName(key),
      typed: new Map([...modified].map(([name, value]) => [Number(name), value])),
      cursor: { row: cursor.row - corner.row, column: cursor.column - corner.column },
    };
  }

  /** PF10 and PF11 shift a page that is wider than the screen. */
  async more(lines: readonly Line[]): Promise<{ key: string; command: string }> {
    const width = Math.max(0, ...lines.flat().map(({ column, text: own }) => column + own.trimEnd().length));
    for (let left = 0; ; ) {
      let beyond = false;
      const origin = { row: 0, column: left };
      const draw: Draw = (size) => {
        const row = Math.max(SCREEN_LINES, size.rows - 1);
        beyond = width - left >= size.columns;
        const hint = beyond || left > 0 ? [text(row, 58, 'PF10 left, PF11 right', { colour: 'blue' })] : [];
        return {
          fields: [
            ...fieldsIn({ row: 0, column: 1, rows: row, columns: size.columns - 1 }, fieldsOfLines(lines), origin),
            text(row, 1, 'MORE', { intensified: true }),
            { row, column: 6, length: 50, text: '', name: 'command' },
            ...hint,
          ],
        };
      };
      this.session.background = draw;
      const { key, modified } = await this.exchange(draw);
      if (key === 'PF10' && left > 0) left -= SHIFT;
      else if (key === 'PF11' && beyond) left += SHIFT;
      else return { key: keyName(key), command: modified.get('command')?.trim().toUpperCase() ?? '' };
    }
  }
}
