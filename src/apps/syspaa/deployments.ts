import { timeText } from '../../common/text.ts';
import { deploymentOf, lastLoadOf, locationsOf } from '../../pac/paa/deployments.ts';
import { type Deployment, deploymentNumbered, locationKinds } from '../../pac/paa/records.ts';
import { selectDeployments } from '../../pac/paa/select.ts';
import { stampText } from '../../workspace/visitor.ts';
import type { Outcome } from '../shared/commands.ts';
import type { Fields } from '../shared/form.ts';
import { command, type Desk, type PacCommand } from '../syspac/shell/desk.ts';
import { withParameters } from '../syspac/shell/inputs.ts';
import { showOutput, tableLines } from '../syspac/shell/output.ts';
import { showPacMenu } from '../syspac/shell/screens.ts';
import { listJobs } from './jobs.ts';
import { listObjects } from './objects.ts';
import { deploymentCriteriaIn, deploymentInputs, recordsOf, sheet, showRecords } from './parts.ts';

const help = 'syspaa/deployments';

function displayDeployment(desk: Desk, deployment: Deployment): Promise<void> {
  const { pac } = desk;
  const { number, application, status } = deployment;
  const { table, modified } = pac.links.get(application, status);
  const lines = [
    ...sheet({
      Application: application,
      Status: status,
      'Translation table': table,
      'Last load': timeText(lastLoadOf(pac, number)),
      Added: stampText(deployment),
      Modified: stampText(modified),
    }),
    '',
    ...tableLines(
      [
        { heading: 'Kind', width: 7, cell: ({ kind }) => locationKinds[kind] },
        { heading: 'Location', width: 60, cell: ({ name }) => name },
      ],
      locationsOf(pac, number),
    ),
  ];
  return showOutput(desk, { title: 'Display Deployment', help, lines });
}

const select = (desk: Desk, fields: Fields, administers: boolean): Promise<Outcome> =>
  showRecords(desk, {
    title: 'Select Deployments',
    help,
    ...recordsOf(desk.pac, selectDeployments(desk.pac, deploymentCriteriaIn(fields)), deploymentNumbered),
    columns: [
      { heading: 'Application', width: 32, cell: ({ application }) => application },
      { heading: 'Status', width: 32, cell: ({ status }) => status },
      { heading: 'Last load', width: 10, cell: ({ number }) => lastLoadOf(desk.pac, number).slice(0, 10) },
      {
        heading: 'Locations',
        width: 0,
        onPaper: true,
        cell: ({ number }) =>
          locationsOf(desk.pac, number)
            .map(({ name }) => name)
            .join(' '),
      },
    ],
    lineCommands: [
      { name: 'D', about: 'Display', run: (deployment) => displayDeployment(desk, deployment) },
      { name: 'J', about: 'Jobs', run: (deployment) => listJobs(desk, deployment, administers) },
      {
        name: 'O',
        about: 'Current objects',
        run: ({ application, status }) => listObjects(desk, { application, status, state: 'C' }),
      },
    ],
  });

function display(desk: Desk, fields: Fields): Promise<void> {
  const application = fields.required('application', 'the name of an application');
  const status = fields.required('status', 'the name of a status');
  return displayDeployment(desk, deploymentOf(desk.pac, { application, status }));
}

export const deploymentMenu = (desk: Desk, administers: boolean): Promise<Outcome> =>
  showPacMenu(desk, {
    title: 'Deployments',
    help,
    inputs: deploymentInputs,
    functions: [
      { code: 'S', about: 'Select Deployments', run: (fields) => select(desk, fields, administers) },
      { code: 'D', about: 'Display Deployment', run: (fields) => display(desk, fields) },
    ],
  });

export const deploymentCommands = (administers: () => boolean): PacCommand[] => [
  command(
    'REPORT',
    'DEPLOYMENT',
    'List deployments',
    withParameters(deploymentInputs, (desk, fields) => select(desk, fields, administers())),
  ),
  command('DISPLAY', 'DEPLOYMENT', 'Show a deployment and its locations', withParameters(deploymentInputs, display)),
];
