import type { Outcome } from '../../shared/commands.ts';
import { nextLine } from '../../shared/job-input.ts';
import type { Desk } from '../shell/desk.ts';
import { type Call, type DirectCommand, withoutParameters } from '../shell/direct-command.ts';
import { showDicMenu } from '../shell/screens.ts';

type Dialog = (desk: Desk, rest: string) => Promise<Outcome>;

const exportDialog: Dialog = async (desk, rest) => (await import('./export.ts')).exportDialog(desk, rest);
const importDialog: Dialog = async (desk, rest) => (await import('./import.ts')).importDialog(desk, rest);
const testDialog: Dialog = async (desk, rest) => (await import('./import.ts')).testDialog(desk, rest);

const functions: readonly [code: string, verb: string, about: string, dialog: Dialog][] = [
  ['E', 'EXPORT', 'Write objects to a file', exportDialog],
  ['U', 'UNLOAD', 'The same as EXPORT', exportDialog],
  ['I', 'IMPORT', 'Test a file, and store all of it or nothing', importDialog],
  ['L', 'LOAD', 'The same as IMPORT', importDialog],
  ['T', 'TEST', 'Report what IMPORT would do', testDialog],
];

const NO_PARAMETERS = 'TYPE=';

/** These functions need no parameters, so in a job one often stands right below another. */
async function parametersIn(desk: Desk, { rest }: Call): Promise<string> {
  if (rest || !desk.batch) return rest;
  const line = await nextLine(desk, 'parameters');
  if (!functions.some(([, verb]) => verb === line?.toUpperCase())) return line || NO_PARAMETERS;
  desk.unread = line;
  return NO_PARAMETERS;
}

function menu(desk: Desk): Outcome | Promise<Outcome> {
  if (desk.batch) return undefined;
  return showDicMenu(desk, {
    map: 'sysdic/coordinator/menu',
    functions: Object.fromEntries(functions.map(([code, , , dialog]) => [code, () => dialog(desk, '')])),
  });
}

export const coordinatorCommands: readonly DirectCommand[] = [
  withoutParameters({ verb: 'COORDINATOR', about: 'The menu for export and import', run: menu }),
  ...functions.map(
    ([, verb, about, dialog]): DirectCommand => ({
      verb,
      operands: '[type] [id]',
      about,
      run: async (desk, call) => dialog(desk, await parametersIn(desk, call)),
    }),
  ),
];
