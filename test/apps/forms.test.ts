/** Fills in each form of Catalog Maintenance and Application Plan Maintenance, and submits it. */
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connect, query } from '../support/db2.ts';
import { answer, demoFolders, siteIn } from '../support/site.ts';

const demoFolder = demoFolders();

const SPACE = 'stogroup=SHOPSG; priqty=48; secqty=24; bufferpool=BP3; close=NO; freepage=5; pctfree=20';
const TABLESPACE = `${SPACE}; locksize=ROW; compress=YES; segsize=32`;
const BIND = 'owner=TESTER; qualifier=SHOP; validate=BIND; isolation=RS; explain=YES; currentData=NO; release=COMMIT';
const REFERENCE = 'parent=SHOP.CUSTOMER; onDelete=CASCADE';

/** The form, its menu and code, the object, what is typed, and a catalog row that exists only afterwards. */
// biome-ignore format: a table
const forms = [
  ['create-stogroup', 'C CR ST', 'name=G; volumes=V1,V2; vcat=CAT', "SYSVOLUMES WHERE SGNAME = 'G' AND VOLID = 'V2'"],
  ['create-database', 'C CR D', 'name=D; stogroup=SHOPSG; bufferpool=BP3; indexbp=BP4; ccsid=UNICODE', "SYSDATABASE WHERE NAME = 'D' AND INDEXBP = 'BP4'"],
  ['create-tablespace', 'C CR TS', `name=S; database=SHOPDB; ${TABLESPACE}; numparts=2`, "SYSTABLESPACE WHERE NAME = 'S' AND PARTITIONS = 2 AND LOCKRULE = 'R'"],
  ['create-table', 'C CR T', `name=T; place=SHOPDB.CUSTTS; column.0=A; type.0=INT; notNull.0=X; column.2=B; type.2=INT; withDefault.2=X; defaultValue.2=7; primaryKey=A; foreignKey=B; ${REFERENCE}; check=A > 0`,
    "SYSCOLUMNS WHERE TBNAME = 'T' AND COLNO = 2 AND DEFAULTVALUE = '7'"],
  ['create-table', 'C CR T', 'name=T; column.0=A; type.0=INT; defaultValue.0=7', "SYSCOLUMNS WHERE TBNAME = 'T' AND DEFAULTVALUE = '7'"],
  ['create-index', 'C CR I', `name=X; unique=X; cluster=X; table=NSB.DEMO; columns=NAME DESC, PERS_ID; ${SPACE}`, "SYSINDEXES WHERE NAME = 'X' AND UNIQUERULE = 'U' AND COLCOUNT = 2"],
  ['create-view', 'C CR V', 'name=V; columns=N; line.0=SELECT NAME; line.1=FROM NSB.DEMO; checkOption=X', "SYSVIEWDEP WHERE DNAME = 'V'"],
  ['create-alias', 'C CR A', 'name=A; table=NSB.DEMO', "SYSTABLES WHERE NAME = 'A' AND TBNAME = 'DEMO'"],
  ['create-synonym', 'C CR SY', 'name=S; table=NSB.DEMO', "SYSSYNONYMS WHERE NAME = 'S'"],
  ['create-sequence', 'C CR SE', 'name=Q; type=SMALLINT; start=5; increment=-1; min=1; max=9; cycle=X', "SYSSEQUENCES WHERE NAME = 'Q' AND INCREMENT = -1"],
  ['alter-stogroup', 'C AL SG', 'name=SHOPSG; added=V9; removed=SHP001', "SYSVOLUMES WHERE VOLID = 'V9'"],
  ['alter-database', 'C AL DB', 'name=NSBDB; stogroup=SHOPSG; bufferpool=BP3; indexbp=BP4; ccsid=UNICODE', "SYSDATABASE WHERE BPOOL = 'BP3'"],
  ['alter-tablespace', 'C AL TS', `name=NSBDB.DEMOTS; ${TABLESPACE}; maxpartitions=4`, "SYSTABLESPACE WHERE BPOOL = 'BP3'"],
  ['alter-table', 'C AL T', `name=NSB.DEMO; column=C; type=INT; withDefault=X; defaultValue=NULL; foreignKey=C; ${REFERENCE}; check=C > 0`, "SYSRELS WHERE TBNAME = 'DEMO'"],
  ['alter-table', 'C AL T', 'name=NSB.DEMO; altered=NAME; newType=CHAR(77)', "SYSCOLUMNS WHERE TBNAME = 'DEMO' AND LENGTH = 77"],
  ['alter-table', 'C AL T', 'name=NSB.DEMO; oldName=ADDRESS; newName=PLACE; dropped=SALARY', "SYSTABLES WHERE NAME = 'DEMO' AND COLCOUNT = 4"],
  ['alter-index', 'C AL IX', `name=SHOP.XCUST2; added=BALANCE; ${SPACE}`, "SYSKEYS WHERE COLNAME = 'BALANCE'"],
  ['drop', 'C DR A', 'name=SHOP.CLIENT', "SYSDUMMY1 WHERE NOT EXISTS (SELECT 1 FROM SYSIBM.SYSTABLES WHERE NAME = 'CLIENT')"],
  ['grant', 'C GR T', 'privileges=SELECT; objects=NSB.DEMO; users=ANN; grantable=X', "SYSTABAUTH WHERE GRANTEE = 'ANN' AND SELECTAUTH = 'G'"],
  ['grant', 'C GR T', 'privileges=BINDADD; users=ANN', "SYSUSERAUTH WHERE GRANTEE = 'ANN'"],
  ['grant', 'C GR SG', 'privileges=USE; objects=SHOPSG; users=ANN', "SYSRESAUTH WHERE GRANTEE = 'ANN'"],
  ['revoke', 'C RE PLAN', 'privileges=EXECUTE; objects=SHOPDAY; users=PUBLIC; grantors=ALL', "SYSDUMMY1 WHERE 'PUBLIC' NOT IN (SELECT GRANTEE FROM SYSIBM.SYSPLANAUTH)"],
  ['comment', 'C CO T', "name=NSB.DEMO; text=Ann's", "SYSTABLES WHERE REMARKS = 'Ann''s'"],
  ['comment', 'C CO V', 'name=SHOP.OPEN_ORDERS; text=Ann', "SYSTABLES WHERE REMARKS = 'Ann'"],
  ['label', 'C LB COLUMN', 'name=NSB.DEMO.NAME; text=Who', "SYSCOLUMNS WHERE LABEL = 'Who'"],
  ['lock', 'C LO', 'name=NSB.DEMO'],
  ['sqlid', 'C SC', 'sqlid=SHOP'],
  ['explain', 'C EN', 'queryno=5; line.0=SELECT * FROM NSB.DEMO'],
  ['bind-plan', 'A BI PLAN', `name=P; members=SHOPYEAR,SHOPREPT; action=REPLACE; retain=X; pklist=SHOP.*; acquire=USE; ${BIND}; enable=BATCH`, "SYSPLAN WHERE NAME = 'P' AND ISOLATION = 'T'"],
  ['bind-package', 'A BI PACKAGE', `collection=C; member=SHOPREPT; action=ADD; ${BIND}; disable=CICS`, "SYSPACKAGE WHERE COLLID = 'C'"],
  ['rebind-plan', 'A RB PLAN', `name=SHOPDAY; pklist=SHOP.SHOPBILL; acquire=USE; ${BIND}`, "SYSPLAN WHERE ISOLATION = 'T'"],
  ['rebind-package', 'A RB PACKAGE', `collection=SHOP; member=SHOPREPT; ${BIND}`, "SYSPACKAGE WHERE ISOLATION = 'T'"],
  ['free-plan', 'A FR PLAN', 'name=SHOPDAY', "SYSDUMMY1 WHERE 'SHOPDAY' NOT IN (SELECT NAME FROM SYSIBM.SYSPLAN)"],
  ['free-package', 'A FR PACKAGE', 'collection=SHOP; member=SHOPREPT', "SYSDUMMY1 WHERE 'SHOPREPT' NOT IN (SELECT NAME FROM SYSIBM.SYSPACKAGE)"],
  ['create-dbrm', 'A CD', 'dbrm=D; programLibrary.0=BOOKSHOP; program.0=CUSTLIST'],
];

test.each(forms)('%s by %s', async (...[, way, typed, row]) => {
  const folder = demoFolder();
  const [menu, code, object = ''] = way.split(' ');
  const values = Object.fromEntries(typed.split('; ').map((pair) => pair.split('=')));
  const rows = () => (row ? query(connect(folder), `SELECT 1 FROM SYSIBM.${row}`).length : undefined);
  expect(rows()).toBeFalsy();
  const turns = [
    ['ENTER', { code: menu }],
    ['ENTER', { code, object }],
    ['PF4', values],
  ];
  expect(await answer(siteIn(folder), ['SYSDB2'], turns)).toMatch(/has been executed|condition code 0/);
  expect(rows()).toBe(row && 1);
});

// natdesk's parser is more lenient than Db2's, and a generated statement may be meant for Db2.
test.each([
  ['GR', 'SG', { privileges: 'USE', objects: 'G', users: 'ANN' }, 'GRANT USE OF STOGROUP G'],
  ['GR', 'VIEW', { privileges: 'ALL', objects: 'V', users: 'ANN' }, 'GRANT ALL ON TABLE V'],
  ['CO', 'VIEW', { name: 'V', text: 'Text' }, 'COMMENT ON TABLE V'],
  ['DR', 'VIEW', { name: 'V' }, 'DROP VIEW V'],
])('%s %s has the words of Db2', async (code, object, values, sql) => {
  const turns = [
    ['ENTER', { code: 'C' }],
    ['ENTER', { code, object }],
    ['PF5', values],
  ];
  expect(await answer(siteIn(demoFolder()), ['SYSDB2'], turns)).toContain(sql);
});

test('the other forms are those that the keystroke scripts fill in', () => {
  const others = readdirSync('screens/sysdb2/forms').filter((file) => !forms.some(([name]) => file === `${name}.map`));
  expect(others).toEqual(['job-profile.map', 'procedure.map', 'register.map']);
});
