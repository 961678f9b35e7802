import type { Criteria, Directory, Entry, Key } from '../../../library/directory.ts';
import type { Message } from '../../../terminal/screen.ts';
import { atEdge, scrollingOf } from '../../shared/pager.ts';
import type { Answer } from '../../shared/panel.ts';

/** A longer list is not counted, since that would read all of it. */
const COUNTED = 1000;

interface Page {
  readonly size: number;
  readonly keys: readonly Key[];
  readonly entries: readonly Entry[];
  readonly more: boolean;
  readonly position: string;
}

const indexIn = (keys: readonly Key[], key: Key): number =>
  keys.findIndex(
    ({ name, namespace, library }) => name === key.name && namespace === key.namespace && library === key.library,
  );

/** The rows of a directory that are on the screen. They are kept until `refresh`. */
export class KeyPager {
  /** The row above the page. */
  private above: Key | undefined;
  private current: Page | undefined;
  private counted: readonly Key[] | undefined;
  private size = 1;

  constructor(
    private readonly directory: Directory,
    readonly criteria: Criteria,
  ) {}

  refresh(): void {
    this.current = undefined;
    this.counted = undefined;
  }

  /** The whole list, or more of it than is counted. */
  private get head(): readonly Key[] {
    this.counted ??= this.directory.keys(this.criteria, COUNTED + 1);
    return this.counted;
  }

  get isEmpty(): boolean {
    return this.head.length === 0;
  }

  private behind(key: Key | undefined, count: number): readonly Key[] {
    const { head } = this;
    const start = key ? indexIn(head, key) + 1 : 0;
    const known = (!key || start > 0) && (head.length <= COUNTED || start + count <= head.length);
    return known ? head.slice(start, start + count) : this.directory.keys(this.criteria, count, key);
  }

  page(size = this.size): Page {
    if (this.current?.size === size) return this.current;
    this.size = size;
    const found = this.behind(this.above, size + 1);
    if (found.length === 0 && this.above) {
      this.above = this.before(undefined, size);
      return this.page();
    }
    const keys = found.slice(0, size);
    const more = found.length > size;
    const entries = keys.flatMap((key) => this.directory.entry(key) ?? []);
    this.current = { size, keys, entries, more, position: positionOf(keys, this.head) };
    return this.current;
  }

  /** The row above the `count` rows that stand before `key`, or before the end. */
  private before(key: Key | undefined, count: number): Key | undefined {
    const index = key ? indexIn(this.head, key) : -1;
    return index < 0 ? this.directory.keys(this.criteria, count + 1, key, true)[count] : this.head[index - count - 1];
  }

  scroll(answer: Answer): { message: Message | undefined } | undefined {
    const scrolling = scrollingOf(answer);
    if (!scrolling) return undefined;
    const { forward, distance } = scrolling;
    const { keys, more, size } = this.page();
    if (forward ? !more : !this.above) return { message: atEdge(forward) };
    if (distance === 'end') this.above = forward ? this.before(undefined, size) : undefined;
    else {
      const count = distance === 'page' ? size : Math.min(distance, 2 ** 31);
      if (!forward) this.above = this.before(keys[0], count);
      else this.above = keys[count - 1] ?? this.behind(this.above, count).at(-1) ?? this.above;
    }
    this.current = undefined;
    return { message: undefined };
  }
}

function positionOf(keys: readonly Key[], head: readonly Key[]): string {
  const [top] = keys;
  if (!top) return '';
  const index = indexIn(head, top);
  const total = head.length > COUNTED ? `${COUNTED}+` : head.length;
  return index < 0 ? `${total} objects` : `${index + 1} - ${index + keys.length} of ${total}`;
}
