import { UserError } from '../../../common/errors.ts';
import { machinesIn, requireMachine } from '../../../predict/settings/places.ts';
import type { Outcome } from '../../shared/commands.ts';
import { choose } from '../../shared/windows.ts';
import { type Desk, environmentOf } from '../shell/desk.ts';
import { type DirectCommand, oneSubject, withoutParameters } from '../shell/direct-command.ts';
import { choicesOf } from '../shell/value-lists.ts';
import { defaultsMenu, generalDefaults } from './defaults.ts';
import { activateProfile, defaultProfileMenu, profileMenu } from './profile.ts';

async function setMachine(desk: Desk, operand: string): Promise<Outcome> {
  const { dictionary, session, profile } = desk;
  const { network, virtualMachine: current } = environmentOf(desk);
  const pick = async (): Promise<string | undefined> =>
    (await choose(session, choicesOf(machinesIn(dictionary, network)), 'Select a virtual machine'))?.code;
  const virtualMachine = operand === '*' && !desk.batch ? await pick() : dictionary.objects.idOf(operand);
  if (virtualMachine) {
    requireMachine(dictionary, network, virtualMachine);
    desk.profile = { ...profile, maintenance: { ...profile.maintenance, virtualMachine } };
  }
  return { text: `The current virtual machine is ${virtualMachine || current}.` };
}

export const settingCommands: readonly DirectCommand[] = [
  {
    verb: 'PROFILE',
    operands: '[user | SYSTEM]',
    about: 'Change the active profile, or activate one',
    run: (desk, { rest }) => (rest ? activateProfile(desk, rest.replace(/\.$/, '').toUpperCase()) : profileMenu(desk)),
  },
  {
    verb: 'DEFAULTS',
    about: 'The Defaults menu',
    run: (desk, { rest }) => {
      if (rest) throw new UserError(`${rest.toUpperCase()} is no kind of defaults. "? DEFAULTS" lists them`);
      return defaultsMenu(desk);
    },
  },
  {
    verb: 'DEFAULTS',
    operands: '[code]',
    about: 'Change the general defaults',
    subjects: oneSubject('GENERAL', 'General defaults'),
    run: (desk, { rest }) => generalDefaults(desk, rest),
  },
  withoutParameters({
    verb: 'DEFAULTS',
    about: 'Change the profile SYSTEM',
    subjects: oneSubject('PROFILE', 'Default profile'),
    run: defaultProfileMenu,
  }),
  {
    verb: 'SET',
    operands: '[ID]',
    about: "Set the session's virtual machine",
    subjects: oneSubject('VM', 'Virtual machine'),
    run: (desk, { rest }) => setMachine(desk, rest),
  },
];
