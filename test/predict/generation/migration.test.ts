import { expect, test } from 'vitest';
import { Adabas } from '../../../src/adabas/adabas.ts';
import { adabasFiles } from '../../../src/adabas/directory.ts';
import { ddm, STAFF } from '../../support/externals.ts';
import { commandIn } from '../../support/files.ts';
import { restrict } from '../../support/security.ts';
import { staffSite } from '../../support/staff.ts';

const MORE = `${STAFF}
  1 BA HUGE                              N 22.7
  1 BB SEEN                              T   12
  1 BC ACTIVE                            L    1
  1 BD RAW                               B    3  N
  1 BE RATE                              F    8
  1 BF ISN                               I    4
  1 BG NOTE                              A
       DY
  1 BH WIDE                              U    4  N U
  1 PH SOUND                             A   20    P
*      NAME(1-20)`;

const FILL = `DEFINE DATA LOCAL 1 V VIEW OF STAFF
  2 STAFF-ID 2 NAME 2 LANG (2) 2 SALARY (3) 2 BONUS (3,2) 2 BORN 2 HUGE 2 SEEN 2 ACTIVE 2 RAW 2 RATE 2 ISN 2 NOTE 2 WIDE END-DEFINE
  STAFF-ID := 'A1' NAME := 'O''HARA' LANG (1) := 'GER' LANG (2) := 'ENG' SALARY (1) := -0.05 SALARY (3) := 9999999.99
  BONUS (1,1) := 10 BONUS (1,2) := 30 BONUS (3,1) := -7 HUGE := -1234567890123456789012.1234567 ACTIVE := TRUE
  MOVE EDITED '19900517' TO BORN (EM=YYYYMMDD) MOVE EDITED '20241231235959' TO SEEN (EM=YYYYMMDDHHIISS) ADD 9 TO SEEN
  RAW := H'00FF01' RATE := 1.5E-3 V.ISN := -2147483648 MOVE ALL 'x' TO NOTE UNTIL 300 WIDE := U'ÄΩ' STORE V
  RESET V STAFF-ID := 'A2' SEEN := T'10:11:12' STORE V RESET V STAFF-ID := 'A3' STORE V END TRANSACTION`;

async function filled() {
  const site = await staffSite(MORE);
  expect(await site.program(FILL)).toEqual([]);
  return site;
}

test('every value arrives, and a program reads it through the new DDMs', async () => {
  const { done, rows, program, dictionary } = await filled();
  const output = await done('GENERATE TO-DB2\nSTAFF,HR,HR');
  expect(output).toContain('4 tables with 11 rows created');
  expect(output).toContain('Descriptor SOUND gets no index');
  expect(rows('SELECT * FROM HR.STAFF ORDER BY ISN')).toEqual([
    [
      '1',
      'A1',
      null,
      "O'HARA",
      '1990-05-17',
      '-1234567890123456789012.1234567',
      '2024-12-31-23.59.59.900000',
      'Y',
      '00FF01',
      '1.5E-3',
      '-2147483648',
      'x'.repeat(300),
      'ÄΩ',
    ],
    ['2', 'A2', null, '', null, '0.0000000', '0001-01-01-10.11.12.000000', 'N', null, '0E0', '0', '', null],
    ['3', 'A3', null, '', null, '0.0000000', null, 'N', null, '0E0', '0', '', null],
  ]);
  const all = (table) =>
    rows(`SELECT * FROM HR.STAFF_${table} ORDER BY 1, 2, 3`).map((row) => row.map(String).join(' '));
  expect(all('LANG')).toEqual(['1 1 GER', '1 2 ENG']);
  expect(all('INCOME')).toEqual(['1 1 -0.05', '1 2 null', '1 3 9999999.99']);
  expect(all('BONUS')).toEqual(['1 1 1 10', '1 1 2 30', '1 3 1 -7']);
  expect(rows('SELECT TBNAME, REFTBNAME, DELETERULE FROM SYSIBM.SYSRELS ORDER BY 1')).toEqual([
    ['STAFF_BONUS', 'STAFF_INCOME', 'C'],
    ['STAFF_INCOME', 'STAFF', 'C'],
    ['STAFF_LANG', 'STAFF', 'C'],
  ]);
  expect(
    rows("SELECT NAME, UNIQUERULE FROM SYSIBM.SYSINDEXES WHERE CREATOR = 'HR' AND UNIQUERULE <> 'P' ORDER BY 1").map(
      (row) => row.join(' '),
    ),
  ).toEqual(['STAFF_LANG_LANG D', 'STAFF_NAME D', 'STAFF_STAFF_ID U', 'STAFF_WIDE N', 'STAFF_X_S2 U']);
  expect([...dictionary.select({ type: 'RL' })]).toHaveLength(3);
  expect((await done('COMPARE TABLES\nHR*\nCOMPARE DDM\nHR*')).match(/No differences/g)).toHaveLength(8);
  const source = `DEFINE DATA LOCAL 1 S VIEW OF HR-STAFF 2 ISN 2 NAME 2 BORN 2 HUGE 1 B VIEW OF HR-STAFF_BONUS 2 PE_INDEX 2 BONUS END-DEFINE
    FIND S WITH STAFF_ID = 'A1' WRITE NOTITLE NAME BORN HUGE FIND B WITH ISN = S.ISN WRITE PE_INDEX BONUS END-FIND END-FIND`;
  expect(await program(source)).toEqual(["O'HARA 1990-05-17 -1234567890123456789012.1234567", '1 10', '1 30', '3 -7']);
});

test('a test, a value that does not fit, a lack of rights and a lack of documentation store nothing', async () => {
  const { site, done, refused, rows, dictionary, ddmText, change } = await filled();
  const traces = () => [
    ...rows("SELECT NAME FROM SYSIBM.SYSTABLES WHERE CREATOR = 'HR'"),
    ...dictionary.select({ type: 'FI', id: 'HR*' }),
    ...(ddmText('HR-STAFF', 'SYSTEM') ?? ''),
  ];
  expect(await done('GENERATE TO-DB2\nSTAFF,HR,TEST=Y')).toContain('11 rows would be created');
  const adabas = new Adabas(site.workspace);
  adabas
    .file(12, 41, () => adabasFiles(site.workspace)[0].fdt)
    .update(3, [{ field: 'AH', occurrences: [1, 1], value: 99999 }]);
  adabas.commit();
  change('STAFF', 'BONUS', { length: 4 });
  expect(await refused('GENERATE TO-DB2\nSTAFF,HR')).toMatch(
    /ISN 3 does not fit STAFF_BONUS: 99999 is out of range for BONUS/,
  );
  change('STAFF', 'RATE', undefined);
  expect(await refused('GENERATE TO-DB2\nSTAFF,HR')).toContain('field BE that is not documented');
  restrict(site.workspace, 'ANN', {}, { external: { DD: 'YNNN' } });
  expect(await refused('GENERATE TO-DB2\nSTAFF,HR', 'ANN')).toContain('no ADD access to external object type DD');
  expect(traces()).toEqual([]);
});

test('a field that is longer than documented keeps its length', async () => {
  const { done, rows, change } = await filled();
  change('STAFF', 'NAME', { length: 2 });
  change('STAFF', 'SALARY', { length: 1 });
  await done('GENERATE TO-DB2\nSTAFF');
  expect(rows('SELECT MAX(NAME), MAX(SALARY) FROM STAFF, STAFF_INCOME')).toEqual([["O'HARA", '9999999.99']]);
});

test('natdesk to-db2', () => {
  const natdesk = commandIn({ 'in/STAFF.NSD': ddm('STAFF', STAFF), 'rows.csv': 'STAFF-ID,LANG(1)\nA1,GER\n' });
  const run = (args, input?) => natdesk(`--workspace w --user ANN ${args}`, input);
  run('import in --library HR');
  run('load STAFF rows.csv');
  run('batch -', 'SYSDIC\nINCORPORATE DDM FUNCTION=I');
  expect(run('to-db2 staff --dry-run').stdout).toContain('CREATE TABLE "ANN"."STAFF_LANG"');
  const { tables, dryRun } = run('to-db2 staff --library hr --json').json();
  expect([dryRun, tables[1]]).toEqual([
    false,
    { table: 'ANN.STAFF_LANG', ddm: 'ANN-STAFF_LANG', library: 'HR', repeats: 'LANG', rows: 1 },
  ]);
  expect(run('to-db2 staff')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Table ANN.STAFF exists already'),
  });
});
