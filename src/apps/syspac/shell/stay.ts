/** A user's stay in SYSPAC or SYSPAA: the way in, direct commands, and the input of a job. */
import { UserError } from '../../../common/errors.ts';
import { Pac } from '../../../pac/pac.ts';
import { Gate } from '../../../security/gate.ts';
import type { Message } from '../../../terminal/screen.ts';
import { attempt, type Outcome } from '../../shared/commands.ts';
import { firstWord, type Reading, readingsOf, withoutParameters, withVerb } from '../../shared/direct-command.ts';
import { nextLine } from '../../shared/job-input.ts';
import { Cancel, ReturnToNext, type Session } from '../../shared/session.ts';
import { choose } from '../../shared/windows.ts';
import { command, type Desk, type PacCommand, type Product, ToMainMenu } from './desk.ts';
import { showOutput } from './output.ts';

class EndOfStay extends Error {}

function leave(how: Error): never {
  throw how;
}

function listCommands(desk: Desk, commands: readonly PacCommand[]): Promise<void> {
  const lines = commands.map(
    ({ verb, subjects, about }) => `${`${verb} ${subjects?.(desk)[0]?.code ?? ''}`.padEnd(26)}${about}`,
  );
  return showOutput(desk, { title: 'Direct Commands', lines: lines.sort() });
}

function commandsOf({ commands }: Product): PacCommand[] {
  const all = [...commands];
  const common = [
    command('MENU', '', 'Go to the main menu', (desk, rest) => (rest ? desk.obey(rest) : leave(new ToMainMenu()))),
    withoutParameters(command('END', '', 'Return to Natural', () => leave(new EndOfStay()))),
    command('FIN', '', 'End the Natural session', () => leave(new ReturnToNext('FIN'))),
    command('??', '', 'List the commands', (desk) => listCommands(desk, all)),
  ];
  all.push(...common.filter(({ verb }) => !commands.some((own) => own.verb === verb)));
  return all;
}

/** For a command that names no entity. */
async function chosenAmong(desk: Desk, readings: readonly Reading<Desk>[]): Promise<Reading<Desk> | undefined> {
  const [first] = readings as [Reading<Desk>];
  if (readings.length === 1) return first;
  const choices = readings.flatMap((reading) => (reading.subject ? { ...reading.subject, reading } : []));
  if (!desk.batch && !first.rest) return (await choose(desk.session, choices, 'Select an entity'))?.reading;
  throw new UserError(`${first.command.verb} must be followed by one of ${choices.map(({ code }) => code).join(', ')}`);
}

async function dispatch(desk: Desk, commands: readonly PacCommand[], line: string): Promise<Outcome> {
  // In delimiter mode, commas part the words of the command too.
  const text = line.trim().replace(/^([A-Z]+),(?:([A-Z-]+)(?:,|$))?/i, '$1 $2 ');
  const readings = readingsOf(desk, commands, text);
  // A wrong verb such as DELETE must not hand the rest of a job to Natural.
  const mayLeave = !desk.batch || /^(?:LOGON|SYS)/i.test(text);
  if (readings.length === 0 && mayLeave && desk.session.isSystemCommand(text)) throw new ReturnToNext(line);
  if (readings.length === 0) throw new UserError(`${firstWord(text)[0]} is no command here. ?? lists them`);
  const reading = await chosenAmong(desk, readings);
  return reading?.command.run(desk, { subject: reading.subject?.code ?? '', rest: reading.rest });
}

function openDesk(session: Session, product: Product): Desk {
  const commands = commandsOf(product);
  const desk: Desk = {
    session,
    pac: new Pac(session),
    batch: session.terminal.lines !== undefined,
    unread: undefined,
    obey: (text) => dispatch(desk, commands, text),
    isCommand: (text) => withVerb(commands, firstWord(text.replace(',', ' '))[0]).length > 0,
  };
  return desk;
}

/** Runs `work`, from which the user may ask for the main menu at any depth. */
async function belowMainMenu(work: () => Promise<Outcome>): Promise<{ message?: Message; wantsMenu?: boolean }> {
  try {
    return { message: await attempt(work) };
  } catch (error) {
    if (error instanceof ToMainMenu || error instanceof Cancel) return { wantsMenu: error instanceof ToMainMenu };
    throw error;
  }
}

async function runJob(desk: Desk): Promise<void> {
  for (let message: Message | undefined; ; ) {
    const line = await nextLine(desk, 'command', message);
    if (line === undefined || line === '.') return;
    ({ message } = await belowMainMenu(() => desk.obey(line)));
  }
}

async function visit(desk: Desk, product: Product, first: string): Promise<Outcome> {
  if (first) {
    desk.unread = first;
    const line = desk.batch ? await nextLine(desk, 'command') : first;
    const { message, wantsMenu } = await belowMainMenu(() => desk.obey(line ?? first));
    if (!wantsMenu) return message;
  }
  if (desk.batch) return runJob(desk);
  for (;;) {
    const { message, wantsMenu } = await belowMainMenu(() => product.mainMenu(desk));
    if (!wantsMenu) return message;
  }
}

/** With a command, it runs that and returns. Without, it shows the main menu, or reads the commands of the job. */
export async function stay(session: Session, product: Product, first = ''): Promise<Outcome> {
  new Gate(session).requireLink(product.library);
  const desk = openDesk(session, product);
  const { banner } = session;
  session.banner = product.banner(desk.pac);
  try {
    return await visit(desk, product, first);
  } catch (error) {
    if (error instanceof EndOfStay) return undefined;
    throw error;
  } finally {
    session.banner = banner;
  }
}
