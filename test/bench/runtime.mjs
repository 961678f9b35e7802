// Whole processes: a packed-decimal job beside GnuCOBOL, and READ loops beside plain better-sqlite3.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BIN, inScratch, measureProcess, median } from './measure.mjs';

const [LOANS, MONTHS, ROWS] = [20_000, 360, 1_000_000];

const NATURAL = `DEFINE DATA LOCAL
1 #LOAN (P7)
1 #MONTH (P3)
1 #BALANCE (P11.2)
1 #RATE (P2.4)
1 #PAYMENT (P9.2)
1 #INTEREST (P9.2)
1 #FEE (P7.2)
1 #TOTAL (P13.2)
END-DEFINE
FOR #LOAN = 1 TO ${LOANS}
  COMPUTE #BALANCE = 50000 + #LOAN * 7.13
  COMPUTE #RATE = 2.5 + #LOAN / 10000
  COMPUTE ROUNDED #PAYMENT = #BALANCE / 190
  FOR #MONTH = 1 TO ${MONTHS}
    COMPUTE ROUNDED #INTEREST = #BALANCE * #RATE / 1200
    MULTIPLY ROUNDED #INTEREST BY 0.015 GIVING #FEE
    COMPUTE #BALANCE = #BALANCE + #INTEREST + #FEE - #PAYMENT
    IF #BALANCE < 0
      RESET #BALANCE
    END-IF
    ADD #INTEREST #FEE TO #TOTAL
  END-FOR
END-FOR
WRITE NOTITLE #TOTAL (EM=9999999999999.99)
END
`;

const COBOL = `IDENTIFICATION DIVISION. PROGRAM-ID. LOANS.
DATA DIVISION. WORKING-STORAGE SECTION.
01 LOAN PIC S9(7) COMP-3.
01 MONTH-NO PIC S9(3) COMP-3.
01 BALANCE PIC S9(11)V99 COMP-3.
01 RATE PIC S99V9(4) COMP-3.
01 PAYMENT PIC S9(9)V99 COMP-3.
01 INTEREST PIC S9(9)V99 COMP-3.
01 FEE PIC S9(7)V99 COMP-3.
01 TOTAL PIC S9(13)V99 COMP-3 VALUE 0.
01 SHOWN PIC 9(13).99.
PROCEDURE DIVISION.
PERFORM VARYING LOAN FROM 1 BY 1 UNTIL LOAN > ${LOANS}
  COMPUTE BALANCE = 50000 + LOAN * 7.13
  COMPUTE RATE = 2.5 + LOAN / 10000
  COMPUTE PAYMENT ROUNDED = BALANCE / 190
  PERFORM VARYING MONTH-NO FROM 1 BY 1 UNTIL MONTH-NO > ${MONTHS}
    COMPUTE INTEREST ROUNDED = BALANCE * RATE / 1200
    MULTIPLY INTEREST BY 0.015 GIVING FEE ROUNDED
    COMPUTE BALANCE = BALANCE + INTEREST + FEE - PAYMENT
    IF BALANCE < 0 MOVE 0 TO BALANCE END-IF
    ADD INTEREST FEE TO TOTAL
  END-PERFORM
END-PERFORM
MOVE TOTAL TO SHOWN DISPLAY SHOWN STOP RUN.
`;

const FIELDS = [
  ['ID', 'I', '4'],
  ['NAME', 'A', '20'],
  ['AMOUNT', 'P', '7.2'],
  ['BOOKED', 'N', '8.0'],
  ['UNIT', 'A', '3'],
];
const ddm = (name, type) =>
  [
    `DB: 010 FILE: 001  - ${name}`,
    `TYPE: ${type}`,
    ...FIELDS.map(
      ([field, format, length], at) => `  1 A${'ABCDE'[at]} ${field.padEnd(32)}  ${format} ${length.padStart(4)}`,
    ),
    '',
  ].join('\n');
const reader = (name) => `DEFINE DATA LOCAL
1 ENTRY VIEW OF ${name}
${FIELDS.map(([field]) => `  2 ${field}`).join('\n')}
1 #SUM (P13.2)
END-DEFINE
READ ENTRY
  ADD AMOUNT TO #SUM
END-READ
WRITE NOTITLE #SUM (AD=L)
END
`;

const PLAIN = `const db = require(${JSON.stringify(createRequire(import.meta.url).resolve('better-sqlite3'))})(process.argv[1]);
let sum = 0;
for (const row of db.prepare('SELECT * FROM entries').iterate()) sum += row.amount;
console.log((sum / 100).toFixed(2));`;

/** Each side five times in turn. All must print the same. */
function compare(sides) {
  const rounds = [1, 2, 3, 4, 5].map(() => Object.values(sides).map((side) => side()));
  if (new Set(rounds.flat().map(({ stdout }) => stdout.trim())).size > 1)
    throw new Error(`The results differ: ${JSON.stringify(rounds[0])}`);
  for (const [at, name] of Object.keys(sides).entries()) {
    const [seconds, base] = [at, 0].map((side) => median(rounds.map((round) => round[side].seconds)));
    const { megabytes } = rounds[0][at];
    console.log(
      `  ${name}: ${seconds.toFixed(2)} s, ${(seconds / base).toFixed(2)} times${megabytes ? `, ${Math.round(megabytes)} MB` : ''}`,
    );
  }
}

function cobolIn(folder) {
  writeFileSync(join(folder, 'loans.cob'), COBOL);
  if (spawnSync('cobc', ['-x', '-free', '-O2', 'loans.cob'], { cwd: folder }).status !== 0) return {};
  const run = () => {
    const start = performance.now();
    return {
      stdout: spawnSync(join(folder, 'loans'), { encoding: 'utf8' }).stdout,
      seconds: (performance.now() - start) / 1000,
    };
  };
  return { 'GnuCOBOL -O2': run };
}

export async function run() {
  await inScratch((folder) => {
    const natdesk = (args, input) =>
      measureProcess([BIN, '--workspace', join(folder, 'workspace'), ...args.split(' ')], input);
    const sources = {
      'LOANS.NSP': NATURAL,
      'FILE.NSD': ddm('ENTRIES', 'ADABAS'),
      'TABLE.NSD': ddm('BENCH-ENTRY', 'SQL'),
      'ONADA.NSP': reader('ENTRIES'),
      'ONDB2.NSP': reader('BENCH-ENTRY'),
    };
    mkdirSync(join(folder, 'BENCH'));
    for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, 'BENCH', name), text);
    natdesk(`import ${join(folder, 'BENCH')} --library BENCH`);

    console.log(`Packed decimals: ${LOANS} loans over ${MONTHS} months (the baseline needs cobc)`);
    compare({ ...cobolIn(folder), natdesk: () => natdesk('run BENCH LOANS') });

    natdesk(
      'sql',
      'CREATE TABLE BENCH.ENTRY (ID INTEGER NOT NULL, NAME CHAR(20) NOT NULL, AMOUNT DECIMAL(9,2) NOT NULL, BOOKED DECIMAL(8) NOT NULL, UNIT CHAR(3) NOT NULL)',
    );
    const plain = createRequire(import.meta.url)('better-sqlite3')(join(folder, 'plain.db'));
    plain.exec('CREATE TABLE entries (id, name, amount, booked, unit)');
    const insert = plain.prepare('INSERT INTO entries VALUES (?, ?, ?, ?, ?)');
    for (const million of [0, 1]) {
      const rows = Array.from({ length: ROWS }, (_, at) => [
        million * ROWS + at,
        `NAME ${at % 5000}`,
        at % 100_000,
        20240101,
        'EUR',
      ]);
      const csv = ['ID,NAME,AMOUNT,BOOKED,UNIT', ...rows.map((row) => row.with(2, (row[2] / 100).toFixed(2)))].join(
        '\n',
      );
      plain.transaction(() => rows.map((row) => insert.run(row)))();
      for (const name of ['BENCH.ENTRY', 'ENTRIES']) natdesk(`load ${name} -`, csv);
      console.log(`READ over ${(million + 1) * ROWS} rows`);
      compare({
        'better-sqlite3 iterate()': () => measureProcess(['-e', PLAIN, join(folder, 'plain.db')]),
        Adabas: () => natdesk('run BENCH ONADA'),
        Db2: () => natdesk('run BENCH ONDB2'),
      });
    }
    plain.close();
  });
}
