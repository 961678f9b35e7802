import { expect, test } from 'vitest';
import { dateOfEpochDay, epochDayOf, isoWeekdayOf, isoWeekOf, ordinalOf } from '../../src/common/calendar.ts';

// As Python's isocalendar and tm_yday have them.
test.each([
  ['0001-01-01', 1, 1, 1],
  ['1582-10-15', 5, 41, 288],
  ['1969-12-28', 7, 52, 362],
  ['2021-01-03', 7, 53, 3],
  ['2024-12-30', 1, 1, 365],
  ['9999-12-31', 5, 52, 365],
])('%s is weekday %i of week %i, and day %i of its year', (date, ...expected) => {
  const day = epochDayOf(date);
  expect([dateOfEpochDay(day), isoWeekdayOf(day), isoWeekOf(day), ordinalOf(day)]).toEqual([date, ...expected]);
});
