import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newLibraryProfile } from '../../src/security/library-profiles.ts';
import { Workspace } from '../../src/workspace/workspace.ts';
import { commandIn } from '../support/files.ts';
import { restrict } from '../support/security.ts';

const DEMO = readFileSync('catalog-fixtures/dictionary/demo.json', 'utf8');

test('the dictionary goes in and out through files and pipes', () => {
  const natdesk = commandIn({ 'demo.json': DEMO });
  expect(natdesk('--workspace w dictionary import demo.json --dry-run --json').json()).toEqual({
    dryRun: true,
    stored: false,
    added: 47,
    replaced: 0,
    unchanged: 0,
    kept: 0,
    skipped: 0,
    diagnostics: [],
  });
  expect(natdesk('--workspace w dictionary import -', DEMO).stdout).toBe('Imported: 47 added; 0 warnings.\n');
  expect(natdesk('--workspace w dictionary export --no-stamps').stdout).toBe(DEMO);
  expect(natdesk('--workspace w dictionary export out.json --type ve --json').json()).toMatchObject({ objects: 2 });
  expect(readFileSync(join(natdesk.cwd, 'out.json'), 'utf8')).toContain('"id": "DEMO-AIRPORT",');
});

test('a fault has its file, line and cause', () => {
  const natdesk = commandIn({ 'bad.json': DEMO.replace('"imsType": "P"', '"imsType": "Q"') });
  expect(natdesk('--workspace w dictionary import bad.json')).toMatchObject({
    status: 1,
    stdout: 'Nothing was stored: 1 error, 0 warnings.\n',
    stderr: 'bad.json:9: error (consistency): DA ARTICLE: IMS type must be one of P, L\n',
  });
});

test('commands keep out of a library that the user has no link to', () => {
  const natdesk = commandIn({ 'in/A.NSP': "FETCH 'B'\nEND", 'in/B.NSP': 'END' });
  natdesk('--workspace w --user BOSS import in --library SECRET');
  const workspace = new Workspace(join(natdesk.cwd, 'w'), 'BOSS');
  restrict(workspace, 'EVE').libraries.save({ ...newLibraryProfile('SECRET'), peopleProtected: true });
  workspace.close();
  for (const command of ['export out', 'listsql SECRET A', 'impact B'])
    expect(natdesk(`--workspace w --user EVE ${command}`).stderr).toContain('EVE is not linked to library SECRET');
  expect(natdesk('--workspace w --user EVE xref B --json').json()).toEqual([]);
});
