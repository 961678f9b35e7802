/** Change control logs: who has checked which object out to maintenance, and in again. */
import type { Queries } from '../../workspace/queries.ts';
import type { Link } from '../entities.ts';
import type { Item, Version } from './items.ts';
import type { Occasion } from './versions.ts';

export interface Check extends Occasion {
  readonly version: number;
  readonly library: string;
}

export interface ChangeLog extends Pick<Item, 'name' | 'kind'> {
  readonly id: number;
  readonly application: string;
  readonly status: string;
  readonly request: string;
  readonly notes: string;
  readonly state: 'Open' | 'Closed' | 'Cancelled';
  readonly out: Check;
  readonly in?: Check;
}

type Row = Omit<ChangeLog, 'out' | 'in'> & { check_out: string; check_in: string | null };

const logOf = ({ check_out, check_in, ...row }: Row): ChangeLog => ({
  ...row,
  out: JSON.parse(check_out),
  in: check_in === null ? undefined : JSON.parse(check_in),
});

const checkOf = ({ number }: Version, { library }: Link, occasion: Occasion): string =>
  JSON.stringify({ ...occasion, version: number, library });

export class ChangeLogs {
  constructor(private readonly sql: Queries) {}

  /** Oldest first. */
  all(): ChangeLog[] {
    return this.sql.all<Row>('SELECT * FROM pac_logs ORDER BY id').map(logOf);
  }

  byId(id: number): ChangeLog | undefined {
    return this.sql.all<Row>('SELECT * FROM pac_logs WHERE id = ?', id).map(logOf)[0];
  }

  of(application: string, { name, kind }: Pick<Item, 'name' | 'kind'>): ChangeLog[] {
    const sql = 'SELECT * FROM pac_logs WHERE application = ? AND name = ? AND kind = ? ORDER BY id';
    return this.sql.all<Row>(sql, application, name, kind).map(logOf);
  }

  open(
    version: Version,
    link: Link,
    occasion: Occasion,
    { request, notes }: Pick<ChangeLog, 'request' | 'notes'>,
  ): void {
    this.sql.run(
      "INSERT INTO pac_logs (application, name, kind, status, request, notes, state, check_out) VALUES (?, ?, ?, ?, ?, ?, 'Open', ?)",
      version.application,
      version.name,
      version.kind,
      link.status,
      request,
      notes,
      checkOf(version, link, occasion),
    );
  }

  /** The log keeps its maintenance request, unless the check-in names one. */
  close({ id }: ChangeLog, version: Version, link: Link, occasion: Occasion, request: string): void {
    const sql =
      "UPDATE pac_logs SET state = 'Closed', check_in = ?, request = coalesce(nullif(?, ''), request) WHERE id = ?";
    this.sql.run(sql, checkOf(version, link, occasion), request, id);
  }

  cancel({ id }: ChangeLog): void {
    this.sql.run("UPDATE pac_logs SET state = 'Cancelled' WHERE id = ?", id);
  }
}
