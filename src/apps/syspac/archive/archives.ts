import { plural } from '../../../common/text.ts';
import { finalizeArchive, versionsIn } from '../../../pac/archive/archives.ts';
import { named } from '../../../pac/archive/purge.ts';
import { labelOf } from '../../../pac/control/items.ts';
import type { Archive, Stamped } from '../../../pac/entities.ts';
import type { Message } from '../../../terminal/screen.ts';
import { stampText } from '../../../workspace/visitor.ts';
import type { Outcome } from '../../shared/commands.ts';
import { FieldError, Fields } from '../../shared/form.ts';
import { confirm } from '../../shared/windows.ts';
import type { Desk } from '../shell/desk.ts';
import { fileInput, type Input, parametersIn } from '../shell/inputs.ts';
import { showOutput, showTable } from '../shell/output.ts';
import { showPacMenu } from '../shell/screens.ts';

const HELP = 'syspac/archives';

const nameInput = ({ pac }: Desk): Input => ({
  name: 'archive',
  keyword: 'NAME',
  label: 'Archive event',
  length: 32,
  choices: () => pac.archives.all().map(({ name, application }) => ({ code: name, about: application })),
});

function display(desk: Desk, archive: Stamped<Archive>): Promise<void> {
  const labels = versionsIn(desk.pac, archive).map(labelOf);
  const lines = [
    `Event ......... ${archive.name}`,
    `Application ... ${archive.application}`,
    `Archived ...... ${stampText(archive.added)}`,
    `Finalized ..... ${stampText(archive.finalized) || 'No'}`,
    `Work file ..... ${desk.session.workspace.files.shown(archive.path)}`,
    '',
    ...(labels.length > 0 ? labels : ['All its versions have been restored or retired.']),
  ];
  return showOutput(desk, { title: 'Display Archive', lines });
}

async function finish(desk: Desk, archive: Archive, file = ''): Promise<Message | undefined> {
  const versions = plural(versionsIn(desk.pac, archive).length, 'version');
  if (!desk.batch && !(await confirm(desk.session, `Purge the code of ${versions} from Control?`))) return undefined;
  finalizeArchive(desk.pac, archive.name, file);
  return { text: `Archive ${archive.name} is finalized: the code of ${versions} has left Control.` };
}

function chosen({ pac }: Desk, fields: Fields): Stamped<Archive> {
  if (!fields.get('archive')) throw new FieldError('archive', 'Name an archiving event');
  return pac.archives.get(fields.get('archive'));
}

const select = (desk: Desk, fields: Fields): Promise<Message | undefined> =>
  showTable(desk, {
    title: 'Select Archive',
    help: HELP,
    columns: [
      { heading: 'Event', width: 22, cell: ({ name }) => name },
      { heading: 'Application', width: 20, cell: ({ application }) => application },
      { heading: 'Archived', width: 10, cell: ({ added }) => added.time.slice(0, 10) },
      { heading: 'Finalized', width: 10, cell: ({ finalized }) => finalized?.time.slice(0, 10) ?? '' },
      { heading: 'Versions', width: 8, right: true, cell: (archive) => String(versionsIn(desk.pac, archive).length) },
    ],
    rows: () => named(desk.pac.archives.all(), fields.get('archive') || '*'),
    lineCommands: [
      { name: 'D', about: 'Display', run: (archive) => display(desk, archive) },
      { name: 'F', about: 'Finalize', fits: ({ finalized }) => !finalized, run: (archive) => finish(desk, archive) },
    ],
  });

const displayChosen = (desk: Desk, fields: Fields): Promise<void> => display(desk, chosen(desk, fields));

const finishChosen = (desk: Desk, fields: Fields): Promise<Message | undefined> =>
  finish(desk, chosen(desk, fields), fields.asTyped('file'));

const asCommand =
  (run: (desk: Desk, fields: Fields) => Promise<Outcome>, ...more: Input[]) =>
  (desk: Desk, rest: string): Promise<Outcome> =>
    run(desk, new Fields(parametersIn(rest, [nameInput(desk), ...more])));

export const selectArchives = asCommand(select);
export const displayArchive = asCommand(displayChosen);
export const finalize = asCommand(finishChosen, fileInput);

export const archiveMenu = (desk: Desk): Promise<Outcome> =>
  showPacMenu(desk, {
    title: 'Archives',
    help: HELP,
    inputs: [nameInput(desk), fileInput],
    functions: [
      { code: 'D', about: 'Display archive', run: (fields) => displayChosen(desk, fields) },
      { code: 'F', about: 'Finalize archive', run: (fields) => finishChosen(desk, fields) },
      { code: 'S', about: 'Select archive', run: (fields) => select(desk, fields) },
    ],
  });
