// LIST in a library of 100,000 objects, nearly all with a source: the time from a key to the next screen's text.
import { bundledSession, command, inScratch, opening, timeCases } from './measure.mjs';

const OBJECTS = 100_000;

const ROW = /P0\d{5} +(?:Program|Map)/;
const paging = (start, key) => [start.map((text) => command(text)), [{ key, shows: ROW }]];
const answered = (text, shows) => [[], [command(text, shows)]];
const orders = ['TYPE', 'MODE', 'USER', 'DATE', 'DT', 'TIME', 'SIZE', 'LINES', 'BPSIZE', 'DATSIZE'];

const lists = {
  'LIST *': /1 - 15 of 1000\+/,
  'LIST M *': /P000009 +Map/,
  'LIST P0777*': /1 - 15 of 100\b/,
  'LIST *99999': /1 - 1 of 1\b/,
  'LIST *9999*': /1 - 15 of 19\b/,
  'LIST * USER=U7': /P000057/,
  'LIST * DATE=2020-02-02': /2020-02-02 /,
  'LIST * KIND=/C': /1 - 15 of 100\b/,
  'LIST P0777* SORTED=SIZE': /1 - 15 of 100\b/,
  'LIST M * SORTED=DATE DESC': /Sorted by DATE/,
  'LIST * DATE=2023* SORTED=DATE': /2023-01-01/,
  'LIST EXTENDED *': /ROUTINE-10001/,
  'LIST COUNT *': /Total +100000 +99900 +100000/,
  'LIST COUNT P07*': /Total +10000 /,
  'LIST COUNT M *': /Total +10000 /,
  'LOGON *': /BIG +100000/,
};

const cases = {
  ...Object.fromEntries(Object.entries(lists).map(([text, shows]) => [text, opening(text, shows)])),
  'LIST * SORTED= each of ten orders': [
    [],
    orders.flatMap((order) => opening(`LIST * SORTED=${order}`, /Sorted by/)[1]),
    50,
  ],
  'page from the top': paging(['LIST *'], 'PF8'),
  'page from the bottom': paging(['LIST *', '++'], 'PF7'),
  'page deep in a range': paging(['LIST P*', '++', '-30000'], 'PF8'),
  'page a sorted list': paging(['LIST * SORTED=TYPE', '+20000'], 'PF8'),
  'jump to the bottom': [[command('LIST * SORTED=SIZE')], [command('++', ROW), command('--')]],
  'LOGON BIG': answered('LOGON BIG', /Logon accepted/),
  'SYSMAIN, copy one': opening('SYSMAIN COPY P077777 TO OTHER REPLACE', /P077777 +Program +copied/),
  'SYSMAIN, ask before deleting 100': opening('SYSMAIN DELETE P0777*', /Delete 100 members/),
};

function fill({ system }) {
  system.exec(`
    INSERT INTO libraries (name) VALUES ('BIG');
    INSERT INTO snapshots VALUES (1, x'00', '{}');
    WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k + 1 < ${OBJECTS})
    INSERT INTO sources (library, namespace, name, type, routine, mode, decimal_character, file, saved_by, saved_at, lines, content)
    SELECT 'BIG', 'object', printf('P%06d', k), iif(k % 10 = 9, 'map', iif(k % 20 = 1, 'subroutine', 'program')),
      iif(k % 20 = 1, 'ROUTINE-' || k, NULL), 'structured', '.', '', 'U' || (k % 50),
      strftime('%Y-%m-%dT%H:%M:%S', 1.5e9 + k * 7919 % 99991 * 2000, 'unixepoch'), 40, printf('%.*c', 700 + k * 31 % 1000, '*') FROM n;
    INSERT INTO objects (library, name, type, routine, mode, snapshot, saved_at, cataloged_by, cataloged_at, size, data_size, options)
    SELECT library, name, type, routine, mode, 1, saved_at, saved_by, saved_at, 1200, 100, '{"initial":{},"changed":{}}' FROM sources;
    DELETE FROM sources WHERE name LIKE '%500';`);
}

export const run = () =>
  inScratch(async (folder) => {
    const product = await bundledSession();
    const workspace = new product.Workspace(folder, 'BENCH');
    fill(workspace);
    await timeCases(product, workspace, ['LOGON BIG'], cases);
    workspace.close();
  });
