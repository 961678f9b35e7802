// Lists of a catalog with 100,000 each of tables, columns, indexes, keys and grants: the time from a key to the next screen's text.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, bundledSession, inScratch, measureProcess, printKeyTimes, timeTurns } from './measure.mjs';

const ROWS = 100_000;
const ROUNDS = 200;
const creatorOf = (table) => `APP${table % 100}`;

const unloads = {
  'SYSIBM.SYSTABLES': [
    'CREATOR,NAME,TYPE,DBNAME,TSNAME,COLCOUNT',
    (k) => [creatorOf(k), `T${k}`, k % 10 === 9 ? 'V' : 'T', `DB${k % 200}`, `TS${k}`, 20],
  ],
  'SYSIBM.SYSCOLUMNS': [
    'TBCREATOR,TBNAME,NAME,COLNO,COLTYPE,LENGTH',
    (k) => [creatorOf(k % 5000), `T${k % 5000}`, `C${(k * 7919) % 99_991}`, Math.floor(k / 5000) + 1, 'CHAR', 8],
  ],
  'SYSIBM.SYSINDEXES': [
    'CREATOR,NAME,TBCREATOR,TBNAME,DBNAME',
    (k) => [creatorOf(k), `X${k}`, creatorOf(k), `T${k}`, `DB${k % 200}`],
  ],
  'SYSIBM.SYSKEYS': ['IXCREATOR,IXNAME,COLSEQ,COLNAME', (k) => [creatorOf(k), `X${k}`, 1, 'C0']],
  'SYSIBM.SYSTABAUTH': [
    'TCREATOR,TTNAME,GRANTEE,GRANTOR,SELECTAUTH',
    (k) => [creatorOf(k), `T${k}`, `U${k % 500}`, 'BENCH', 'Y'],
  ],
};

const command = (text) => ({ key: 'ENTER', typed: [['command', text]] });
const press = (key) => ({ key });
const timed = (turn, shows) => ({ ...turn, shows });
const paging = (code, start, key) => [
  [command(code), ...start.map(command)],
  [timed(press(key), /Row [1-9]/)],
  [press('PF3')],
];
const opening = (text, shows) => [[], [timed(command(text), shows), press('PF3')], []];
const following = (code, shows) => [
  [command('TB APP7.T1007')],
  [timed({ key: 'ENTER', typed: [['code.1', code]] }, shows), press('PF3')],
  [press('PF3')],
];

/** The turns before, those that are repeated, and those after. Each begins and ends on the navigator's menu. */
const cases = {
  'open all tables': opening('TB', /Row 0 of 100\d{3} /),
  'open all columns': opening('CO', /Row 0 of 10\d{4} /),
  'open the tables of a creator': opening('TB APP7.*', /Row 0 of 1000 /),
  'open the columns of a table': following('CO', /Row 0 of 20 /),
  'open the indexes of a table': following('IX', /Row 0 of 1 /),
  'open the key columns of a table': following('KC', /Row 0 of 1 /),
  'open the grants of a table': following('UA', /Row 0 of 1 /),
  'open the dependents of a table': following('MX', /Row 0 of 1 /),
  'open the mixed indexes of a table': following('IM', /Row 0 of 2 /),
  'open the data sets of a table': following('DS', /Row 0 of 0 /),
  'open the users of a table': following('US', /Row 0 of 1 /),
  'open all key columns': opening('KC', /Row 0 of 100\d{3} /),
  'page all grants': paging('UA', [], 'PF8'),
  'open all grants': opening('UA', /Row 0 of 100\d{3} /),
  'page tables, from the top': paging('TB', [], 'PF8'),
  'page tables, from the bottom': paging('TB', ['BOTTOM'], 'PF7'),
  'page columns, from the top': paging('CO', [], 'PF8'),
  'page columns, from the bottom': paging('CO', ['BOTTOM'], 'PF7'),
  'page views, from the bottom': paging('VW', ['BOTTOM'], 'PF7'),
  'open all views': opening('VW', /Row 0 of 10000 /),
  'open tables by name alone': opening('TB T777*', /Row 0 of 111 /),
  'jump to the last column': [
    [command('CO')],
    [timed(command('BOTTOM'), /bottom of data/), command('TOP')],
    [press('PF3')],
  ],
};

export const run = () => inScratch(measure);

async function measure(folder) {
  const site = join(folder, 'site');
  for (const [table, [heading, rowOf]] of Object.entries(unloads)) {
    const file = join(folder, 'unload.csv');
    writeFileSync(file, [heading, ...Array.from({ length: ROWS }, (_, k) => rowOf(k))].join('\n'));
    measureProcess([BIN, '--workspace', site, '--user', 'BENCH', 'load', table, file]);
  }
  const product = await bundledSession();
  const workspace = new product.Workspace(site, 'BENCH');
  for (const [name, [before, repeated, after]] of Object.entries(cases)) {
    const turns = [command('N'), ...before, ...Array(ROUNDS).fill(repeated).flat(), ...after];
    const times = await timeTurns(product, workspace, ['SYSDB2'], turns);
    printKeyTimes(name, times);
  }
  workspace.close();
}
