/** The NEXT prompt: where a session begins and ends. */
import { Libraries } from '../../library/libraries.ts';
import { SYSTEM_LIBRARY } from '../../library/names.ts';
import { Disconnected, type Message } from '../../terminal/screen.ts';
import { attempt, splitCommand, usageOf } from '../shared/commands.ts';
import { failure, show, unhandled } from '../shared/panel.ts';
import { Cancel, ReturnToNext, type Session } from '../shared/session.ts';
import { confirm } from '../shared/windows.ts';
import { findSystemCommand, systemCommands, whyNoCommand } from './system-commands.ts';

const NATURAL = '***** NATURAL *****';

export type Connection = Pick<Session, 'terminal' | 'printer' | 'workspace' | 'clock' | 'user'>;

/** Runs one user's session until FIN, or until the terminal goes away. `stacked` commands run first. */
export async function runSession(connection: Connection, stacked: readonly string[] = []): Promise<void> {
  const { workspace, user, clock } = connection;
  const libraries = new Libraries(workspace);
  const session: Session = {
    ...connection,
    libraries,
    db2: async () => (session.connection ??= new (await import('../../db2/db2.ts')).Db2(workspace, user, clock)),
    isSystemCommand: (text) => findSystemCommand(splitCommand(text)[0]) !== undefined,
    library: libraries.names()[0] ?? SYSTEM_LIBRARY,
    sourceArea: undefined,
    banner: NATURAL,
    depth: 0,
    background: () => ({ fields: [] }),
  };
  try {
    await converse(session, [...stacked]);
  } finally {
    session.connection?.close();
  }
}

async function converse(session: Session, pending: string[]): Promise<void> {
  const { libraries } = session;
  let message: Message | undefined =
    libraries.names().length > 0
      ? undefined
      : { text: 'The workspace is empty. "natdesk import PATH" or "natdesk demo" fills it.' };

  for (;;) {
    try {
      const answer: string | Message | undefined = pending.shift() ?? (await prompt(session, message));
      if (typeof answer !== 'string') {
        message = answer;
        continue;
      }
      const [word, operands] = splitCommand(answer);
      const command = findSystemCommand(word);
      if (command?.name === 'FIN') return;
      message = command
        ? await attempt(() => command.run({ session, operands }))
        : failure(whyNoCommand(session, word));
      if (message?.error) pending.length = 0;
    } catch (error) {
      if (error instanceof Disconnected) return;
      if (!(error instanceof ReturnToNext || error instanceof Cancel)) throw error;
      message = undefined;
      pending.splice(0, pending.length, ...(error instanceof ReturnToNext && error.command ? [error.command] : []));
    } finally {
      session.banner = NATURAL;
    }
  }
}

/** The command that the user gives, or what to tell them instead. */
async function prompt(session: Session, message: Message | undefined): Promise<string | Message | undefined> {
  const listed = systemCommands.filter(({ about }) => about);
  const values = { usage: listed.map(usageOf), about: listed.map(({ about }) => about) };
  const answer = await show(session, { map: 'natural/next', values: () => values, message, unattended: () => null });
  if (answer.key === 'PF1' || answer.command === '?') return 'HELP';
  if (answer.key === 'PF3' || answer.command === '.')
    return (await confirm(session, 'End this Natural session?')) ? 'FIN' : undefined;
  return answer.key === 'ENTER' ? answer.command || undefined : unhandled(session, answer);
}
