/** The columns of a DISPLAY, and their headings. */
import type { Field } from '../../analysis/fields.ts';
import type { OutputElement } from '../../syntax/tree.ts';
import type { Line, Piece } from '../host.ts';
import { traversal } from '../operands/value.ts';
import { fieldOf } from '../operands/variables.ts';
import type { Unit } from '../unit.ts';
import type { Settings } from '../values/attributes.ts';
import { type Item, itemsOf, partsOf } from './item.ts';
import { isField, pieceOf, printedText } from './layout.ts';
import type { Page } from './pages.ts';

interface Cell {
  readonly item: Item;
  /** What stands before the value: its caption and the LC parameter. */
  readonly lead: string;
  readonly width: number;
}

interface Column {
  /** The blanks before it, or the column that it must begin in. */
  readonly gap?: number;
  readonly tab?: number;
  readonly cells: Cell[];
  readonly headings: string[];
  /** The group that its field was named with. */
  readonly group?: Field;
  /** A column that stands below another, as `P*` or a tab behind a slash has it. */
  readonly row: number;
}

function cellOf(item: Item, caption: string): Cell {
  const [lead = '', inserted = '', trail = ''] = ['LC', 'IC', 'TC'].map(
    (name) => item.settings.text(name) ?? item.settings.text(`${name}U`),
  );
  return {
    item,
    lead: caption + lead,
    width: caption.length + lead.length + inserted.length + (item.width || 40) + trail.length,
  };
}

/** A slash puts the next field below the last; VERT does so for all that follow, up to HORIZ. */
function columnsOf(unit: Unit, elements: readonly OutputElement[], settings: Settings, page: Page): Column[] {
  const columns: Column[] = [];
  let place: Pick<Column, 'gap' | 'tab'> & { row?: number } = {};
  let [below, heading]: [boolean, string | undefined] = [false, undefined];
  let vertical: { heading: string | undefined; captioned: boolean; begun: boolean } | undefined;
  for (const [index, element] of elements.entries()) {
    if (element.kind === 'space') place = { gap: element.count };
    else if (element.kind === 'tab') place = { tab: element.count - 1 };
    else if (element.kind === 'place') place = { tab: element.column - 1, row: element.row - 1 };
    else if (element.kind === 'align') place = { tab: page.columns.get(fieldOf(unit, element.field) as Field)?.column };
    else if (element.kind === 'newline') below = true;
    else if (element.kind === 'horizontal') vertical = undefined;
    else if (element.kind === 'vertical')
      vertical = {
        heading: element.heading?.kind === 'text' ? element.heading.value : undefined,
        captioned: element.captioned,
        begun: false,
      };
    else if (
      element.kind === 'item' &&
      element.operand.kind === 'text' &&
      isField(elements[index + 1]) &&
      element.repeat === 1
    )
      heading = element.operand.value === '=' ? undefined : element.operand.value;
    else if (element.kind === 'item') {
      const named = fieldOf(unit, element.operand);
      const group = named?.kind === 'group' ? { ...named, name: heading ?? named.name } : undefined;
      for (const item of itemsOf(unit, element, settings)) {
        const own = (group ? undefined : heading) ?? (isField(element) ? item.heading : '');
        const last = columns.at(-1);
        const stacks = (below && place.tab === undefined) || vertical?.begun;
        const row = place.row ?? (below && last ? last.row + last.cells.length : 0);
        const column = stacks && last ? last : { ...place, row, cells: [], headings: [], group };
        if (column !== last) columns.push(column);
        column.cells.push(cellOf(item, vertical?.captioned ? `${own.replaceAll('/', ' ')} ` : ''));
        const text =
          vertical?.heading === undefined
            ? vertical?.captioned
              ? undefined
              : own
            : vertical.begun
              ? undefined
              : vertical.heading;
        if (text !== undefined && text !== '/') column.headings.push(...text.split('/'));
        if (vertical) vertical.begun = true;
        [place, below] = [{}, false];
      }
      heading = undefined;
    }
  }
  return columns;
}

function aligned(text: string, width: number, how: string | undefined, filler = ' '): string {
  const spare = Math.max(0, width - text.length);
  const before = how === 'L' ? 0 : how === 'R' ? spare : spare >> 1;
  return (filler.repeat(before) + text + filler.repeat(spare - before)).slice(0, width);
}

interface Placed extends Column {
  readonly start: number;
  readonly width: number;
}

function placed(columns: readonly Column[], settings: Settings, headed: boolean): Placed[] {
  let end = 0;
  return columns.map((column, index) => {
    const widens = headed && column.cells[0]?.item.settings.on('HW', true);
    const width = Math.max(
      ...column.cells.map((cell) => cell.width),
      ...(widens ? column.headings.map(({ length }) => length) : []),
    );
    const start = column.tab ?? end + (column.gap ?? (index === 0 ? 0 : (settings.number('SF') ?? 1)));
    end = start + width;
    return { ...column, start, width };
  });
}

function headerOf(columns: readonly Placed[], settings: Settings): Line[] {
  const groups = [...new Set(columns.flatMap(({ group }) => group ?? []))].map((group): Piece => {
    const own = columns.filter((column) => column.group === group);
    const [first, last] = [own[0], own.at(-1)] as [Placed, Placed];
    return {
      column: first.start,
      text: aligned(group.name, last.start + last.width - first.start, 'C', settings.text('GC') ?? ' '),
    };
  });
  const top = columns.filter(({ row }) => row === 0);
  const rows = Array.from({ length: Math.max(0, ...top.map(({ headings }) => headings.length)) }, (_, row) =>
    top.flatMap(({ headings, start, width, cells: [cell] }) => {
      const text = headings[row];
      return text === undefined
        ? []
        : {
            column: start,
            text: aligned(text, width, cell?.item.settings.word('HC'), cell?.item.settings.text('FC') ?? ' '),
          };
    }),
  );
  const rule = top.map(({ start, width, headings, cells: [cell] }) => {
    const character = headings.some(Boolean) ? (cell?.item.settings.text('UC') ?? '-') : ' ';
    return { column: start, text: (character === 'OFF' ? ' ' : character).repeat(width) };
  });
  return [...(groups.length > 0 ? [groups, []] : []), ...rows, rule, []];
}

/** The occurrences of an array stand below each other. A number stands in the middle of a wider heading. */
function cellWriter({ item, lead, width }: Cell, column: Placed, page: Page): (put: (piece: Piece) => void) => void {
  const [text, each] = [printedText(item, page), traversal(partsOf(item))];
  const [inserted = '', trail = ''] = ['IC', 'TC'].map(
    (name) => item.settings.text(name) ?? item.settings.text(`${name}U`),
  );
  const start = column.start + (item.numeric && column.cells.length === 1 ? (column.width - width) >> 1 : 0);
  return (put) =>
    void each(() => {
      const own = text();
      const filled =
        inserted && own.trim()
          ? own.replace(/^ */, (blanks) => blanks + inserted)
          : own.padStart(own.length + inserted.length);
      put({ ...pieceOf(item, lead + filled + trail), column: start });
    });
}

export function compileDisplay(
  unit: Unit,
  elements: readonly OutputElement[],
  settings: Settings,
  page: Page,
  headed: boolean,
) {
  const columns = placed(columnsOf(unit, elements, settings, page), settings, headed);
  for (const { cells, start, row } of columns)
    for (const [index, { item }] of cells.entries())
      if (item.field && !page.columns.has(item.field))
        page.columns.set(item.field, { column: start, row: row + index });
  const writers = columns.map((column) => ({
    first: column.row,
    cells: column.cells.map((cell) => cellWriter(cell, column, page)),
  }));
  const lines = (): Line[] => {
    const rows: Piece[][] = [];
    for (const { first, cells } of writers) {
      let row = first;
      const put = (piece: Piece): void => {
        while (rows.length <= row) rows.push([]);
        rows[row++]?.push(piece);
      };
      for (const write of cells) write(put);
    }
    return rows;
  };
  return { header: headerOf(columns, settings), lines };
}
