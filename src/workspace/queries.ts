import type Sqlite from 'better-sqlite3';
import { Cache } from '../common/cache.ts';
import type { Database } from './database.ts';

const MOST_STATEMENTS = 300;

/** By connection, since most of those who ask live for one command only. */
const statements = new WeakMap<Database, Cache<Sqlite.Statement>>();

/** Runs SQL on one connection, and prepares each text once. */
export class Queries {
  private readonly prepared: Cache<Sqlite.Statement>;

  constructor(private readonly database: Database) {
    this.prepared = statements.get(database) ?? new Cache(MOST_STATEMENTS);
    statements.set(database, this.prepared);
  }

  private statement(sql: string): Sqlite.Statement {
    return this.prepared.get(sql, () => this.database.prepare(sql));
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.statement(sql).all(...values) as Row[];
  }

  first<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.statement(sql).get(...values) as Row | undefined;
  }

  /** The first column of each row. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    // Plucking is a mode of the statement, so the blank gives it one of its own.
    return this.statement(`${sql} `)
      .pluck()
      .all(...values) as Value[];
  }

  /** Each row as the list of its values. The driver makes these in half the time that it takes to name the columns. */
  lists<Row extends readonly unknown[]>(sql: string, ...values: unknown[]): Row[] {
    return this.statement(`${sql}  `)
      .raw()
      .all(...values) as Row[];
  }

  run(sql: string, ...values: unknown[]): Sqlite.RunResult {
    return this.statement(sql).run(...values);
  }
}
