import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newWorkspace } from '../support/files.ts';
import { dictionaryIn } from '../support/predict.ts';
import { restrict } from '../support/security.ts';

/** P0000 to P0999: every third is a subprogram, and the others are programs. */
const programs = Array.from({ length: 1000 }, (_, n) => ({
  id: `P${String(n).padStart(4, '0')}`,
  subtype: n % 3 === 0 ? 'N' : 'P',
}));

function withPrograms() {
  const workspace = newWorkspace();
  const insert = workspace.system.prepare(`
    INSERT INTO dic_objects (type, id, subtype, state, attributes, abstract, description, added_by, added_at)
    VALUES ('PR', :id, :subtype, 'documented', '{}', '', '', '', '')`);
  workspace.transaction(() => programs.map((each) => insert.run(each)));
  return workspace;
}

const idsIn = (workspace) => [...dictionaryIn(workspace, 'GUEST').select({ type: 'PR', id: '*' })].map(({ id }) => id);

test.each([
  [{ 'PR-*-P*': 'NNNN' }, () => false],
  [{ 'PR-*-P*': 'NNNN', 'PR-*-P09*': 'YNNN' }, ({ id }) => id >= 'P0900'],
  [{ 'PR-*-*': 'NNNN', 'PR-*-P0500': 'YNNN', 'PR-P-P0998': 'YNNN' }, ({ id }) => id === 'P0500' || id === 'P0998'],
  [{ 'PR-*-P00*': 'NNNN', 'PR-*-P01*': 'NNNN', 'PR-*-P02*': 'NNNN' }, ({ id }) => id >= 'P0300'],
  [{ 'PR-*-P*': 'NNNN', 'PR-N-P07*': 'YNNN' }, ({ id, subtype }) => subtype === 'N' && id.startsWith('P07')],
  [
    { 'PR-P': 'NNNN', 'PR-N': 'NNNN', 'PR-*-P08*': 'YNNN', 'PR-*-P0800': 'NNNN' },
    ({ id }) => id > 'P0800' && id < 'P0900',
  ],
])('a selection that passes over hidden ranges misses nothing that may be read: %j', (rights, isReadable) => {
  const workspace = withPrograms();
  restrict(workspace, 'GUEST', rights);
  expect(idsIn(workspace)).toEqual(programs.filter(isReadable).map(({ id }) => id));
});

test('nor does it among more definitions than are read at once', () => {
  const workspace = withPrograms();
  const others = Array.from({ length: 2000 }, (_, n) => [`PR-*-P0${n}X`, 'NNNN']);
  const rights = {
    'PR-*-P*': 'NNNN',
    'PR-*-P0400': 'YNNN',
    'PR-N-P0600': 'YNNN',
    'PR-N-P0601': 'YNNN',
    'PR-*-P099*': 'YNNN',
  };
  workspace.transaction(() =>
    restrict(workspace, 'GUEST', { ...Object.fromEntries(others), ...rights, 'PR-*-P0990': 'NNNN' }),
  );
  expect(idsIn(workspace)).toEqual(['P0400', 'P0600', ...programs.slice(991).map(({ id }) => id)]);
});

test('nor under any mix of definitions, when each object is asked for by itself', () => {
  const id = fc.constantFrom('*', 'P*', 'P0*', 'P00*', 'P01*', 'P02*', 'P025*', 'P09*', 'P0100', 'P0251', 'P0999');
  const name = fc.oneof(
    fc.constantFrom('PR-P', 'PR-N'),
    ...['*', 'P', 'N'].map((subtype) => id.map((each) => `PR-${subtype}-${each}`)),
  );
  const workspace = withPrograms();
  const { resources } = restrict(workspace, 'GUEST');
  const property = fc.property(
    fc.dictionary(name, fc.constantFrom('NNNN', 'NNNN', 'YNNN'), { minKeys: 3 }),
    (rights) => {
      workspace.system.exec("DELETE FROM resources WHERE type = 'PO' AND name GLOB 'PR-*'");
      for (const [name, given] of Object.entries(rights)) resources.define({ type: 'PO', name, rights: given });
      const { guard } = dictionaryIn(workspace, 'GUEST');
      const readable = programs.filter((each) => guard.allows('READ', { type: 'PR', ...each }));
      expect(idsIn(workspace)).toEqual(readable.map((each) => each.id));
    },
  );
  workspace.transaction(() => fc.assert(property, { seed: 11, numRuns: 40 }));
});
