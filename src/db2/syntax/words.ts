/** The words of the grammar. Those of `clause-patterns.ts` are known by their spelling alone, and are not here. */

/** These cannot be the name of a column, or an alias, without quotes. Db2 reserves more, but seldom insists. */
// biome-ignore format: a list
export const reservedWords = [
  'ALL', 'AND', 'ANY', 'AS', 'BETWEEN', 'BY', 'CASE', 'CONCAT', 'CROSS', 'CURRENT', 'DELETE', 'DISTINCT', 'ELSE',
  'ELSEIF', 'END', 'ESCAPE', 'EXCEPT', 'EXISTS', 'FETCH', 'FOR', 'FROM', 'FULL', 'GROUP', 'HAVING', 'IN', 'INNER',
  'INSERT', 'INTERSECT', 'INTO', 'IS', 'JOIN', 'LEFT', 'LIKE', 'NOT', 'NULL', 'ON', 'OPTIMIZE', 'OR', 'ORDER',
  'OUTER', 'RIGHT', 'SELECT', 'SET', 'SOME', 'THEN', 'TO', 'UNION', 'UNTIL', 'UPDATE', 'VALUES', 'WHEN', 'WHERE',
  'WITH',
] as const;

// biome-ignore format: a list
export const keywords = [
  'ABSOLUTE', 'ACTION', 'ADD', 'AFTER', 'ALIAS', 'ALTER', 'ALWAYS', 'ASC', 'AT', 'ATOMIC', 'ATTRIBUTES', 'AUX',
  'AUXILIARY', 'BEFORE', 'BEGIN', 'BIGINT', 'BINARY', 'BIT', 'BLOB', 'BUFFERPOOL', 'BUFFERPOOLS', 'CALL', 'CASCADE',
  'CASCADED', 'CAST', 'CHANGE', 'CHAR', 'CHARACTER', 'CHECK', 'CLOB', 'CLOSE', 'COLLECTION', 'COLUMN', 'COMMENT',
  'COMMIT', 'COMPARISONS', 'CONDITION', 'CONNECT', 'CONSTANT', 'CONSTRAINT', 'CONTEXT', 'CONTINUE', 'CREATE', 'CUBE',
  'CURSOR', 'DATA', 'DATABASE', 'DATE', 'DBCLOB', 'DEC', 'DECFLOAT', 'DECIMAL', 'DECLARE', 'DEFAULT', 'DESC',
  'DIAGNOSTICS', 'DO', 'DOUBLE', 'DROP', 'EACH', 'ENABLE', 'ENDING', 'ENFORCED', 'EXCEPTION', 'EXECUTE', 'EXIT',
  'EXPLAIN', 'FINAL', 'FIRST', 'FLOAT', 'FOLLOWING', 'FOREIGN', 'FOUND', 'FUNCTION', 'GENERATED', 'GET', 'GLOBAL',
  'GOTO', 'GRANT', 'GRAPHIC', 'GROUPING', 'HANDLER', 'ID', 'IDENTITY', 'IF', 'IGNORE', 'IMMEDIATE', 'INCLUDE',
  'INCLUSIVE', 'INDEX', 'INDICATOR', 'INOUT', 'INPUT', 'INSTEAD', 'INT', 'INTEGER', 'ITERATE', 'KEY', 'LABEL',
  'LARGE', 'LAST', 'LATERAL', 'LEAVE', 'LIMIT', 'LOB', 'LOCAL', 'LOCATIONS', 'LOCK', 'LONG', 'LOOP', 'MATCHED',
  'MERGE', 'MESSAGE_TEXT', 'MIXED', 'NEW', 'NEW_TABLE', 'NEXT', 'NEXTVAL', 'NO', 'NULLS', 'NUMERIC', 'OBJECT', 'OF',
  'OFFSET', 'OLD', 'OLD_TABLE', 'ONLY', 'OPEN', 'OPTIMIZATION', 'OPTION', 'OUT', 'OVER', 'OVERRIDING', 'PACKAGE',
  'PART', 'PARTITION', 'PL', 'PLAN', 'PRECEDING', 'PRECISION', 'PREVIOUS', 'PREVVAL', 'PRIMARY', 'PRIOR',
  'PRIVILEGES', 'PROCEDURE', 'PROGRAM', 'PUBLIC', 'QUERY', 'QUERYNO', 'RANDOM', 'RANGE', 'REAL', 'REFERENCES',
  'REFERENCING', 'REFRESH', 'REGENERATE', 'RELATIVE', 'RELEASE', 'RENAME', 'REPEAT', 'REPLACE', 'RESET', 'RESIGNAL',
  'RESTRICT', 'RETURN', 'RETURNS', 'REVOKE', 'ROLE', 'ROLLBACK', 'ROLLUP', 'ROW', 'ROWID', 'ROWS', 'SAVEPOINT',
  'SBCS', 'SCHEMA', 'SEQUENCE', 'SETS', 'SIGNAL', 'SMALLINT', 'SPECIFIC', 'SQLEXCEPTION', 'SQLSTATE', 'STACKED',
  'START', 'STATEMENT', 'STOGROUP', 'SYNONYM', 'SYSTEM', 'TABLE', 'TABLESPACE', 'TEMPORARY', 'TIME', 'TIMESTAMP',
  'TIMEZONE', 'TRANSACTION', 'TRIGGER', 'TRUNCATE', 'TRUSTED', 'TYPE', 'UNBOUNDED', 'UNIQUE', 'USE', 'USER', 'USING',
  'VALUE', 'VARBINARY', 'VARCHAR', 'VARGRAPHIC', 'VARYING', 'VERSION', 'VIEW', 'WHILE', 'WITHIN', 'WITHOUT', 'WORK',
  'XML', 'ZONE',
] as const;

// biome-ignore format: a list
export const punctuation = ['(', ')', ',', '.', ';', ':', '?', '+', '-', '*', '/', '||', '=', '<>', '<', '<=', '>', '>='] as const;

export type Word = (typeof reservedWords | typeof keywords | typeof punctuation)[number];

/** Stands among the columns of a key for those of the period. */
export const WITHOUT_OVERLAPS = 'BUSINESS_TIME WITHOUT OVERLAPS';
