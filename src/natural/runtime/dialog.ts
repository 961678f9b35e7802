/** How the session's terminal is set up, and what the user did last. */
import { unsupported } from './errors.ts';
import type { Window } from './host.ts';
import type { Place } from './storage/place.ts';
import type { Appearance } from './values/attributes.ts';

export interface KeyUse {
  /** `program` hands the key to the program in *PF-KEY. */
  readonly action: 'program' | 'help' | 'command' | 'data';
  readonly text: string;
  readonly disabled?: boolean;
}

export interface Mark {
  /** A field's number among the input fields, or else where its value is stored. */
  readonly field: number | { readonly id: number };
  readonly offset: number;
  readonly bits: number;
}

/** The WITH TEXT and MARK options. */
export interface Notice {
  readonly message?: Appearance & { readonly text: string };
  readonly marks: readonly Mark[];
  readonly again?: 'same' | 'full';
  readonly help?: boolean;
}

const PLAIN_WINDOW: Window = { base: 'CURSOR', title: '', framed: false, frame: {}, reversed: false };

export class Dialog {
  /** Replaced and never changed, so that a caller gets its own back. */
  keys: ReadonlyMap<string, KeyUse> = new Map();
  keyNames: ReadonlyMap<string, string> = new Map();
  window: Window | undefined;
  messageOnTop = false;
  showsKeys: boolean | undefined;
  lowerCase = false;
  /** In batch: whether screens are printed with their data. */
  echoes = true;
  /** The key that answers the next screen in the user's place. */
  simulated: string | undefined;
  /** For the next INPUT, from REINPUT or from the statement that names a map. */
  notice: Notice | undefined;
  key = 'ENTR';
  cursor = { row: 0, column: 0, field: 0 };
  private readonly storages = new WeakMap<object, number>();
  private known = 0;

  /** The number by which POS and *CURS-FIELD know a field, under whichever name it has been passed. */
  idOf({ cells, strings }: Place, offset: number): number {
    const storage = cells.length > 0 ? cells : strings;
    let first = this.storages.get(storage);
    if (first === undefined) {
      first = this.known + 1;
      this.known = (first + storage.length) % 2 ** 30;
      this.storages.set(storage, first);
    }
    return first + offset;
  }

  /** Carries out a terminal command, given without its %. */
  control(command: string): void {
    const [letter = '', rest] = [command[0], command.slice(1)];
    if (letter === 'M') this.messageOnTop = rest === 'T' || (rest !== 'B' && this.messageOnTop);
    else if (letter === 'Y') this.showsKeys = rest !== '-';
    else if (letter === 'L' || letter === 'U') this.lowerCase = letter === 'L';
    else if (letter === 'N') this.simulated = 'ENTR';
    else if (command === 'Q') this.echoes = !this.echoes;
    else if (letter === 'K')
      this.simulated = rest[0] === 'P' ? `PA${rest.slice(1)}` : Number(rest) ? `PF${Number(rest)}` : 'ENTR';
    else if (letter === 'W') this.changeWindow(rest);
    else unsupported(`the terminal command %${command}`);
  }

  /** `WFL10C40B5/5`: framed, ten lines, forty columns, based at 5/5. `WB` and `W` alone give the whole screen back. */
  private changeWindow(options: string): void {
    const [, row, column] = /B(\d+)\/(\d+)/.exec(options) ?? [];
    const size = (letter: string): number | undefined =>
      Number(new RegExp(`${letter}(\\d+)`).exec(options)?.[1]) || undefined;
    const old = this.window ?? PLAIN_WINDOW;
    const [rows = old.size?.rows, columns = old.size?.columns] = [size('L'), size('C')];
    if (/^[BMN]?$/.test(options)) this.window = options === 'M' && this.window ? { ...old, framed: false } : undefined;
    else if (/[^FMLCB\d/]/.test(options)) unsupported(`the terminal command %W${options}`);
    else
      this.window = {
        ...old,
        framed: options.includes('F') || (old.framed && !options.includes('M')),
        size: (rows ?? columns) === undefined ? undefined : { rows: rows ?? 24, columns: columns ?? 80 },
        base: row ? { row: Number(row), column: Number(column) } : old.base,
      };
  }
}
