import { expect, test } from 'vitest';
import { commandIn } from '../support/files.ts';

test('xref answers as text and as JSON, for DBRMs too', () => {
  const natdesk = commandIn();
  expect(natdesk('xref booktake --json').json()).toEqual([
    { library: 'BOOKSHOP', object: 'ORDERNEW', line: 26, usage: 'callnat' },
  ]);
  expect(natdesk('xref SHOPREPT').stdout).toMatch(/BOOKSHOP SALES +15 use +dbrm SHOPREPT/);
  expect(natdesk('xref NOTHING --json')).toMatchObject({ status: 0, stdout: '[]\n' });
});

test('graphs are printed as Mermaid or JSON, but not as both', () => {
  const natdesk = commandIn();
  expect(natdesk('impact BOOKTAKE --levels 1 --mermaid').stdout).toBe(
    'flowchart LR\n  n0["BOOKSHOP/BOOKTAKE"]\n  n1["BOOKSHOP/ORDERNEW"]\n  n1 -->|"callnat"| n0\n',
  );
  expect(natdesk('calls BILLING --json').json().edges).toEqual([
    { from: 'BOOKSHOP/BILLING', to: 'SHOPUTIL/NETPRICE', usage: 'function', lines: [20] },
  ]);
  expect(natdesk('crud BOOKSHOP --mermaid --json').status).toBe(2);
});

test('verify fails for what is missing, and the surveys need a library that exists', () => {
  const natdesk = commandIn({ 'lib/MAIN.NSP': "FETCH 'GONE'\nEND\n" });
  natdesk('--workspace w import lib');
  expect(natdesk('--workspace w verify LIB')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('GONE does not exist'),
  });
  expect(natdesk('--workspace w readiness NONE')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('NONE does not exist'),
  });
  expect(natdesk('--workspace w overview').stdout).toContain('Objects by type\n  program 1 ***');
});
