/** The subprograms that come with Natural. A new one is a further row. */
import { unsupported } from './errors.ts';
import { bitsOfBytes, convertTime, hash } from './vendor/conversions.ts';
import { sqlError } from './vendor/db2.ts';
import { readSource, systemFiles } from './vendor/library.ts';
import { argument, put, type VendorSubprogram } from './vendor/parameters.ts';
import { errorText, sessionParameters, userDatabase, workFile } from './vendor/session.ts';

const refused =
  (what: string): VendorSubprogram =>
  () =>
    unsupported(what);

export const vendorSubprograms: Readonly<Record<string, VendorSubprogram | undefined>> = {
  // A transaction always outlasts a screen here, which is what conversational mode 2 asks for.
  NDBCONV: (_, given) => put(argument(given, 1), 0),
  NDBERR: sqlError,
  NDBISQL: refused('NDBISQL. PROCESS SQL with a :T: variable runs dynamic SQL'),
  NDBNOERR: ({ sql }) => {
    sql.unchecked = true;
  },
  NDBNROW: ({ sql }, given) => put(argument(given, 0), sql.rows),
  NDBSTMP: refused('NDBSTMP. A TIMESTAMP column can be read into and written from a field of format A26'),
  USR0020N: errorText,
  USR0080N: refused('USR0080N, which sets the type and name of the source area'),
  USR0600N: refused('USR0600N, whose parameters are described only inside a Natural installation'),
  USR1005N: sessionParameters,
  USR1023N: convertTime,
  USR1028N: bitsOfBytes,
  USR1040N: userDatabase,
  USR1043N: refused('USR1043N, which makes Adabas direct calls'),
  USR1057N: readSource,
  USR2011N: workFile,
  USR2013N: systemFiles,
  USR2014N: refused("USR2014N, which drives Natural's own editor"),
  USR4011N: hash,
};
