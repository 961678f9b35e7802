import { describe, expect, test } from 'vitest';
import { Display } from '../../src/terminal/display.ts';
import { STANDARD_SIZE } from '../../src/terminal/screen.ts';

const screen = {
  fields: [
    { row: 0, column: 1, length: 4, text: 'Name', intensified: true },
    { row: 0, column: 6, length: 5, text: 'ABC', name: 'name', filler: '_' },
    { row: 0, column: 13, length: 2, text: '', name: 'age', numeric: true },
    { row: 1, column: 1, length: 4, text: '', name: 'secret', hidden: true },
    {
      row: 2,
      column: 1,
      length: 4,
      text: 'KEY',
      name: 'preset',
      modified: true,
      colour: 'pink',
      highlight: 'underline',
    },
  ],
};

/** A display after some keys: a lower-case or numeric step is typed, any other is an editing key. */
function after(...steps) {
  const display = new Display(screen, STANDARD_SIZE);
  for (const step of steps) {
    if (/^[A-Z]+$/.test(step)) display.edit(step);
    else for (const character of step) display.type(character);
  }
  return display;
}
const sent = (display, key = 'ENTER') => Object.fromEntries(display.reply(key).modified);

describe('the reply', () => {
  test('has only the fields whose modified-data tag is set', () => {
    expect(sent(after())).toEqual({ preset: 'KEY' });
    expect(sent(after('x'), 'PF24')).toEqual({ name: 'xBC', preset: 'KEY' });
  });

  test.each(['CLEAR', 'PA1', 'PA3'])('to %s has no fields', (key) => {
    expect(sent(after('x'), key)).toEqual({});
  });
});

describe('typing', () => {
  test('skips on from a full field, and a numeric field refuses letters', () => {
    const display = after('abcde4x');
    expect(sent(display)).toMatchObject({ name: 'abcde', age: '4' });
    expect(display.refusal).toBe('Numeric only');
  });

  test('is refused outside input fields, until the next key', () => {
    expect(after('LEFT', 'x').refusal).toBe('Protected');
    expect(after('LEFT', 'x', 'RIGHT').refusal).toBeUndefined();
  });

  test('in insert mode shifts the rest, while there is room', () => {
    const display = after('INSERT', 'xyz');
    expect([sent(display).name, display.refusal]).toEqual(['xyABC', 'Field full']);
  });

  test('into a hidden field shows nothing', () => {
    const display = after('TAB', 'TAB', 'pw');
    expect([display.lines()[1], sent(display).secret]).toEqual(['', 'pw']);
  });
});

test.each([
  [['RIGHT', 'ERASEEOF'], 'A____'],
  [['DELETE'], 'BC___'],
  [['END', 'BACKSPACE', 'x'], 'ABx__'],
  [['BACKSPACE'], 'ABC__'],
  [['TAB', 'ERASEINPUT', 'x'], 'x____'],
])('%j leaves %s', (steps, expected) => {
  expect(after(...steps).lines()[0]).toBe(` Name ${expected}`);
});

test.each([
  [['TAB'], [0, 13]],
  [['BACKTAB'], [2, 1]],
  [
    ['TAB', 'RIGHT', 'BACKTAB'],
    [0, 13],
  ],
  [
    ['TAB', 'TAB', 'TAB', 'TAB'],
    [0, 6],
  ],
  [['NEWLINE'], [1, 1]],
  [
    ['DOWN', 'DOWN', 'HOME'],
    [0, 6],
  ],
  [['UP'], [23, 6]],
])('%j puts the cursor at %j', (steps, [row, column]) => {
  expect(after(...steps).cursor).toEqual({ row, column });
});

test('a pasted line stays in its field, the next goes to the next row, and control characters are dropped', () => {
  const display = after();
  display.paste('to\x1bo long\r\npw\n');
  expect([sent(display), display.refusal]).toEqual([{ name: 'too l', secret: 'pw', preset: 'KEY' }, 'Field full']);
});

test('fields without a colour have the defaults of a 3270', () => {
  const [top, , third] = after().cells();
  expect([top[1].colour, top[6].colour]).toEqual(['white', 'green']);
  expect(third[1]).toMatchObject({ colour: 'pink', highlight: 'underline' });
});

test('characters that could steer or misalign the terminal are replaced', () => {
  const display = new Display({ fields: [{ row: 0, column: 0, length: 9, text: 'a\x1b[2J\u202e漢é' }] }, STANDARD_SIZE);
  expect(display.lines()[0]).toBe('a\ufffd[2J\ufffd\ufffdé');
});

test('typed text and the cursor survive a change of size', () => {
  const moved = { fields: screen.fields.map((field) => ({ ...field, row: field.row + 5 })) };
  const display = new Display(moved, { rows: 30, columns: 80 }, after('xy'));
  expect([display.lines()[5], display.cursor]).toEqual([' Name xyC__', { row: 5, column: 8 }]);
});
