/** What a hurried user gets wrong is named, with its remedy. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandIn, folderWith } from '../support/files.ts';

test('a question to a mistyped workspace comes with a warning', () => {
  const natdesk = commandIn();
  expect(natdesk('--workspace stie check').stderr).toBe('Warning: stie is a new, empty workspace.\n');
});

test('an installation that lacks a part', () => {
  const cwd = folderWith({ 'package.json': '{"type":"module"}' });
  const said = (...words) =>
    spawnSync(process.execPath, ['dist/natdesk.cjs', '--workspace', 'w', ...words], {
      cwd,
      input: '',
      encoding: 'utf8',
    }).stderr;
  cpSync('dist', join(cwd, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.map') });
  for (const part of ['package.json', 'lib', 'build/Release/better_sqlite3.node'])
    cpSync(join('node_modules/better-sqlite3', part), join(cwd, 'node_modules/better-sqlite3', part), {
      recursive: true,
    });
  for (const name of readdirSync('node_modules').filter((each) => !existsSync(join(cwd, 'node_modules', each))))
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name));
  rmSync(join(cwd, 'node_modules/iconv-lite'));

  expect(said('--encoding', 'cp1251', 'sql')).toContain('natdesk: a part of natdesk is missing. Install it again');
  expect(said('play', '-')).toMatch(/Cannot show the screen .*: a part of natdesk is missing/);
  rmSync(join(cwd, 'node_modules/better-sqlite3/build'), { recursive: true });
  expect(said('ntdb')).toMatch(/^natdesk: SQLite has not been built .* "npm rebuild better-sqlite3" in .*\n$/);
});

test("a CSV work file's faults have their line", () => {
  const natdesk = commandIn({
    'T/ROWS.NSP': `DEFINE DATA LOCAL 1 #ID (N4) 1 #TEXT (A) DYNAMIC END-DEFINE DEFINE WORK FILE 1 TYPE 'CSV'
      READ WORK FILE 1 #ID #TEXT EXAMINE #TEXT FOR H'0A' REPLACE '/' PRINT NOTITLE #ID #TEXT END-WORK END`,
  });
  natdesk('--workspace w import T');
  const read = (text) => natdesk(`--workspace w run T ROWS --dd CMWKF01=${join(folderWith({ in: text }), 'in')}`);
  const { stdout, stderr } = read('1;"a;""\r\nb"\r\n2;3.5" disk\r\n3,c\r\n');
  expect(stdout.split('\n').map((line) => line.trim())).toEqual(['1 a;"/b', '2 3.5" disk', '']);
  expect(stderr).toMatch(/'3,c' in line 4 of \S+ does not fit #ID\. Cells are separated by ';'/);
  expect(read('1;a\n2;"b\n3;c\n').stderr).toMatch(/The quotation mark in line 2 of \S+ is not closed/);
});
