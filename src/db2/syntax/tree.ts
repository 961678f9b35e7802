/** The syntax tree of Db2 SQL: plain data. */
export type * from './tree/definitions.ts';
export type * from './tree/queries.ts';
export type * from './tree/statements.ts';
