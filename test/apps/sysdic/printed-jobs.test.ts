/** The batch examples of the vendor's manuals, on the demo site and with nothing before them. */
import { expect, test } from 'vitest';
import { job } from '../../support/predict.ts';
import { demoFolders, siteIn } from '../../support/site.ts';

const demoFolder = demoFolders();

test.each([
  ['COMPARE FDT\nDB=TEST,LIST-FIELD=D', '2 files compared, 0 different'],
  ['COMPARE FDT\n,TEST,,,,,,,,,D', '2 files compared, 0 different'],
  ['IMPLEMENT FILE\nFUNCTION=X , PLAN-ID=IMP-TEST\nIMPLEMENT FILE\nD , IMP-TEST', '4 tasks executed'],
])('%j runs', async (input, expected) => {
  const { output, errors, conditionCode } = await job(siteIn(demoFolder()), input);
  expect([errors, conditionCode]).toEqual([[], 0]);
  expect(output).toContain(expected);
});

test("COMPARE is Predict's before any word of its types, and else the compare utility", async () => {
  const site = siteIn(demoFolder());
  expect((await job(site, 'COMPARE VIEWS\nLIST-FILE=X')).errors).toEqual([expect.stringContaining('LIST-FILE: Enter')]);
  expect((await job(site, 'COMPARE SALARIES:1 SALARIES:2')).output).toContain('NATURAL COMPARE UTILITY');
});
