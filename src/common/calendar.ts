/** The Gregorian calendar, in days since 1970-01-01. Db2 and Natural each count from a day of their own. */

export const DAY_MS = 86_400_000;

/** Of the date with which the text begins. */
export const epochDayOf = (time: string): number => Date.parse(time.slice(0, 10)) / DAY_MS;

export const dateOfEpochDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** 1 for Monday. */
export const isoWeekdayOf = (day: number): number => (((day % 7) + 10) % 7) + 1;

/** 1 for January 1. */
export const ordinalOf = (day: number): number => day - new Date(day * DAY_MS).setUTCMonth(0, 0) / DAY_MS;

/** A week belongs to the year of its Thursday. */
export const thursdayOf = (day: number): number => day - isoWeekdayOf(day) + 4;

export const isoWeekOf = (day: number): number => Math.ceil(ordinalOf(thursdayOf(day)) / 7);
