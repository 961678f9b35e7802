/** Versioned objects: the functions, and their menus. */
import { keyOf, naturalTypes } from '../../../pac/control/items.ts';
import { type Criteria, everyVersion, selectVersions, versionNamed } from '../../../pac/history/selection.ts';
import type { Outcome } from '../../shared/commands.ts';
import type { Fields } from '../../shared/form.ts';
import type { Desk } from '../shell/desk.ts';
import { applicationInput, choicesOf, type Input, type Run } from '../shell/inputs.ts';
import { showPacMenu } from '../shell/screens.ts';
import { logMenu } from './logs.ts';
import { showDetails, showHistory, showXref } from './reports.ts';
import { showSource } from './source.ts';
import { showVersions } from './version-list.ts';

const objectInput: Input = { name: 'object', label: 'Object', length: 32, hint: '(or a range)' };

export const versionInputs = (desk: Desk): Input[] => [
  applicationInput(desk),
  objectInput,
  { name: 'version', label: 'Version', length: 4 },
  { name: 'type', label: 'Type', length: 4, choices: () => choicesOf(naturalTypes) },
  {
    name: 'status',
    label: 'Status',
    length: 32,
    choices: (fields) =>
      desk.pac.links
        .all()
        .filter(({ application }) => application === fields.get('application'))
        .map(({ status, library }) => ({ code: status, about: library })),
  },
];

const criteriaIn = (fields: Fields): Criteria => ({
  application: fields.required('application', 'an application'),
  object: fields.typed.object?.trim(),
  number: fields.number('version', 1, 9999),
  type: fields.get('type'),
  status: fields.get('status'),
});

function oneIn(fields: Fields): Criteria {
  const criteria = criteriaIn(fields);
  fields.required('object', 'the name of an object');
  return criteria;
}

const NOTHING = { text: 'Nothing was found.' };

/** A user who has named many objects chooses among them. A job prints them all. */
const history: Run = (desk, fields) => {
  const criteria = criteriaIn(fields);
  const objects: Criteria = { ...criteria, number: criteria.number ?? (criteria.status ? undefined : 'latest') };
  const selection = selectVersions(desk.pac, objects);
  const found = selection.keyed.count(2);
  if (found === 0) return NOTHING;
  if (found > 1 && !desk.batch) return showVersions(desk, objects, 'H');
  const each = new Map(everyVersion(selection).map((version) => [keyOf(version), version]));
  return showHistory(
    desk,
    [...each.values()].flatMap((version) => desk.pac.versions.of(version.application, version)),
  );
};

const xref: Run = (desk, fields) => {
  const criteria = criteriaIn(fields);
  const selection = selectVersions(desk.pac, criteria);
  const found = selection.keyed.count(2);
  if (found === 0) return NOTHING;
  return found > 1 && !desk.batch ? showVersions(desk, criteria, 'X') : showXref(desk, everyVersion(selection));
};

const select: Run = (desk, fields) => showVersions(desk, criteriaIn(fields));
const display: Run = (desk, fields) => showDetails(desk, versionNamed(desk.pac, oneIn(fields)), fields.get('status'));
const source: Run = (desk, fields) => showSource(desk, versionNamed(desk.pac, oneIn(fields)));

export const versionFunctions = [
  { code: 'S', verb: 'SELECT', entity: 'OBJECT', about: 'Select object versions', run: select },
  { code: 'D', verb: 'DISPLAY', entity: 'VERSION', about: 'Display a version', run: display },
  { code: 'L', verb: 'DISPLAY', entity: 'SOURCE', about: 'List the source of a version', run: source },
  { code: 'H', verb: 'SELECT', entity: 'HISTORY', about: 'Object audit history', run: history },
  { code: 'X', verb: 'SELECT', entity: 'XREF', about: 'XRef data of versions', run: xref },
] as const;

function maintenanceMenu(desk: Desk, { typed: { application = '', object = '' } }: Fields): Promise<Outcome> {
  const obeying =
    (command: string) =>
    (fields: Fields): Promise<Outcome> =>
      desk.obey(
        `${command} APPLICATION=${fields.required('application', 'an application')}, OBJECT='${fields.typed.object?.trim() || '*'}'`,
      );
  return showPacMenu(desk, {
    title: 'Object Version Maintenance',
    help: 'syspac/history/maintenance',
    inputs: [applicationInput(desk), objectInput],
    typed: { application, object },
    functions: [
      { code: 'C', about: 'Change control logs', run: ({ typed }) => logMenu(desk, { ...typed, code: '' }) },
      { code: 'H', about: 'Object audit history', run: (fields) => history(desk, fields) },
      { code: 'L', about: 'Logged (removed) versions', run: obeying('SELECT REMOVED') },
      { code: 'P', about: 'Purge versions', run: obeying('PURGE VERSION') },
    ],
  });
}

export const versionMenu = (desk: Desk): Promise<Outcome> =>
  showPacMenu(desk, {
    title: 'Versioned Objects',
    help: 'syspac/history/versions',
    inputs: versionInputs(desk),
    functions: [
      ...versionFunctions.map(({ code, about, run }) => ({ code, about, run: (fields: Fields) => run(desk, fields) })),
      { code: 'M', about: 'Object version maintenance', run: (fields) => maintenanceMenu(desk, fields) },
    ],
  });
