/** The plain data of the package's API. What is released here stays. */
import type { Calls } from './calls.ts';

/** An error or a warning in a source. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: 'error' | 'warning';
  /** As in `NAT0280` or `ND0401`. */
  readonly code: string;
  readonly message: string;
}

export interface SourceOptions {
  /** Its extension gives the type of the object. The default is `PROGRAM.NSP`. */
  readonly file?: string;
  /** The copycodes, data areas, maps and DDMs that it uses, by their file names, such as `STAFF.NSD`. */
  readonly objects?: Readonly<Record<string, string>>;
  readonly decimalCharacter?: '.' | ',';
}

export interface Parsed {
  readonly mode: 'structured' | 'reporting';
  /** In source order, with those inside loops and conditions. Those of a copycode have the line of their INCLUDE. */
  readonly statements: readonly { readonly keyword: string; readonly line: number; readonly column: number }[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface TranslateOptions extends SourceOptions {
  /** Treats Adabas DDMs as Db2 tables. */
  readonly asDb2?: boolean;
  /** The database numbers that stand for Db2. The default is `[250]`. */
  readonly db2Databases?: readonly number[];
}

export interface SqlParameter {
  readonly name: string;
  /** `both` is an INOUT parameter of a procedure; `text` is put into the statement before it is prepared. */
  readonly direction: 'send' | 'receive' | 'both' | 'text';
  /** As in `CHAR` or `DECIMAL`. */
  readonly type: string;
  readonly length: number;
  readonly scale: number;
  readonly nullable: boolean;
}

export interface SqlStatement {
  readonly line: number;
  /** The Natural statement, without the body of its loop. */
  readonly natural: string;
  readonly sql: string;
  /** The receiving fields first, then one for each `?`. */
  readonly parameters: readonly SqlParameter[];
}

export interface Translation {
  readonly statements: readonly SqlStatement[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface BufferFigures {
  /** The statements that can be prepared at one time. */
  readonly statements?: number;
  /** The deepest nesting of database loops. */
  readonly loops?: number;
  /** The file server's blocks for each user. Without it, no file server is used. */
  readonly blocks?: number;
  readonly static?: boolean;
  readonly lobs?: boolean;
  /** The DB2SIZE, in KB, whose free room is wanted. */
  readonly size?: number;
}

export interface BufferSize {
  readonly bytes: number;
  /** The need as a value for DB2SIZE. */
  readonly kilobytes: number;
  readonly fixedBytes: number;
  /** Negative if `size` is below the need. */
  readonly freeBytes: number;
  /** How many fields of either kind one more statement could have. */
  readonly sendingFields: number;
  readonly receivingFields: number;
  readonly warnings: readonly string[];
}

export interface WorkspaceOptions {
  /** The default is the user of the operating system. */
  readonly user?: string;
  /** A time at which the clock stands still, such as `2026-03-01T09:30:00`. */
  readonly clock?: string;
}

export interface Imported {
  readonly libraries: readonly string[];
  readonly objects: number;
  readonly diagnostics: readonly Diagnostic[];
}

export interface RunOptions {
  /** The lines of data for the program's INPUT statements. */
  readonly input?: readonly string[];
  /** The paths of work files and print files, by names such as `CMWKF01`. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface RunResult {
  /** What it has printed. The first line of each page but the first begins with a form feed. */
  readonly lines: readonly string[];
  /** That of TERMINATE, or 0. */
  readonly conditionCode: number;
  /** Whether it has left changes uncommitted, which are then undone. */
  readonly backedOut: boolean;
}

export interface CallResult<Name extends keyof Calls> {
  /** API-MSG-NO. */
  readonly number: number;
  /** API-MSG. */
  readonly message: string;
  /** API-USER-AREA. */
  readonly userArea: string;
  /** Pass them to the next call to get the next chunk of a list. */
  readonly fields: Calls[Name]['fields'];
}

/** It holds nothing open between calls, so it needs no closing. */
export interface Workspace {
  /** As `natdesk import`. */
  importFiles(paths: readonly string[], options?: { readonly library?: string }): Promise<Imported>;
  /** The SQL of an object in a library. */
  translate(library: string, object: string, options?: { readonly asDb2?: boolean }): Promise<Translation>;
  /** The buffer that a library's programs need. */
  db2size(library: string, figures?: BufferFigures): Promise<BufferSize>;
  /** Runs a cataloged program, as `natdesk run`. */
  run(library: string, program: string, options?: RunOptions): Promise<RunResult>;
  /** Plays a keystroke script. Gives the lines of one screen for each `show`. */
  play(script: string): Promise<string[][]>;
  /** Calls an API of PAC or PAA. `func` is API-FUNC. A refusal is a message number, as in Natural. */
  call<Name extends keyof Calls>(
    name: Name,
    func: Calls[Name]['func'],
    fields?: Partial<Calls[Name]['fields']>,
    options?: { readonly userArea?: string },
  ): Promise<CallResult<Name>>;
}
