import { expect, test } from 'vitest';
import { KeyPager } from '../../src/apps/shared/key-pager.ts';

function pagerOver(length) {
  const numbers = Array.from({ length }, (_, index) => index + 1);
  const list = {
    count: (limit) => Math.min(limit, numbers.length),
    keys: (limit, from, backwards) =>
      (backwards
        ? numbers.filter((each) => each < (from ?? Infinity)).reverse()
        : numbers.filter((each) => each > (from ?? 0))
      ).slice(0, limit),
  };
  const pager = new KeyPager({ list: () => list, row: (key) => key, noun: 'numbers' });
  pager.page(10);
  const shown = (commands = '') => {
    for (const command of commands.split(' ')) pager.scroll({ key: 'ENTER', command });
    const { rows, position } = pager.page();
    return `${rows[0]}: ${position}`;
  };
  return { numbers, pager, shown };
}

test.each([
  [25, '+ +', '21: 21 - 25 of 25'],
  [25, '+ + + -', '11: 11 - 20 of 25'],
  [25, '++', '16: 16 - 25 of 25'],
  [25, '+99', '16: 16 - 25 of 25'],
  [25, '+3 -', '1: 1 - 10 of 25'],
  [101, '+95', '96: 96 - 101 of 101'],
  [500, '+95 + + - -', '96: 96 - 105 of 500'],
  [500, '++ -', '481: 481 - 490 of 500'],
  [1000, '++', '991: 991 - 1000 of 1000'],
  [3000, '+500', '501: 501 - 510 of 1000+'],
  [3000, '+2000', '2001: 1000+ numbers'],
  [3000, '+2000 -1950', '51: 51 - 60 of 1000+'],
  [3000, '++ -', '2981: 1000+ numbers'],
  [3000, '++ -2985', '6: 6 - 15 of 1000+'],
  [3000, '++ -9999 +', '11: 11 - 20 of 1000+'],
])('%d rows, scrolled by %s', (length, commands, expected) => {
  expect(pagerOver(length).shown(commands)).toBe(expected);
});

test.each([
  [50, 0, 5, '21: 16 - 25 of 45'],
  [500, 18, 4, '23: 19 - 28 of 496'],
  [50, 15, 35, '6: 6 - 15 of 15'],
])('of %d rows, a page keeps its place when at %d %d go', (length, start, count, expected) => {
  const { numbers, pager, shown } = pagerOver(length);
  shown('+20');
  numbers.splice(start, count);
  pager.refresh();
  expect(shown()).toBe(expected);
});

test('the end of a list is found after another user has deleted its tail', () => {
  const { numbers, shown } = pagerOver(105);
  numbers.splice(50);
  expect(shown('++')).toBe('41: 41 - 50 of 50');
});
