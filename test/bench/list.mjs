// LIST in a library of 100,000 objects, each with a source: the time from a key to the next screen's text.
import { bundledSession, inScratch, median, timeTurns } from './measure.mjs';

const OBJECTS = 100_000;
const ROUNDS = 40;

const command = (text, shows) => ({ key: 'ENTER', typed: [['command', text]], shows });
const opening = (text, shows) => [[], [command(text, shows), { key: 'PF3' }]];
const paging = (start, key) => [start.map((text) => command(text)), [{ key, shows: /P0\d{5} +(?:Program|Map)/ }]];

/** The turns before, and those that are repeated. */
const cases = {
  'LIST *': opening('LIST *', /1 - 15 of 1000\+/),
  'LIST M *': opening('LIST M *', /P000009 +Map/),
  'LIST P0777*': opening('LIST P0777*', /1 - 15 of 100\b/),
  'LIST *99999': opening('LIST *99999', /1 - 1 of 1\b/),
  'page from the top': paging(['LIST *'], 'PF8'),
  'page from the bottom': paging(['LIST *', '++'], 'PF7'),
  'jump to the bottom': [[command('LIST *')], [command('++', /P099999/), command('--')]],
  'LIST * SORTED=DATE': opening('LIST * SORTED=DATE', /Sorted by DATE/),
  'page a sorted list': paging(['LIST * SORTED=DATE'], 'PF8'),
};

function fill({ system }) {
  system.exec(`
    INSERT INTO libraries (name) VALUES ('BIG');
    INSERT INTO snapshots VALUES (1, x'00', '{}');
    WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k + 1 < ${OBJECTS})
    INSERT INTO sources (library, namespace, name, type, mode, decimal_character, file, saved_by, saved_at, lines, content)
    SELECT 'BIG', 'object', printf('P%06d', k), iif(k % 10 = 9, 'map', 'program'), 'structured', '.', '', 'U' || (k % 50),
      strftime('%Y-%m-%dT%H:%M:%S', 1.5e9 + k * 7919 % 99991 * 2000, 'unixepoch'), 40, printf('%.1200c', '*') FROM n;
    INSERT INTO objects (library, name, type, mode, snapshot, saved_at, cataloged_by, cataloged_at, size, data_size, options)
    SELECT library, name, type, mode, 1, saved_at, saved_by, saved_at, 1200, 100, '{"initial":{},"changed":{}}' FROM sources;`);
}

export const run = () =>
  inScratch(async (folder) => {
    const product = await bundledSession();
    const workspace = new product.Workspace(folder, 'BENCH');
    fill(workspace);
    for (const [name, [before, repeated]] of Object.entries(cases)) {
      const times = await timeTurns(
        product,
        workspace,
        ['LOGON BIG'],
        [...before, ...Array(ROUNDS).fill(repeated).flat()],
      );
      console.log(`${name}: median ${median(times).toFixed(1)} ms, slowest ${Math.max(...times).toFixed(1)} ms`);
    }
    workspace.close();
  });
