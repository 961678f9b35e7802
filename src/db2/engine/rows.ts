/** The rows of a query, read one at a time. */
import type { DataType, Row } from '../values/types.ts';
import type { Engine, Library, Reader } from './engine.ts';
import { asSqlError } from './failures.ts';
import { Spool } from './spool.ts';

export interface ResultColumn {
  /** Empty for an expression without AS. */
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export interface Rows {
  /** Nothing once there are no more. */
  next(): Row | undefined;
  close(): void;
}

export function* each(rows: Rows): Generator<Row> {
  try {
    for (let row = rows.next(); row; row = rows.next()) yield row;
  } finally {
    rows.close();
  }
}

export function rowsFrom(all: { at(index: number): Row | undefined; close?(): void }): Rows {
  let position = 0;
  return { next: () => all.at(position++), close: () => all.close?.() };
}

/** Steps a SQLite query. If its tables are about to change, it first moves the remaining rows to a spool. */
export class LiveRows implements Rows, Reader {
  private spool: Spool<Row> | undefined;
  private position = 0;
  /** Met while spooling, and due when the rows before it have been read. */
  private failure: unknown;

  constructor(
    private readonly engine: Engine,
    private readonly library: Library,
    private iterator: Iterator<Row> | undefined,
    private readonly finish: ((row: Row) => Row) | undefined,
    readonly tables: ReadonlySet<number>,
  ) {
    engine.readers.add(this);
  }

  next(): Row | undefined {
    if (this.iterator) return this.step(this.iterator);
    const row = this.spool?.at(this.position++);
    if (!row && this.failure) throw this.failure;
    return row;
  }

  private step(iterator: Iterator<Row>): Row | undefined {
    this.engine.library = this.library;
    try {
      const { done, value } = iterator.next();
      if (!done) return this.finish ? this.finish(value) : value;
    } catch (error) {
      this.release();
      throw asSqlError(error);
    }
    this.release();
    return undefined;
  }

  detach(): void {
    const spool = new Spool<Row>();
    try {
      for (let row = this.next(); row; row = this.next()) spool.push(row);
    } catch (error) {
      this.release();
      this.failure = error;
    }
    this.spool = spool;
  }

  private release(): void {
    this.engine.library = this.library;
    this.iterator?.return?.();
    this.iterator = undefined;
    this.engine.readers.delete(this);
  }

  close(): void {
    this.release();
    this.spool?.close();
  }
}
