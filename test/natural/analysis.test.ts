import { describe, expect, test } from 'vitest';
import { qualifiedName } from '../../src/natural/analysis/fields.ts';
import { compile, header, problemsOf } from '../support/natural.ts';

const DATA = `DEFINE DATA LOCAL
1 A VIEW OF STAFF-FILE 2 STAFF-ID 2 FULL-NAME 2 C*LANG 2 LANG (1:3) 2 INCOME (2) 3 PAY
1 B VIEW STAFF-FILE 2 STAFF-ID
1 #N (N5) 1 #TEXT (A10) 1 #FLAG (L) 1 #MAX (I2) CONST <3> 1 #GRID (P3/#MAX,2)
1 #G 2 #X (A1) 1 #H 2 #X (A1)
END-DEFINE
`;
const check = (body, files) => problemsOf(compile(`${DATA}${body}\nEND`, files));
const bound = (object) =>
  [...object.analysis.bindings].map(([{ at }, { field }]) => `${at.line} ${qualifiedName(field)}`);

describe('names', () => {
  test('a DDM group brings its fields into the view', () => {
    expect(check('WRITE FIRST-NAME A.LAST-NAME C*LANG PAY (1) #G.#X')).toEqual([]);
  });

  test('a field of two views is that of the innermost loop, or of the statement referred to', () => {
    const object = compile(
      `${DATA}R. READ A\nREAD B\nWRITE STAFF-ID\nWRITE STAFF-ID (R.)\nWRITE STAFF-ID (0070)\nEND-READ\nEND-READ\nEND`,
    );
    expect(bound(object)).toEqual(['9 B.STAFF-ID', '10 A.STAFF-ID', '11 A.STAFF-ID']);
  });

  test('a numbered source is referred to by its own numbers', () => {
    const object = compile(
      '1005READ STAFF-FILE\n1010 READ HR-DEPT\n1020  WRITE LAST-NAME (1005) *COUNTER (1010)\n1030END',
    );
    expect(problemsOf(object)).toEqual([]);
    expect(bound(object)).toEqual(['3 STAFF-FILE.LAST-NAME']);
  });

  test('a line reference in a file without numbers may count the header', () => {
    expect(
      problemsOf(compile(`${header('R')}READ STAFF-FILE\nWRITE *ISN (0040) *ISN (0010) *ISN (0004)\nEND`)),
    ).toEqual([]);
  });

  test('a label may be referred to before it is defined', () => {
    expect(check('DEFINE SUBROUTINE S\nWRITE *COUNTER (R.)\nEND-SUBROUTINE\nR. READ A END-READ')).toEqual([]);
  });

  test('keywords serve as names', () => {
    const text =
      'DEFINE DATA LOCAL\n1 NAME (A5)\n1 DATA (A5)\n1 TOTAL (N3/2)\n1 START (N3)\nEND-DEFINE\nMOVE NAME TO DATA\nADD START TO TOTAL (1)\nEND';
    expect(bound(compile(text))).toEqual(['7 NAME', '7 DATA', '8 START', '8 TOTAL']);
  });

  test('data areas, functions and map rules define names', () => {
    const area = { 'AREA.NSL': 'DEFINE DATA LOCAL\n1 #SHARED (A1)\nEND-DEFINE' };
    expect(problemsOf(compile('DEFINE DATA LOCAL USING AREA\nEND-DEFINE\nWRITE #SHARED\nEND', area))).toEqual([]);
    const func =
      'DEFINE FUNCTION TWICE RETURNS (I4)\nDEFINE DATA PARAMETER\n1 #N (I4)\nEND-DEFINE\nTWICE := #N * 2\nEND-FUNCTION\nEND';
    expect(problemsOf(compile(func, {}, { file: 'F.NS7' }))).toEqual([]);
    const map =
      "DEFINE DATA PARAMETER\n1 V.CODE (A1)\nEND-DEFINE\nINPUT V.CODE\nRULEVAR F00V.CODE\nINCDIC ;\nIF & = ' ' REINPUT 'X' MARK *& END-IF\nRULEVAR F00*PF-KEY\nEND";
    expect(problemsOf(compile(map, {}, { file: 'M.NSM' }))).toEqual([]);
  });

  test('in reporting mode a map defines the fields that it has', () => {
    const files = { 'M.NSM': 'DEFINE DATA PARAMETER\n1 #CODE (A1)\nEND-DEFINE\nINPUT #CODE\nEND' };
    expect(problemsOf(compile("INPUT USING MAP 'M'\nWRITE #CODE\nEND", files))).toEqual([]);
    expect(check("INPUT USING MAP 'M'", files)).toEqual(['7 NAT0001 Map M needs #CODE, which is not defined']);
  });

  test('a missing data area is one error, not one for each of its fields', () => {
    expect(problemsOf(compile('DEFINE DATA LOCAL USING GONE\nEND-DEFINE\nWRITE #A #B\nEND'))).toEqual([
      '1 NAT0082 Data area GONE does not exist in the library or its steplibs',
    ]);
  });

  test('a missing subprogram or subroutine is no error before it is called', () => {
    expect(check("CALLNAT 'USR0020N' #N\nPERFORM ELSEWHERE")).toEqual([]);
  });
});

test.each([
  ['WRITE #NONE', 'NAT0001 #NONE is not defined'],
  ['WRITE #X', 'ND0101 #X may be #G.#X or #H.#X'],
  ['READ STAFF-FILE END-READ', 'NAT0001 STAFF-FILE is a DDM; with DEFINE DATA it needs a view'],
  ["FIND A WITH CITY = 'X' END-FIND", 'ND0103 CITY is no field of DDM STAFF-FILE'],
  ["FIND A WITH FIRST-NAME = 'X' END-FIND", 'ND0104 FIRST-NAME is no descriptor of DDM STAFF-FILE'],
  ['WRITE *ISN (NO.)', 'NAT0285 No statement has the label NO.'],
  ['WRITE *ISN (0990)', 'NAT0285 No loop or database statement begins at line 0990'],
  ['UPDATE', 'NAT0285 The statement refers to no READ, FIND, GET or SELECT'],
  ['#N := #TEXT', 'NAT0300 #TEXT (A10) cannot be moved to #N (N5)'],
  ['MOVE 1 TO #FLAG', 'NAT0300 A value of format P cannot be moved to #FLAG (L)'],
  ['ADD #TEXT TO #N', 'ND0203 #TEXT (A10) cannot be used in arithmetic'],
  ['RESET #MAX', 'ND0202 #MAX is a constant and cannot be changed'],
  ["*USER := 'X'", 'ND0202 *USER cannot be changed'],
  ['WRITE #GRID (1)', 'NAT0280 #GRID needs two indexes'],
  ['WRITE #N (1)', 'NAT0280 #N is no array'],
  ['WRITE #GRID (4, 1)', 'NAT0280 Index 4 is outside #GRID (1:3)'],
])('%s', (body, expected) => {
  expect(check(body)).toEqual([`7 ${expected}`]);
});

test.each([
  ['1 #A (A1) 1 #A (A2)', 'ND0102 #A is already defined'],
  ['1 #A (N30)', 'ND0201 A number has 1 to 29 digits'],
  ['1 #A (I3)', 'ND0201 An integer has 1, 2, 4 or 8 bytes'],
  ['1 #A', 'ND0201 #A needs a format, or fields below it'],
  ['1 #A (A1) 2 #B (A1)', 'NAT0153 #A has fields below it, so it cannot have a format'],
  ['1 #A (P5) 1 REDEFINE #A 2 FILLER 1X 2 #B (A1/3)', 'ND0204 The redefinition takes 4 bytes, but #A has 3'],
  ['1 V VIEW OF GONE 2 X', 'NAT0002 DDM GONE does not exist'],
  ['1 V VIEW OF HR-EMP 2 SHOE', 'ND0103 SHOE is no field of DDM HR-EMP'],
])('definition %s', (definitions, expected) => {
  expect(problemsOf(compile(`DEFINE DATA LOCAL\n${definitions}\nEND-DEFINE\nEND`))).toEqual([`2 ${expected}`]);
});
