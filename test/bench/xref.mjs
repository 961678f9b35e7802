// Where-used questions on 100,000 objects in 100 libraries, with 20 references each.
import { bundled, bundledSession, inScratch, median, opening, timeCases } from './measure.mjs';

const OBJECTS = 100_000;
const LIBRARIES = 100;

const nameOf = (index) => `P${String(index % OBJECTS).padStart(6, '0')}`;
const reference = (kind, qualifier, name, usage) => ({ kind, qualifier, name, usage, lines: [10, 20] });

/** Each object has 3 callers, each DDM 200 users, and each field name is in 5 DDMs. */
function referencesOf(index) {
  const ddm = index % 500;
  return [
    ...[1, 7, 31].map((step) => reference('program', '', nameOf(index + step * LIBRARIES), 'callnat')),
    reference('view', '', `FILE-${ddm}`, 'read'),
    ...Array.from({ length: 6 }, (_, at) => reference('field', `FILE-${ddm}`, `FIELD-${ddm % 100}-${at}`, 'read')),
    ...Array.from({ length: 10 }, (_, at) => reference('variable', '', `#V${at}`, 'use')),
  ];
}

/** In a library of 1,000 objects. */
const screens = {
  'XREF of a DDM': opening('XREF FILE-7', /USES OF FILE-7/),
  'XREF of a subprogram': opening('XREF P050007', /USES OF P050007/),
  'XREF REPORT': opening('XREF REPORT', /OBJECTS WITH XREF DATA/),
  'XREF INVOKED, 6,000 uses': opening('XREF INVOKED', /INVOKED PROGRAMS/),
  'XREF OVERVIEW': opening('XREF OVERVIEW', /100,?000 objects/),
  'LOGON *': opening('LOGON *', /L10 +1000/),
};

function fill(workspace, writer) {
  const { system } = workspace;
  const source = system.prepare(`
    INSERT INTO sources (library, namespace, name, type, decimal_character, file, saved_by, saved_at, lines, content)
    VALUES (?, 'object', ?, 'subprogram', '.', '', 'BENCH', '', 1, 'END')`);
  for (let index = 0; index < LIBRARIES; index++)
    system.prepare('INSERT INTO libraries (name) VALUES (?)').run(`L${index}`);
  for (let index = 0; index < OBJECTS; index++) {
    const [library, name] = [`L${index % LIBRARIES}`, nameOf(index)];
    source.run(library, name);
    writer.replace(
      { library, name, type: 'subprogram', provisional: false, user: 'BENCH', time: '' },
      referencesOf(index),
    );
  }
}

export async function run() {
  const { Workspace, Xref, XrefWriter, impactOf } = await bundled({
    Workspace: 'workspace/workspace.ts',
    Xref: 'library/xref/uses.ts',
    XrefWriter: 'library/xref/writer.ts',
    impactOf: 'library/xref/graph.ts',
  });
  const product = await bundledSession();
  await inScratch(async (folder) => {
    const workspace = new Workspace(folder, 'BENCH');
    workspace.system.transaction(fill)(workspace, new XrefWriter(workspace));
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
