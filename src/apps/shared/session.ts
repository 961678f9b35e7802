import type { Db2 } from '../../db2/db2.ts';
import type { Libraries } from '../../library/libraries.ts';
import type { Member } from '../../natural/objects.ts';
import type { Draw, Terminal } from '../../terminal/screen.ts';
import type { Clock } from '../../workspace/clock.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** All the state of one user. Many sessions may share a process, so none of it lives in a module. */
export interface Session {
  readonly terminal: Terminal;
  readonly workspace: Workspace;
  readonly libraries: Libraries;
  /** The user's connection to Db2, which is made on first use. */
  readonly db2: () => Promise<Db2>;
  readonly clock: Clock;
  readonly user: string;
  /** Whether a text is a system command, which any command line passes on to NEXT. */
  readonly isSystemCommand: (text: string) => boolean;
  library: string;
  /** The object in the source area. */
  sourceArea: Member | undefined;
  /** The last full screen, which windows are drawn over. */
  background: Draw;
}

/** Leaves all open screens for NEXT, and runs a command there if it has one. */
export class ReturnToNext extends Error {
  constructor(readonly command = '') {
    super(command);
  }
}
