import { expect, test } from 'vitest';
import { commandIn } from '../support/files.ts';

const SCRIPT = `CREATE TABLE T (K INT NOT NULL PRIMARY KEY, NOTE VARCHAR(9), PAY DEC(5,2));
INSERT INTO T VALUES (1, '=A1', -2.5), (20, NULL, 100);
INSERT INTO T (K) VALUES (1);
SELECT * FROM T;`;

test('sql runs every statement, reports the failed ones, and commits', () => {
  const natdesk = commandIn({ 'a.sql': SCRIPT });
  const { status, stdout, stderr } = natdesk('--workspace w sql a.sql');
  expect(stdout.split('\n')).toEqual([
    'CREATE TABLE done.',
    '2 rows inserted.',
    ' K  NOTE     PAY',
    '--  ----  ------',
    ' 1  =A1    -2.50',
    '20  -     100.00',
    '2 rows.',
    '',
    '',
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a.sql:3:1: error SQLCODE -803, SQLSTATE 23505: /)]);
  expect(natdesk('--workspace w sql --csv', 'SELECT * FROM T').stdout).toBe("K,NOTE,PAY\n1,'=A1,-2.50\n20,,100.00\n");
});

test('sql --json has one entry a statement', () => {
  expect(commandIn()('--workspace w --json sql', SCRIPT).json()).toMatchObject([
    { sqlcode: 0, sqlstate: '00000', columns: [], rows: [] },
    { sqlcode: 0, count: 2 },
    { sqlcode: -803, sqlstate: '23505', line: 3 },
    {
      columns: ['K', 'NOTE', 'PAY'],
      rows: [
        ['1', '=A1', '-2.50'],
        ['20', null, '100.00'],
      ],
    },
  ]);
});

test('load takes the name of a DDM, and standard input', () => {
  const natdesk = commandIn();
  expect(natdesk('--json load shop-customer -', 'CUSTOMER_NO,NAME,CITY\n900,New,Ely').json()).toMatchObject({
    table: 'SHOP.CUSTOMER',
    rows: 1,
  });
  expect(natdesk('load SHOP.CUSTOMER missing.csv')).toMatchObject({
    status: 1,
    stderr: 'natdesk: Cannot read missing.csv: no such file or folder\n',
  });
});

test('the collation can be changed while tables have rows and indexes', () => {
  const natdesk = commandIn();
  const order = () => natdesk('--workspace w sql --csv', "SELECT C FROM T WHERE C > ' ' ORDER BY C").stdout;
  natdesk(
    '--workspace w sql',
    "CREATE TABLE T (C CHAR(1) NOT NULL PRIMARY KEY); INSERT INTO T VALUES ('1'), ('A'), ('a')",
  );
  expect(order()).toBe('C\n1\nA\na\n');
  expect(natdesk('--workspace w --user OTHER collation ebcdic').status).toBe(1);
  expect(natdesk('--workspace w collation ebcdic').stdout).toBe('ebcdic\n');
  expect(order()).toBe('C\na\nA\n1\n');
});

test('dbrm makes a program static, and ddm stores a DDM', () => {
  const natdesk = commandIn();
  expect(natdesk('--json dbrm sample sysdb2').json()).toMatchObject({
    dbrm: 'SAMPLE',
    programs: ['NSBDSEL'],
    statements: 1,
  });
  expect(natdesk('--json listsql SYSDB2 NSBDSEL').json()).toMatchObject([
    { mode: 'static', dbrm: 'SAMPLE', statement: 1 },
  ]);
  expect(natdesk('ddm SHOP.BALANCE_LOG --library BOOKSHOP').stdout).toContain('SHOP-BALANCE_LOG');
  expect(natdesk('ddm SHOP.CUSTOMER --library BOOKSHOP --fnr 9').stderr).toContain('has another DDM SHOP-CUSTOMER');
  expect(natdesk('check').status).toBe(0);
});
