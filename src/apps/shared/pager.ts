import type { AttentionKey, Message } from '../../terminal/screen.ts';
import type { Answer } from './panel.ts';

const keyCommands: Partial<Record<AttentionKey, string>> = { PF6: '--', PF7: '-', PF8: '+', PF9: '++' };
const spellings: Readonly<Record<string, string>> = { T: '--', TOP: '--', B: '++', BOT: '++', BOTTOM: '++' };

/** Which rows of a longer whole are on the screen. */
export class Pager {
  /** Counted from 0. */
  top = 0;
  private rows = 1;
  private total = 0;

  /** Call it whenever the screen is drawn, since a resize changes the room. */
  fit(rows: number, total: number): void {
    this.rows = rows;
    this.total = total;
    this.top = Math.max(0, Math.min(this.top, total - 1));
  }

  page<Row>(all: readonly Row[], rows: number): Row[] {
    this.fit(rows, all.length);
    return all.slice(this.top, this.top + rows);
  }

  get more(): boolean {
    return this.top + this.rows < this.total;
  }

  /** `1 - 17 of 40`. */
  get position(): string {
    return this.total === 0 ? '' : `${this.top + 1} - ${Math.min(this.total, this.top + this.rows)} of ${this.total}`;
  }

  /** Follows PF6 to PF9, `+`, `-`, `+n`, `-n`, `++`, `--`, TOP and BOTTOM. Returns nothing for any other answer. */
  scroll({ key, command }: Answer): { message: Message | undefined } | undefined {
    const typed = command.toUpperCase();
    const [, sign, twice, count] =
      /^([+-])(?:(\1)|\s*(\d+))?$/.exec((key === 'ENTER' ? (spellings[typed] ?? typed) : keyCommands[key]) ?? '') ?? [];
    if (!sign) return undefined;
    if (sign === '+' ? !this.more : this.top === 0)
      return { message: { text: sign === '+' ? 'Bottom of data.' : 'Top of data.' } };
    const distance = count ? Number(count) : this.rows;
    if (twice) this.top = sign === '+' ? this.total - this.rows : 0;
    else this.top = Math.max(0, this.top + (sign === '+' ? distance : -distance));
    return { message: undefined };
  }
}
