import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyDecoder } from '../../src/drivers/blessed/keyboard.ts';

const decode = (input) => new KeyDecoder().feed(input.replaceAll('^', '\x1b'));

test.each([
  ['\r', 'ENTER'],
  ['^OP', 'PF1'],
  ['^[15~', 'PF5'],
  ['^[24~', 'PF12'],
  ['^[1;2P', 'PF13'],
  ['^[1;2R', 'PF15'],
  ['^O2R', 'PF15'],
  ['^[24;2~', 'PF24'],
  ['^[[A', 'PF1'],
  ['^3', 'PF3'],
  ['^=', 'PF12'],
  ['^+', 'PF24'],
  ['^c', 'CLEAR'],
  ['^k', 'PA2'],
  ['^[Z', 'BACKTAB'],
  ['^[6~', 'PF8'],
  ['^OH', 'HOME'],
  ['\x0b', 'ERASEEOF'],
])('%j is %s', (input, key) => {
  expect(decode(input)).toEqual([{ kind: 'key', key }]);
});

test('a click counts when the button goes down', () => {
  expect(decode('^[<0;20;24M^[<0;20;24m')).toEqual([{ kind: 'click', row: 23, column: 19 }]);
});

test('the keys inside a paste are text', () => {
  expect(decode('^[200~a\rb^[201~')).toEqual([{ kind: 'paste', text: 'a\rb' }]);
});

test('input means the same wherever it is split', () => {
  const input = 'aé\x1b[1;2Q\x1b[200~x\ty\x1b[201~\x1b7\x1b[<0;1;1M\x1b[99~z';
  fc.assert(
    fc.property(fc.nat(input.length), (cut) => {
      const decoder = new KeyDecoder();
      expect([...decoder.feed(input.slice(0, cut)), ...decoder.feed(input.slice(cut))]).toEqual(decode(input));
    }),
    { seed: 1 },
  );
});
