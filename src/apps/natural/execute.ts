/** RUN, EXECUTE, and a program's name as a command. */
import { UserError } from '../../common/errors.ts';
import { hostOf } from '../../library/runtime-host.ts';
import type { Member } from '../../natural/objects.ts';
import { Machine } from '../../natural/runtime/machine.ts';
import { runProgram } from '../../natural/runtime/runtime.ts';
import type { Outcome } from '../shared/commands.ts';
import { EndOfSession, type Session } from '../shared/session.ts';
import { type Invocation, noSuchObject } from './invocation.ts';
import { ProgramScreens } from './program-screens.ts';

function machineOf(session: Session): Machine {
  const { terminal } = session;
  const copyToSourceArea = (lines: readonly string[]): void => {
    const kept = session.sourceArea?.type === 'text' ? session.sourceArea.text : '';
    const text = kept + lines.map((line) => `${line}\n`).join('');
    session.sourceArea = {
      library: session.library,
      name: '',
      type: 'text',
      text,
      decimal: '.',
      defaultMode: undefined,
      file: '',
    };
  };
  // A LOGON leaves the last application's data and keys behind.
  if (session.machine?.library !== session.library) {
    const host = {
      ...hostOf(session),
      db2: session.db2,
      console: terminal.lines ?? new ProgramScreens(session),
      pause: async () => (await terminal.pause?.()) ?? false,
      copyToSourceArea,
    };
    session.machine = new Machine(host, session.library, session.machine);
  }
  session.machine.db2 = session.connection;
  return session.machine;
}

async function start(session: Session, member: Member, data: readonly string[]): Promise<Outcome> {
  if (member.type !== 'program')
    throw new UserError(`${member.name || 'The source area'} is a ${member.type}. Only a program can be run`);
  const machine = machineOf(session);
  if (data.length > 0) machine.stack.add({ data: data.join(' ') }, true);
  const conditionCode = await runProgram(machine, member);
  if (conditionCode !== undefined) throw new EndOfSession(conditionCode);
  return machine.uncommitted && !machine.stack.top
    ? { text: `${member.name} has ended, and its transaction is still open.` }
    : undefined;
}

function programNamed({ libraries }: Session, library: string, name: string): Member {
  const member = libraries.find(library, name, 'object');
  if (!member) throw noSuchObject(name, library);
  return member;
}

/** What follows the name is data for the program's first INPUT. */
export function runByName({ session, operands: [name = '', ...data] }: Invocation): Promise<Outcome> {
  return start(session, programNamed(session, session.library, name), data);
}

/** `[REPEAT] name [library]`. Without a name, RUN takes the source area. */
export function execute({ session, operands }: Invocation): Promise<Outcome> {
  const [name, library = session.library, surplus] = operands[0] === 'REPEAT' ? operands.slice(1) : operands;
  if (surplus) throw new UserError(`${surplus} is more than the command takes`);
  const member = name ? programNamed(session, library, name) : session.sourceArea;
  if (!member) throw new UserError('The source area is empty. Name a program, or READ one');
  return start(session, member, []);
}
