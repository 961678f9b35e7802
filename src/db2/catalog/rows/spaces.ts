/** The catalog rows of storage groups, databases and table spaces. */
import type { Options } from '../../syntax/tree.ts';
import type { Catalog } from '../catalog.ts';
import { type Database, DEFAULT_STOGROUP, type StorageGroup, type Tablespace } from '../objects.ts';
import { type CatalogRow, initial, kilobytes, origin, pageSizeOf, UNKNOWN, type Values } from './shared.ts';

export function storageGroupRows(group: StorageGroup): CatalogRow[] {
  const { name, owner, options } = group;
  const { VCAT, DATACLAS, MGMTCLAS, STORCLAS, KEY_LABEL } = options;
  return [
    [
      'SYSSTOGROUP',
      {
        ...origin(group),
        NAME: name,
        CREATOR: owner,
        VCATNAME: VCAT,
        DATACLAS,
        MGMTCLAS,
        STORCLAS,
        KEYLABEL: KEY_LABEL,
      },
    ],
    ...group.volumes.map((VOLID): CatalogRow => ['SYSVOLUMES', { SGNAME: name, SGCREATOR: owner, VOLID }]),
  ];
}

export function databaseRows(database: Database): CatalogRow[] {
  const { options } = database;
  const values = {
    ...origin(database),
    NAME: database.name,
    CREATOR: database.owner,
    STGROUP: options.STOGROUP ?? DEFAULT_STOGROUP,
    BPOOL: options.BUFFERPOOL ?? 'BP0',
    INDEXBP: options.INDEXBP ?? 'BP0',
    DBID: database.id,
    ROSHARE: options.ROSHARE === 'NONE' ? ' ' : initial(options.ROSHARE),
    TIMESTAMP: database.created,
    TYPE: initial(options.TYPE),
    GROUP_MEMBER: options.MEMBER,
    ENCODING_SCHEME: initial(options.CCSID, 'E'),
    IMPLICIT: database.implicit ?? false,
  };
  return [['SYSDATABASE', values]];
}

/** PRIQTY and SECQTY are given in kilobytes, and kept in blocks of four. */
const blocks = (quantity = '-1'): number => (Number(quantity) < 0 ? UNKNOWN : Math.ceil(Number(quantity) / 4));

/** Of one partition of a table space or an index. */
export function dataSetValues(options: Options, database: Database, freePercent: number): Values {
  return {
    PQTY: blocks(options.PRIQTY),
    SQTY: blocks(options.SECQTY),
    SECQTYI: blocks(options.SECQTY),
    STORTYPE: options.VCAT ? 'E' : 'I',
    STORNAME: options.VCAT ? '' : (options.STOGROUP ?? database.options.STOGROUP ?? DEFAULT_STOGROUP),
    VCATNAME: options.VCAT,
    FREEPAGE: options.FREEPAGE,
    PCTFREE: options.PCTFREE ?? freePercent,
    PCTFREE_UPD: options.PCTFREE_UPD,
    COMPRESS: options.COMPRESS?.startsWith('YES') ? 'Y' : ' ',
    GBPCACHE: options.GBPCACHE === 'CHANGED' ? ' ' : initial(options.GBPCACHE),
    TRACKMOD: options.TRACKMOD === 'NO' ? 'N' : ' ',
    DSSIZE: kilobytes(options.DSSIZE),
  };
}

const lockRules: Readonly<Record<string, string>> = { TABLESPACE: 'S', LOB: 'L' };

export function tablespaceRows(space: Tablespace, catalog: Catalog): CatalogRow[] {
  const { options } = space;
  const database = catalog.get('DATABASE', space.database);
  const tables = catalog.dependent('TABLE', space);
  const [table] = tables;
  const gathered = tables.flatMap(({ statistics }) => statistics ?? []);
  const sum = (figure: 'rows' | 'pages'): number => gathered.reduce((total, each) => total + each[figure], 0);
  const count = table?.partitioning?.partitions.length ?? Number(options.NUMPARTS ?? (options.MAXPARTITIONS ? 1 : 0));
  const bufferPool = options.BUFFERPOOL ?? database.options.BUFFERPOOL ?? 'BP0';
  const segments = Number(options.SEGSIZE ?? (count > 0 ? 32 : options.TYPE === 'LOB' ? 0 : 4));
  const names = { DBNAME: space.qualifier, STATSTIME: gathered[0]?.time, CREATEDTS: space.created };
  const described: Values = {
    ...origin(space),
    ...names,
    NAME: space.name,
    CREATOR: space.owner,
    DBID: database.id,
    OBID: space.id,
    PSID: space.id,
    BPOOL: bufferPool,
    PGSIZE: pageSizeOf(bufferPool),
    PARTITIONS: count,
    LOCKRULE: lockRules[options.LOCKSIZE ?? ''] ?? initial(options.LOCKSIZE, 'A'),
    LOCKMAX: options.LOCKMAX?.endsWith('SYSTEM') ? UNKNOWN : (options.LOCKMAX ?? UNKNOWN),
    ERASERULE: options.ERASE === 'YES',
    CLOSERULE: options.CLOSE !== 'NO',
    STATUS: table ? 'A' : 'T',
    IMPLICIT: space.implicit ?? false,
    NTABLES: tables.length,
    NACTIVE: sum('pages'),
    NACTIVEF: gathered.length > 0 ? sum('pages') : UNKNOWN,
    SEGSIZE: segments,
    TYPE:
      options.TYPE === 'LOB'
        ? 'O'
        : options.MAXPARTITIONS
          ? 'G'
          : count > 0 && segments > 0
            ? 'R'
            : initial(options.TYPE),
    ENCODING_SCHEME: initial(options.CCSID ?? database.options.CCSID, 'E'),
    MAXROWS: options.MAXROWS ?? 255,
    LOG: !options.LOGGED?.startsWith('NO'),
    DSSIZE: kilobytes(options.DSSIZE),
    MAXPARTITIONS: options.MAXPARTITIONS,
    MEMBER_CLUSTER: options.MEMBER_CLUSTER && options.MEMBER_CLUSTER !== 'NO' ? 'Y' : ' ',
    PAGENUM: initial(options.PAGENUM, 'A'),
    INSERTALG: options.INSERT_ALGORITHM,
    AVGROWLEN: gathered[0]?.averageRow ?? UNKNOWN,
  };
  const numbers = count === 0 ? [0] : Array.from({ length: count }, (_, index) => index + 1);
  const parts = numbers.map((number): CatalogRow => {
    const own = space.partitions.find((each) => each.number === number)?.options;
    const rows = gathered.length === 0 ? UNKNOWN : (gathered[0]?.partitions[number - 1]?.rows ?? sum('rows'));
    const values = {
      ...dataSetValues({ ...options, ...own }, database, 5),
      ...names,
      TSNAME: space.name,
      PARTITION: number,
      LOGICAL_PART: number,
      LIMITKEY: table?.partitioning?.partitions[number - 1]?.limit.join(','),
      CARD: rows,
      CARDF: rows,
    };
    return ['SYSTABLEPART', values];
  });
  return [['SYSTABLESPACE', described], ...parts];
}
