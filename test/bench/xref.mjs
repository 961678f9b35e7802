// Where-used questions on 100,000 objects in 100 libraries, with 20 references each.
import { bundled, bundledSession, command, inScratch, median, opening, timeCases } from './measure.mjs';

const OBJECTS = 100_000;
const LIBRARIES = 100;

const nameOf = (index) => `P${String(index % OBJECTS).padStart(6, '0')}`;

/** In a library of 1,000 objects. */
const screens = {
  'XREF of a DDM': opening('XREF FILE-7', /USES OF FILE-7/),
  'XREF of a subprogram': opening('XREF P050007', /USES OF P050007/),
  'XREF REPORT': opening('XREF REPORT', /OBJECTS WITH XREF DATA/),
  'XREF INVOKED, 6,000 uses': opening('XREF INVOKED', /INVOKED PROGRAMS/),
  'XREF OVERVIEW': opening('XREF OVERVIEW', /100,?000 objects/),
  'XREF VIEWS, 14,000 uses': [...opening('XREF VIEWS', /VIEWS AND FIELDS/), 50],
  'XREF of a name with 200,000 uses': [...opening('XREF #V1', /of 200000/), 2],
  'XREF OVERVIEW, the charts of XRef data': [
    [],
    [command('XREF OVERVIEW'), { key: 'PF8' }, ...Array(3).fill({ key: 'PF8', shows: /[345] of 5/ }), { key: 'PF3' }],
    1,
  ],
  'XREF VERIFY': [
    [command('XREF VERIFY')],
    [{ key: 'ENTER', typed: [['code', 'A']], shows: /VERIFY L7/ }, { key: 'PF3' }],
    1,
  ],
  'XREF READINESS': [[], [command('XREF READINESS', /READINESS OF L7/)], 3],
  'XREF CRUD': opening('XREF CRUD', /CRUD MATRIX/),
  'LOGON *': opening('LOGON *', /L10 +1000/),
};

/** Each object has 3 callers, each DDM 200 users, and each field name is in 5 DDMs. */
function fill({ system }) {
  const each = (values) => `xref_members m, json_each('${JSON.stringify(values)}')`;
  const upTo = (count) => [...Array(count).keys()];
  const { sql: index } = system.prepare("SELECT sql FROM sqlite_schema WHERE name = 'xref_by_name'").get();
  system.exec(`
    INSERT INTO libraries (name) SELECT 'L' || value FROM json_each('[${upTo(LIBRARIES)}]');
    WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k + 1 < ${OBJECTS})
    INSERT INTO xref_members SELECT k, 'L' || (k % ${LIBRARIES}), printf('P%06d', k), 'subprogram', NULL, 0, 'BENCH', '' FROM n;
    INSERT INTO sources (library, namespace, name, type, decimal_character, file, saved_by, saved_at, lines, content)
    SELECT library, 'object', name, type, '.', '', user, '', 1, 'END' FROM xref_members ORDER BY library, name;
    DROP INDEX xref_by_name;
    INSERT INTO xref SELECT *, '[10,20]' FROM (
      SELECT m.id, 'program', '', printf('P%06d', (m.id + value * ${LIBRARIES}) % ${OBJECTS}), 'callnat'
      FROM ${each([1, 7, 31])}
      UNION ALL SELECT id, 'view', '', 'FILE-' || (id % 500), 'read' FROM xref_members
      UNION ALL SELECT m.id, 'field', 'FILE-' || (m.id % 500),
        printf('FIELD-%d-%d', m.id % 100, value), 'read' FROM ${each(upTo(6))}
      UNION ALL SELECT m.id, 'variable', '', '#V' || value, 'use' FROM ${each(upTo(10))}
    ) ORDER BY 1;
    ${index}`);
}

export async function run() {
  const { Workspace, Xref, impactOf } = await bundled({
    Workspace: 'workspace/workspace.ts',
    Xref: 'library/xref/uses.ts',
    impactOf: 'library/xref/graph.ts',
  });
  const product = await bundledSession();
  await inScratch(async (folder) => {
    const workspace = new Workspace(folder, 'BENCH');
    workspace.system.transaction(fill)(workspace);
    const questions = {
      'an object': (xref, round) => xref.whereUsed(nameOf(50_000 + round)),
      'a DDM': (xref, round) => xref.whereUsed(`FILE-${round}`),
      'a field': (xref, round) => xref.whereUsed(`FILE-${round}.FIELD-${round}-3`),
      'impact, 3 levels': (xref, round) => impactOf(xref, nameOf(60_000 + round), { levels: 3 }).nodes,
    };
    console.log(`XRef, ${OBJECTS} objects:`);
    for (const [name, ask] of Object.entries(questions)) {
      const rounds = Array.from({ length: 9 }, (_, round) => {
        const start = performance.now();
        return { rows: ask(new Xref(workspace), round).length, time: performance.now() - start };
      });
      const times = rounds.map(({ time }) => time);
      console.log(
        `  ${name}, ${rounds[0].rows} rows: ${median(times).toFixed(1)} ms, at most ${Math.max(...times).toFixed(1)} ms`,
      );
    }
    await timeCases(product, workspace, ['LOGON L7'], screens);
    workspace.close();
  });
}
