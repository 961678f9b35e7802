/** Plays each script of test/scripts on a fresh demo site. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runSession } from '../../src/apps/natural/next.ts';
import { Playback } from '../../src/drivers/playback.ts';
import { parseScript } from '../../src/drivers/script.ts';
import { loadDemo } from '../../src/library/demo.ts';
import { importPaths } from '../../src/library/import.ts';
import { Display } from '../../src/terminal/display.ts';
import { Disconnected, STANDARD_SIZE } from '../../src/terminal/screen.ts';
import { newWorkspace, STAMP } from '../support/files.ts';

function demoSite() {
  const workspace = newWorkspace();
  loadDemo(workspace, STAMP);
  importPaths(workspace, ['test/scripts/site'], { library: 'TRAPS' }, STAMP);
  return { workspace, user: STAMP.user, clock: () => STAMP.time };
}

test.each(readdirSync('test/scripts').filter((file) => file.endsWith('.keys')))('%s', async (file) => {
  const steps = parseScript(readFileSync(`test/scripts/${file}`, 'utf8'), file);
  const terminal = new Playback(steps, file, () => {});
  const played = runSession({ ...demoSite(), terminal }).then(() => terminal.finish());
  await expect(
    played.catch((error) => [error.message, ...(error.screen ?? [error.stack])].join('\n')),
  ).resolves.toBeUndefined();
});

test('no sequence of keys crashes a dialog', async () => {
  const site = demoSite();
  const texts = [
    '',
    '?',
    '.',
    'S',
    'L',
    'SQ',
    'Y',
    '99',
    '+3',
    'LIST *',
    'L V *',
    'LOGON',
    'LISTSQL SALES',
    'LISTSQL GENRES',
    'DB2SIZE',
    'HELP',
    'SYSERR',
  ];
  const turn = fc.tuple(
    fc.nat(4),
    fc.constantFrom(...texts),
    fc.constantFrom('ENTER', 'ENTER', 'ENTER', 'PA1', ...[1, 2, 3, 4, 6, 7, 8, 9, 10, 11].map((n) => `PF${n}`)),
  );
  const property = fc.asyncProperty(fc.array(turn, { minLength: 20, maxLength: 40 }), async (turns) => {
    const left = [...turns];
    const exchange = async (draw) => {
      const display = new Display(draw(STANDARD_SIZE), STANDARD_SIZE);
      expect(display.lines()[22]).toContain('Enter-PF1');
      if (left.length === 0) throw new Disconnected();
      const [tabs, text, key] = left.pop();
      for (let count = 0; count < tabs; count++) display.edit('TAB');
      display.paste(text);
      return display.reply(key);
    };
    await runSession({ ...site, terminal: { exchange } });
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});
