import { describe, expect, test } from 'vitest';
import { lengthText } from '../../src/natural/sql/types.ts';
import { compile, ddm, problemsOf, sqlOf } from '../support/natural.ts';

const DATA = `DEFINE DATA LOCAL
1 E VIEW OF HR-EMP 2 ID 2 NAME 2 AGE
1 F VIEW OF HR-EMP 2 ID 2 SALARY 2 N@SALARY 2 L@NOTE 2 NOTE 2 CHANGED
1 #A (A20) 1 #N (I4) 1 #IND (I2) 1 #KEY (A13) 1 #UP (A1) 1 #LIST (A20/3) 1 TITLE (A30)
END-DEFINE
`;
const program = (body, files, options) => compile(`${DATA}${body}\nEND`, files, options);
const SELECT = 'SELECT ID, NAME, AGE FROM HR.EMP';

function sql(body, files) {
  const object = program(body, files);
  expect(problemsOf(object)).toEqual([]);
  return sqlOf(object);
}

const parameters = (body, index = 0) =>
  program(body).sql.statements[index].parameters.map(
    ({ direction, name, type }) => `${direction} ${name} ${type.name} ${lengthText(type)} ${type.code}`,
  );

test.each([
  ["NAME = 'O''B'", "NAME = 'O''B'"],
  ['NAME = #A AND AGE > 5', 'NAME = ? AND AGE > 5'],
  ['AGE = 20 THRU 40', 'AGE BETWEEN 20 AND 40'],
  ['AGE = 20 THRU 40 BUT NOT 30', '(AGE BETWEEN 20 AND 40 AND AGE <> 30)'],
  ['AGE = 20 THRU 40 BUT NOT 30 THRU 35', '(AGE BETWEEN 20 AND 40 AND AGE NOT BETWEEN 30 AND 35)'],
  ["CITY = 'A' OR = 'B' AND AGE NE 1", "(CITY = 'A' OR CITY = 'B') AND AGE <> 1"],
  ["NOT (CITY = 'A' OR AGE LESS THAN 3) AND NAME LIKE 'S%'", "NOT (CITY = 'A' OR AGE < 3) AND NAME LIKE 'S%'"],
  ["CITY-AGE = 'BERN      042'", "CITY = 'BERN' AND AGE = 42"],
  ["NAME = H'C1'", "NAME = X'C1'"],
])('FIND WITH %s', (criteria, where) => {
  expect(sql(`FIND E WITH ${criteria}\nEND-FIND`)).toEqual([`${SELECT} WHERE ${where} FOR FETCH ONLY`]);
});

test.each([
  [
    'FIND (5) E WITH AGE = 1 SORTED BY NAME ID DESCENDING',
    'WHERE AGE = 1 ORDER BY NAME DESC, ID DESC FETCH FIRST 5 ROWS ONLY',
  ],
  ["FIND (5) E WITH AGE = 1 WHERE NAME = 'X'", 'WHERE AGE = 1'],
  ['FIND (#N) E WITH AGE = 1', 'WHERE AGE = 1'],
  ['READ (3) E PHYSICAL', 'FETCH FIRST 3 ROWS ONLY'],
  ['READ E BY NAME', "WHERE NAME >= ' ' ORDER BY NAME"],
  ['READ E LOGICAL', "WHERE NAME >= ' ' ORDER BY NAME"],
  ['READ E BY SALARY', 'WHERE SALARY >= -9999999.99 ORDER BY SALARY'],
  ['READ E BY CHANGED', "WHERE CHANGED >= '0001-01-01-00.00.00.000000' ORDER BY CHANGED"],
  ["READ E BY NAME FROM #A THRU 'M'", 'WHERE NAME >= ? ORDER BY NAME'],
  ["READ E BY NAME = #A TO 'M'", "WHERE NAME >= ? AND NAME <= 'M' ORDER BY NAME"],
  ['READ E DESCENDING BY NAME FROM #A', 'WHERE NAME <= ? ORDER BY NAME DESC'],
  ['READ E WITH AGE GT 5', 'WHERE AGE > 5 ORDER BY AGE'],
  ['READ E BY CITY-AGE FROM #KEY', 'WHERE (CITY > ? OR (CITY = ? AND AGE >= ?)) ORDER BY CITY, AGE'],
])('%s', (statement, rest) => {
  expect(sql(`${statement}\nEND-${statement.slice(0, 4)}`)).toEqual([`${SELECT} ${rest} FOR FETCH ONLY`]);
});

test.each([
  ['FIND NUMBER E WITH AGE = 1', 'SELECT COUNT(*) FROM HR.EMP WHERE AGE = 1'],
  [
    'HISTOGRAM E FOR AGE END-HISTOGRAM',
    'SELECT COUNT(*), AGE FROM HR.EMP WHERE AGE > -999 GROUP BY AGE ORDER BY AGE FOR FETCH ONLY',
  ],
  ['STORE F', 'INSERT INTO HR.EMP (ID, SALARY, NOTE, CHANGED) VALUES (?, ?, ?, ?)'],
  ['END TRANSACTION', 'COMMIT'],
  ['BACKOUT TRANSACTION', 'ROLLBACK'],
  ['SELECT * INTO VIEW E FROM HR-EMP WHERE NAME = #A END-SELECT', `${SELECT} WHERE NAME = ? FOR FETCH ONLY`],
  ['SELECT * INTO E.NAME, E.AGE FROM HR-EMP END-SELECT', 'SELECT NAME, AGE FROM HR.EMP FOR FETCH ONLY'],
  [
    'SELECT SINGLE COUNT(*) INTO #N FROM HR-DEPT WHERE TITLE GT :TITLE END-SELECT',
    'SELECT COUNT(*) FROM HR.DEPT WHERE TITLE > ? FOR FETCH ONLY',
  ],
  [
    'SELECT ID INTO #N FROM HR-EMP WHERE NAME IN (TITLE, #LIST (2), E.NAME) END-SELECT',
    'SELECT ID FROM HR.EMP WHERE NAME IN (?, ?, ?) FOR FETCH ONLY',
  ],
  [
    'SELECT * INTO VIEW E X FROM HR-EMP X, HR-DEPT WHERE X.DEPT = HR-DEPT.DEPT AND AGE > (SELECT AVG(AGE) FROM HR-EMP) END-SELECT',
    'SELECT X.ID, X.NAME, X.AGE FROM HR.EMP X, HR.DEPT WHERE X.DEPT = HR.DEPT.DEPT AND AGE > (SELECT AVG(AGE) FROM HR.EMP) FOR FETCH ONLY',
  ],
  [
    'SELECT NAME INTO #A FROM HR-EMP UNION ALL SELECT TITLE FROM HR-DEPT ORDER BY 1 WITH UR FETCH FIRST 2 ROWS ONLY END-SELECT',
    'SELECT NAME FROM HR.EMP UNION ALL SELECT TITLE FROM HR.DEPT ORDER BY 1 FETCH FIRST 2 ROWS ONLY FOR FETCH ONLY WITH UR',
  ],
  [
    'WITH_CTE OLD1 (N) AS (SELECT NAME FROM HR-EMP) SELECT N INTO #A FROM OLD1 END-SELECT',
    'WITH OLD1 (N) AS (SELECT NAME FROM HR.EMP) SELECT N FROM OLD1 FOR FETCH ONLY',
  ],
  [
    "SELECT NAME INTO #A FROM HR-EMP WHERE <<MONTH(x.Born)>> = #N AND << :T:#A >> AND DATE '2024-01-31' < CURRENT DATE END-SELECT",
    "SELECT NAME FROM HR.EMP WHERE MONTH(x.Born) = ? AND :T:#A AND DATE '2024-01-31' < CURRENT DATE FOR FETCH ONLY",
  ],
  [
    "INSERT INTO HR-DEPT (DEPT, TITLE) VALUES ('A', #A INDICATOR #IND)",
    "INSERT INTO HR.DEPT (DEPT, TITLE) VALUES ('A', ?)",
  ],
  ['INSERT INTO HR-EMP (*) VALUES (VIEW E)', 'INSERT INTO HR.EMP (ID, NAME, AGE) VALUES (?, ?, ?)'],
  ['INSERT INTO HR-DEPT SELECT DEPT, NAME FROM HR-EMP', 'INSERT INTO HR.DEPT SELECT DEPT, NAME FROM HR.EMP'],
  ['UPDATE E SET * WHERE ID = #N', 'UPDATE HR.EMP SET ID = ?, NAME = ?, AGE = ? WHERE ID = ?'],
  [
    'UPDATE HR-EMP X SET AGE = AGE + 1, SALARY = NULL WHERE X.ID = 1 WITH RR',
    'UPDATE HR.EMP X SET AGE = AGE + 1, SALARY = NULL WHERE X.ID = 1 WITH RR',
  ],
  ['DELETE FROM HR-EMP WHERE AGE BETWEEN 1 AND #N', 'DELETE FROM HR.EMP WHERE AGE BETWEEN 1 AND ?'],
  ['PROCESS SQL HR-EMP << LOCK TABLE HR.EMP /* all of it\n IN SHARE MODE >>', 'LOCK TABLE HR.EMP IN SHARE MODE'],
  ["CALLDBPROC 'RAISE' HR-EMP 5 #A #N (AD=A) RESULT SETS #N GIVING #N CALLMODE=NATURAL", 'CALL RAISE (5, ?, ?)'],
  ['READ RESULT SET #N INTO VIEW E FROM HR-EMP END-RESULT', 'ALLOCATE CURSOR1 CURSOR FOR RESULT SET ?'],
])('%s', (statement, expected) => {
  expect(sql(statement)).toEqual([expected]);
});

describe('positioned changes', () => {
  test('UPDATE writes the fields that the program changes, but no key and no read-only column', () => {
    expect(sql("READ F\nF.ID := 1\nCHANGED := ' '\nUPDATE\nEND-READ\nN@SALARY := -1")).toEqual([
      'SELECT ID, SALARY, NOTE, CHANGED FROM HR.EMP FOR UPDATE OF SALARY',
      'UPDATE HR.EMP SET SALARY = ? WHERE CURRENT OF CURSOR1',
    ]);
  });

  test('input fields of a screen or a map count as changed, output fields do not', () => {
    expect(sql('READ E\nINPUT NAME (AD=O) AGE (AD=M)\nUPDATE\nEND-READ')[1]).toContain('SET AGE = ? WHERE');
    const map =
      'DEFINE DATA PARAMETER\n1 E.AGE (N3)\n1 E.NAME (A20)\nEND-DEFINE\nINPUT E.NAME (AD=MI) E.AGE (AD=OD)\nEND';
    expect(sql("READ E\nINPUT USING MAP 'M'\nUPDATE\nEND-READ", { 'M.NSM': map })[1]).toContain('SET NAME = ? WHERE');
  });

  test('DELETE refers to the labelled loop, whose cursor is then not read-only', () => {
    expect(sql('OUTER. FIND E WITH AGE = 1\nREAD F\nDELETE (OUTER.)\nEND-READ\nEND-FIND')).toEqual([
      `${SELECT} WHERE AGE = 1`,
      'SELECT ID, SALARY, NOTE, CHANGED FROM HR.EMP FOR FETCH ONLY',
      'DELETE FROM HR.EMP WHERE CURRENT OF CURSOR1',
    ]);
  });

  test('an SQL UPDATE names its own columns, and SET * all of the view', () => {
    const loop = (update) => sql(`SELECT * INTO VIEW E FROM HR-EMP\n${update} WHERE CURRENT OF CURSOR\nEND-SELECT`);
    expect(loop('UPDATE HR-EMP SET AGE = 1')).toEqual([
      `${SELECT} FOR UPDATE OF AGE`,
      'UPDATE HR.EMP SET AGE = 1 WHERE CURRENT OF CURSOR1',
    ]);
    expect(loop('UPDATE E SET *')[0]).toBe(`${SELECT} FOR UPDATE OF ID, NAME, AGE`);
  });

  test('the UPDATE of a FIND UNIQUE is searched, and may change the key', () => {
    expect(sql('FIND UNIQUE E WITH ID = #N\nE.ID := 2\nUPDATE')[1]).toBe('UPDATE HR.EMP SET ID = ? WHERE ID = ?');
  });

  test('reporting mode selects the fields that it uses, and may give the new values itself', () => {
    const object = compile(
      "FIND HR-EMP AGE = 1\nWRITE NAME\nUPDATE WITH CITY = 'BERN'\nLOOP\nSTORE HR-DEPT WITH DEPT = 'A' TITLE = NAME\nEND",
    );
    expect(sqlOf(object)).toEqual([
      'SELECT NAME, CITY FROM HR.EMP WHERE AGE = 1 FOR UPDATE OF CITY',
      "UPDATE HR.EMP SET CITY = 'BERN' WHERE CURRENT OF CURSOR1",
      "INSERT INTO HR.DEPT (DEPT, TITLE) VALUES ('A', ?)",
    ]);
  });
});

describe('parameters', () => {
  test('receiving fields come first; N@ makes the type odd, and L@ makes it VARCHAR', () => {
    expect(parameters('FIND F WITH NAME = #A END-FIND')).toEqual([
      'receive F.ID INTEGER 4 496',
      'receive F.SALARY DECIMAL 9.2 485',
      'receive F.NOTE VARCHAR 100 448',
      'receive F.CHANGED CHAR 26 452',
      'send #A CHAR 20 452',
    ]);
  });

  test.each([
    ['I2', 'SMALLINT 2 500'],
    ['B4', 'INTEGER 4 496'],
    ['B9', 'BINARY 9 912'],
    ['N3.1', 'DECIMAL 4.1 484'],
    ['F8', 'FLOAT 8 480'],
    ['D', 'DATE 10 384'],
    ['T', 'TIME 8 388'],
    ['U5', 'GRAPHIC 5 468'],
    ['A) DYNAMIC (AL=1', 'CLOB 0 408'],
    ['A50/1:6', 'CHAR 300 452'],
  ])('format %s is %s', (format, expected) => {
    const operand = format.includes('/') ? '#V(*)' : '#V';
    const { sql: result } = compile(
      `DEFINE DATA LOCAL\n1 #V (${format})\nEND-DEFINE\nDELETE FROM HR-EMP WHERE NOTE = ${operand}\nEND`,
    );
    const [{ type }] = result.statements[0].parameters;
    expect(`${type.name} ${lengthText(type)} ${type.code}`).toBe(expected);
  });

  test('PROCESS SQL keeps sending and receiving fields in the order of their markers', () => {
    expect(parameters('PROCESS SQL HR-EMP << CALL P (:U:#N, :G:#A INDICATOR :#IND) >>')).toEqual([
      'send #N INTEGER 4 496',
      'receive #A CHAR 20 453',
    ]);
  });

  test('a variable direction has a second text', () => {
    const [statement] = program('READ E IN VARIABLE #UP SEQUENCE BY NAME FROM #A END-READ').sql.statements;
    expect(statement.descendingSql).toContain('NAME <= ?\nORDER BY NAME DESC');
    expect(statement.parameters).toHaveLength(4);
  });
});

describe('Db2 traps', () => {
  test.each([
    ['FIND E WITH AGE = 1\nWRITE *NUMBER\nEND-FIND', '7 ND0303'],
    ['FIND E WITH AGE = 1\nEND-FIND\nIF *NUMBER > 5 IGNORE END-IF', '8 ND0303'],
    ['READ E\nEND TRANSACTION\nEND-READ', '7 ND0304'],
    ['READ E\nPERFORM S\nEND-READ\nDEFINE SUBROUTINE S\nCOMMIT\nEND-SUBROUTINE', '10 ND0304'],
    ['SELECT ID INTO #N FROM HR-EMP WITH HOLD\nROLLBACK\nEND-SELECT', '7 ND0304'],
    ['READ E\nWRITE *ISN\nEND-READ', '7 NAT0253'],
    ['READ E BY ISN END-READ', '6 NAT0253'],
    ['GET E 5', '6 NAT3500'],
    ['FIND FIRST E WITH AGE = 1', '6 NAT3500'],
    ["FIND E PASSWORD='X' WITH AGE = 1 END-FIND", '6 NAT3501'],
    ["FIND E WITH AGE = 1 RETAIN AS 'S' END-FIND", '6 NAT3501'],
    ['STORE E USING NUMBER 5', '6 NAT3501'],
    ['READ E BY NAME\nAGE := 1\nUPDATE\nEND-READ', '8 ND0301'],
    ['SELECT ID INTO #N FROM HR-EMP ORDER BY 1\nDELETE FROM HR-EMP WHERE CURRENT OF CURSOR\nEND-SELECT', '7 ND0301'],
    ['SELECT ID, NAME INTO #N FROM HR-EMP END-SELECT', '6 ND0302'],
    ['SELECT SHOE INTO #N FROM HR-EMP END-SELECT', '6 NAT0001'],
    ['READ E\nUPDATE\nEND-READ', '7 ND0306'],
    ['PROCESS SQL HR-EMP << COMMIT >>', '6 NAT0253'],
  ])('%j', (body, expected) => {
    expect(problemsOf(program(body)).map((text) => text.slice(0, expected.length))).toEqual([expected]);
  });

  test.each([
    'FIND E WITH AGE = 1\nEND-FIND\nIF *NUMBER = 0 IGNORE END-IF',
    'FIND NUMBER E WITH AGE = 1\nWRITE *NUMBER',
    'HISTOGRAM E AGE\nWRITE *NUMBER\nEND-HISTOGRAM',
    'SELECT ID INTO #N FROM HR-EMP WITH HOLD\nCOMMIT\nEND-SELECT',
    'READ E\nEND TRANSACTION\nESCAPE BOTTOM\nEND-READ',
  ])('%j is none', (body) => {
    expect(problemsOf(program(body))).toEqual([]);
  });

  test('an L@ field belongs directly before its field', () => {
    const object = compile('DEFINE DATA LOCAL\n1 V VIEW OF HR-EMP\n2 NOTE\n2 L@NOTE\nEND-DEFINE\nSTORE V\nEND');
    expect(object.diagnostics).toMatchObject([{ at: { line: 4 }, severity: 'warning', kind: 'db2', code: 'ND0305' }]);
  });
});

describe('Adabas', () => {
  const text = `DEFINE DATA LOCAL
1 S VIEW OF STAFF-FILE
2 FULL-NAME
2 LANG (1:2)
2 PAY (1)
END-DEFINE
FIND S WITH LAST-NAME = 'X'
WRITE LANG (1)
GET S *ISN
END-FIND
END TRANSACTION
END`;

  test('is left alone unless it is asked for', () => {
    expect(compile(text)).toMatchObject({ diagnostics: [], sql: { statements: [], hasAdabasAccess: true } });
  });

  test('as Db2, has warnings at the lines that would not survive', () => {
    const object = compile(text, {}, { asDb2: true });
    expect(sqlOf(object)).toEqual([
      "SELECT FIRST_NAME, LAST_NAME FROM STAFF_FILE WHERE LAST_NAME = 'X' FOR FETCH ONLY",
      'COMMIT',
    ]);
    expect(
      object.diagnostics.map(({ at, severity, message }) => `${at.line} ${severity} ${message.split(/[;,]/)[0]}`),
    ).toEqual([
      '4 warning LANG is a multiple-value field',
      '5 warning PAY is part of a periodic group',
      '8 warning LANG is a multiple-value field',
      '9 warning GET is not available on Db2',
      '9 warning *ISN is not available on Db2',
    ]);
  });

  test('a DDM of type SQL is Db2 whatever its DBID', () => {
    const files = { 'T.NSD': ddm('DB: 007 FILE: 001  - A-B-C\nTYPE: SQL', [['', 1, 'AA', 'ORDER', 'A', '1', 'D']]) };
    expect(sqlOf(compile('READ A-B-C\nWRITE ORDER\nEND', files))).toEqual(['SELECT "ORDER" FROM A.B_C FOR FETCH ONLY']);
  });
});
