// SYSPAA with 100,000 objects in two deployments, two libraries and ten jobs: from a key to the next screen's text.
import { bundledSession, command, inScratch, opening, timeCases } from './measure.mjs';

const OBJECTS = 100_000;

const ROW = /P0\d{5} +P +LIB\d/;
const paging = (criteria, ...start) => [
  [`REPORT OBJECT ${criteria}`, ...start].map((text) => command(text)),
  [{ key: start.length > 0 ? 'PF7' : 'PF8', shows: ROW }],
];

const lists = {
  'REPORT OBJECT': /1 - \d+ of 1000\+/,
  'REPORT OBJECT APPLICATION=BIG,STATUS=PROD2': /P000001 +P +LIB2/,
  'REPORT OBJECT APPLICATION=*': ROW,
  'REPORT OBJECT LOCATION=*': /P000000 +P +LIB1/,
  'REPORT OBJECT APPLICATION=BIG,LOCATION=LIB2': /P000001 +P +LIB2/,
  'REPORT OBJECT OBJECT=P0777*': /of 100\b/,
  'REPORT OBJECT OBJECT=*99999': /1 - 1 of 1\b/,
  'REPORT OBJECT JOB=7': ROW,
  'REPORT OBJECT STATE=S': /of 10\b/,
  'DISPLAY JOB 7': /10000 objects, 10000 current/,
};

const cases = {
  ...Object.fromEntries(Object.entries(lists).map(([text, shows]) => [text, opening(text, shows)])),
  'page by name': paging(''),
  'page by location, from the bottom': paging('LOCATION=*', '++'),
  'page deep in a range': paging('OBJECT=P*', '++', '-50000'),
  'jump to the bottom': [[command('REPORT OBJECT APPLICATION=*')], [command('++', /P099999/), command('--')]],
};

function fill({ system }) {
  const stamp = { user: 'BENCH', time: '2026-01-01T00:00:00' };
  const details = { event: 'E', origin: 'TEST', pacJob: 'J', authorized: stamp, loaded: stamp, schedule: stamp.time };
  system.exec(`
    INSERT INTO paa_locations VALUES (1, 'N', 'LIB1', '', ''), (2, 'N', 'LIB2', '', '');
    INSERT INTO paa_deployments VALUES (1, 'BIG', 'PROD1', '', ''), (2, 'BIG', 'PROD2', '', '');
    INSERT INTO paa_jobs SELECT key + 1, 1 + key % 2, 'Activated', '${JSON.stringify(details)}' FROM json_each('[${Array(10).fill(0)}]');
    WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k + 1 < ${OBJECTS})
    INSERT INTO paa_objects (job, deployment, location, name, kind, type, form, state, paa_version, pac_version, translation, added_by, added_at)
    SELECT 1 + k % 10, 1 + k % 2, 1 + k % 2, printf('P%06d', k * 7919 % ${OBJECTS}), 'object', 'P', 'R',
      iif(k % 10000 = 9, 'Scheduled', 'Current'), 1, 1, '[]', '', '' FROM n`);
}

export const run = () =>
  inScratch(async (folder) => {
    const product = await bundledSession();
    const workspace = new product.Workspace(folder, 'BENCH');
    fill(workspace);
    await timeCases(product, workspace, ['SYSPAA'], cases);
    workspace.close();
  });
