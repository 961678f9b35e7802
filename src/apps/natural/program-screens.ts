/** The screens of a running program, on the 3270 model. */
import type { Form, FormField, FormReply, Line, Screens, Window } from '../../natural/runtime/host.ts';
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

/** What lies outside the area is cut off. A field's name is its index in the form. */
function fieldsIn(area: Area, fields: readonly FormField[], reversed = false): Field[] {
  return fields.flatMap((field, index) => {
    const length = Math.min(field.text.length, area.columns - field.column);
    if (field.row >= area.rows || length <= 0) return [];
    const look = lookOf(field);
    const place = {
      row: area.row + field.row,
      column: area.column + field.column,
      length,
      ...look,
      highlight: reversed ? ('reverse' as const) : look.highlight,
    };
    const content = field.text.slice(0, length);
    return field.input
      ? { ...place, ...field.input, name: String(index), text: content.trimEnd() }
      : { ...place, text: look.hidden ? '' : content };
  });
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

const protect = ({ fields }: Screen): Field[] =>
  fields.map(({ name: _, ...field }) => ({ ...field, text: field.hidden ? '' : field.text }));

export class ProgramScreens implements Screens {
  readonly kind = 'screens';
  private cursor: Place = { row: 0, column: 0 };

  constructor(private readonly session: Session) {}

  private async exchange(draw: Draw, whole: boolean): Promise<Reply> {
    const { session } = this;
    countHeldCursors(session);
    if (whole) session.background = draw;
    const reply = await session.terminal.exchange(draw);
    if (whole) this.cursor = reply.cursor;
    return reply;
  }

  async converse(form: Form): Promise<FormReply> {
    const { window, message, messageOnTop, keys } = form;
    const [{ background }, pointed] = [this.session, this.cursor];
    let origin: Place = { row: 0, column: 0 };
    const draw: Draw = (size) => {
      const outer = window && areaOf(window, form, size, pointed);
      const edge = Number(window?.framed ?? 0);
      const page = {
        row: Number(messageOnTop),
        column: 1,
        rows: size.rows - 1 - (keys ? 2 : 0),
        columns: size.columns - 1,
      };
      const area = outer
        ? {
            row: outer.row + edge,
            column: outer.column + 1 + edge,
            rows: outer.rows - 2 * edge,
            columns: outer.columns - 2 - 2 * edge,
          }
        : page;
      const own = fieldsIn(area, form.fields, window?.reversed);
      const bar = keys && keyLines((key) => keys.get(keyName(key)), size);
      const notice = message
        ? [
            text(
              messageOnTop ? 0 : size.rows - (keys ? 3 : 1),
              1,
              message.text.slice(0, size.columns - 1).padEnd(size.columns - 1),
              { ...lookOf(message), intensified: true },
            ),
          ]
        : [];
      const marked = own.find(({ name }) => name === String(form.cursor?.field));
      origin = area;
      return {
        fields: [
          ...(window || form.overlay ? protect(background(size)) : []),
          ...(bar?.fields ?? []),
          ...(window && outer ? frameOf(outer, window) : []),
          ...own,
          ...notice,
        ],
        hotspots: bar?.hotspots,
        cursor: marked && {
          row: marked.row,
          column: marked.column + Math.max(0, Math.min(form.cursor?.offset ?? 0, marked.length - 1)),
        },
      };
    };
    const { key, modified, cursor } = await this.exchange(draw, !window && !form.overlay);
    const typed = new Map([...modified].map(([name, value]) => [Number(name), value]));
    return {
      key: keyName(key),
      typed,
      cursor: { row: cursor.row - origin.row, column: cursor.column - origin.column },
    };
  }

  /** PF10 and PF11 shift a page that is wider than the screen. */
  async more(lines: readonly Line[]): Promise<{ key: string; command: string }> {
    const width = Math.max(0, ...lines.flat().map(({ column, text: own }) => column + own.trimEnd().length));
    for (let left = 0; ; ) {
      const shifted = lines.flatMap((line, row) =>
        line.map((piece) => ({
          ...piece,
          row,
          column: Math.max(0, piece.column - left),
          text: piece.text.slice(Math.max(0, left - piece.column)),
        })),
      );
      let beyond = false;
      const { key, modified } = await this.exchange((size) => {
        const row = Math.max(SCREEN_LINES, size.rows - 1);
        beyond = width - left >= size.columns;
        const hint = beyond || left > 0 ? [text(row, 58, 'PF10 left, PF11 right', { colour: 'blue' })] : [];
        return {
          fields: [
            ...fieldsIn({ row: 0, column: 1, rows: row, columns: size.columns - 1 }, shifted),
            text(row, 1, 'MORE', { intensified: true }),
            { row, column: 6, length: 50, text: '', name: 'command' },
            ...hint,
          ],
        };
      }, true);
      if (key === 'PF10' && left > 0) left -= SHIFT;
      else if (key === 'PF11' && beyond) left += SHIFT;
      else return { key: keyName(key), command: modified.get('command')?.trim().toUpperCase() ?? '' };
    }
  }
}
