import { describe, expect, test } from 'vitest';
import { Sets } from '../../src/library/xref/sets.ts';
import { redocumentLibrary } from '../../src/predict/redocument/library.ts';
import { job } from '../support/predict.ts';
import { restrict } from '../support/security.ts';
import { play } from '../support/site.ts';
import { addTo, ddm, harbour, reader, setDefaults } from './harbour.ts';

function documented(more) {
  const made = harbour(more);
  redocumentLibrary(made.dictionary, { library: 'PORT' });
  return made;
}

/** The entries and details of a report, with single blanks; or else its message. */
async function rows(site, command) {
  const { lines, errors } = await job(site, `SYSDIC\n${command}`);
  const start = lines.findIndex((line) => line.startsWith('  Cnt'));
  const body =
    start < 0
      ? lines.filter((line) => !/^ (?:NEXT|DATA) /.test(line))
      : lines.slice(
          start + 1,
          lines.findIndex((line) => line.includes('End of report')),
        );
  return [...errors, ...body.map((line) => line.trim().replace(/\s+/g, ' ')).filter(Boolean)];
}

const names = async (site, command) =>
  (await rows(site, command)).flatMap((row) => /^\d+ (?:\* )?(\S+)/.exec(row)?.[1] ?? []);

/** The documentation has drifted: GHOST has no member, NEW has no program, and SHIPS is linked wrongly. */
function drifted() {
  const made = documented();
  const { objects, links } = made.dictionary;
  const ghost = objects.add({ type: 'PR', id: 'GHOST', attributes: { member: 'GHOST', library: 'PORT' } });
  objects.add({ type: 'SY', id: 'PLANNED' });
  objects.add({ type: 'FI', id: 'DREAM' });
  links.add(objects.get('SY', 'PORT'), 'SY-PR', ghost);
  links.remove(objects.get('PR', 'PORT-MENU'), 'PR-PR', objects.get('PR', 'PORT-SHIPS'));
  links.add(objects.get('PR', 'PORT-MENU'), 'PR-PR', objects.get('PR', 'PORT-IDLE'));
  links.remove(objects.get('PR', 'PORT-SHIPS'), 'PR-FI', objects.get('FI', 'SHIP'));
  links.add(objects.get('PR', 'PORT-IDLE'), 'PR-FI', objects.get('FI', 'SHIP'));
  addTo(made.workspace, { 'NEW.NSP': reader('BOAT'), 'BOAT.NSD': ddm('BOAT', '250') });
  addTo(made.workspace, { 'FAR.NSP': reader('SHIP') }, 'QUAY');
  return made;
}

test('each retrieval type finds its entries', async () => {
  const { site } = drifted();
  // biome-ignore format: a table
  const expected = {
    'ACTIVE SYSTEM D': 'PORT', 'ACTIVE SYSTEM N': 'PLANNED', 'ACTIVE SYSTEM I': 'PORT QUAY', 'ACTIVE SYSTEM O': 'QUAY',
    'ACTIVE SYSTEM T,LIB=Q*': 'QUAY', 'ACTIVE PROGRAM D,TYPE=P': 'PORT-IDLE PORT-MENU', 'ACTIVE PROGRAM N': 'GHOST',
    'ACTIVE PROGRAM R': 'PORT-BERTH PORT-SHIPS', 'ACTIVE PROGRAM R,ENTRY=FIND*': 'PORT-BERTH', 'ACTIVE PROGRAM U': 'PORT-IDLE PORT-MENU',
    'ACTIVE PROGRAM F': 'PORT-IDLE PORT-SHIPS', 'ACTIVE FILE D': 'SHIP', 'ACTIVE FILE R': 'SHIP', 'ACTIVE FILE R,USAGE=STORE': '',
    'ACTIVE FILE O': 'BOAT', 'ACTIVE FILE V': '', 'ACTIVE FIELD D': 'NAME TONS', 'ACTIVE FIELD O': 'BOAT.NAME',
    'LIST MEMBER *,QUAY': 'FAR', 'LIST MEMBER TYPE=C': 'FRAME', 'LIST MEMBER FROM-DATE=2026-03-02': '',
    'LIST MEMBER I*,TO-DATE=2026-03-01': 'IDLE', 'UNDEFINED MEMBER *': 'NEW FAR', 'REFERENCED ENTRY *': 'FIND-BERTH SHIPS',
    'UNUSED ENTRY *,PORT': 'IDLE MENU NEW', 'REFERENCED MEMBER *': 'BERTH FRAME SHIPS', 'DYNAMIC MEMBER *': 'NEW',
  };
  const found = {};
  for (const command of Object.keys(expected)) {
    const all = command.includes('FIELD D')
      ? (await rows(site, command)).map((row) => row.split(' ')[2])
      : await names(site, command);
    found[command] = all.join(' ');
  }
  expect(found).toEqual(expected);
});

test('the lists say where documentation and implementation differ', async () => {
  const { site } = drifted();
  expect((await rows(site, 'ACTIVE PROGRAM P,PORT-MENU')).slice(1)).toEqual([
    'PORT-SHIPS SHIPS PORT >>> not linked',
    'PORT-BERTH BERTH PORT perform',
    'PORT-LOST >>> not implemented',
    'TIDE >>> not documented',
    'PORT-FRAME FRAME PORT include',
    'PORT-IDLE >>> not used',
  ]);
  const ofFile = ['PORT-SHIPS SHIPS PORT >>> not linked', 'FAR QUAY >>> not documented'];
  expect((await rows(site, 'ACTIVE FILE U')).slice(1)).toEqual([...ofFile, 'PORT-IDLE IDLE PORT >>> not used']);
  expect((await rows(site, 'ACTIVE FIELD U')).slice(1)).toEqual(ofFile);
  expect((await rows(site, 'ACTIVE SYSTEM P')).filter((row) => row.includes('>>>'))).toEqual([
    'NEW PORT >>> not documented',
    'GHOST >>> not implemented',
  ]);
  expect(await rows(site, 'ELEMENTS MEMBER BERTH')).toEqual(['1 BERTH PORT S PORT-BERTH', 'FIND-BERTH']);
});

test('a program in another language has entries that CALL reaches', async () => {
  const { site, dictionary } = documented();
  dictionary.objects.add({
    type: 'PR',
    id: 'TIDE',
    attributes: { language: 'C', member: 'TIDE', entries: [{ name: 'EBB' }] },
  });
  expect((await rows(site, 'ACTIVE PROGRAM R,TIDE')).slice(1)).toEqual(['Entry TIDE', 'PORT-MENU MENU PORT call']);
  expect((await rows(site, 'ACTIVE PROGRAM U,TIDE')).slice(1)).toEqual(['Entry EBB']);
});

test('count, sets, structures and restrictions', async () => {
  const { site, dictionary, workspace } = drifted();
  expect(await rows(site, 'COUNT ENTRY *')).toEqual(['Entries referenced: 2 found.']);
  await rows(site, 'ACTIVE FILE R,SHIP,C,SET=Y');
  expect(['PORT', 'QUAY'].map((library) => new Sets(workspace, site.user, library).get(1).members)).toEqual([
    ['SHIPS'],
    ['FAR'],
  ]);

  const quay = dictionary.objects.add({ type: 'SY', id: 'Q', subtype: 'A', attributes: { library: 'QUAY' } });
  dictionary.links.add(dictionary.objects.add({ type: 'LS', id: 'OUTER' }), 'LS-SY', quay);
  expect(await names(site, 'ACTIVE SYSTEM I,STRUCTURE=OUTER')).toEqual(['QUAY']);
  await play(site, 'enter XREF\nfield Structure = OUTER\nfield Code . = V\nkey ENTER\nexpect FAR\nabsent SHIPS');

  dictionary.tags.set(dictionary.objects.get('PR', 'PORT-IDLE'), 'OW', ['CREW']);
  dictionary.profileOf('SYSTEM').write('restrictions', { owner: 'CREW' }, { user: '', time: '' });
  expect(await names(site, 'ACTIVE PROGRAM D')).toEqual(['PORT-IDLE']);
});

test('the uses of a userview can count for its master file', async () => {
  const { site } = documented({ 'WRECK.NSD': ddm('WRECK', '012'), 'DIVE.NSP': reader('WRECK') });
  expect((await rows(site, 'ACTIVE FILE R,SHIP')).join()).not.toContain('DIVE');
  expect(await rows(site, 'ACTIVE FILE R,SHIP,FOR-MASTER=Y')).toContain('PORT-DIVE DIVE PORT define read');
});

test('dynamic SQL, and verifications', async () => {
  const map = 'INPUT #A (A5)\nRULEVAR F01#A\nINCDIC SEAWORTHY ;\nEND';
  const { site, dictionary } = documented({
    'NEW.NSP': reader('BOAT'),
    'BOAT.NSD': ddm('BOAT', '250'),
    'FORM.NSM': map,
  });
  for (const id of ['SEAWORTHY', 'SPARE']) dictionary.objects.add({ type: 'VE', id, subtype: 'F' });
  expect(await names(site, 'ACTIVE FILE V')).toEqual(['BOAT']);
  expect((await rows(site, 'ACTIVE VERIFICATION R')).slice(1)).toEqual(['PORT-FORM FORM PORT use']);
  expect(await names(site, 'ACTIVE VERIFICATION U')).toEqual(['SPARE']);
  expect(await names(site, 'ACTIVE VERIFICATION D')).toEqual(['SEAWORTHY']);
  expect(await names(site, 'ACTIVE VERIFICATION U,FILE-ID=SHIP')).toEqual([]);
});

test('& stands for the allowed languages, in the position that the site has set', async () => {
  const maps = Object.fromEntries(['1', '2', '3'].map((code) => [`MAP${code}.NSM`, "INPUT 'HI'\nEND"]));
  const { site, dictionary } = harbour({ ...maps, 'ASK.NSP': "INPUT USING MAP 'MAP&'\nEND" });
  dictionary.objects.add({ type: 'PR', id: 'GREETING', subtype: 'M', attributes: { member: 'MAP&' } });
  const state = async () =>
    [await names(site, 'UNUSED ENTRY MAP*'), await names(site, 'UNDEFINED MEMBER MAP*')].map(String);
  expect(await state()).toEqual(['MAP2,MAP3', 'MAP1,MAP2,MAP3']);
  setDefaults(dictionary, 'miscellaneous', { multilingual: true, ampersand: 9, languages: [1, 2] });
  expect(await state()).toEqual(['MAP3', 'MAP3']);
  setDefaults(dictionary, 'miscellaneous', { ampersand: 2 });
  expect(await state()).toEqual(['MAP2,MAP3', 'MAP1,MAP2,MAP3']);
});

test('what a user may not read is hidden, and does not count as undocumented', async () => {
  const { site, workspace } = documented();
  restrict(workspace, 'EVE', { 'PR-N': 'NNNN', VE: 'NNNN' });
  const eve = { ...site, user: 'EVE' };
  for (const command of [
    'ACTIVE PROGRAM P',
    'ACTIVE SYSTEM P',
    'ACTIVE FILE R',
    'LIST MEMBER *',
    'UNDEFINED MEMBER *',
  ]) {
    const text = (await rows(eve, command)).join();
    expect(text).not.toMatch(/SHIPS|access/);
  }
  expect(await rows(eve, 'ACTIVE VERIFICATION D')).toEqual([expect.stringContaining('no READ access')]);
});

test.each([
  ['ACTIVE PROGRAM Z', 'retrieval types of PR are D, R, U, N, P, F'],
  ['ACTIVE PROGRAM D,OUT=X', 'one of L, C'],
  ['ACTIVE PROGRAM D,STRUCTURE=NONE', 'NONE does not exist'],
  ['LIST MEMBER FROM-DATE=2026-02-30', 'YYYY-MM-DD'],
  ['LIST MEMBER FNR=9', 'no DBnr and Fnr'],
])('%s is refused', async (command, message) => {
  expect((await rows(harbour().site, command))[0]).toContain(message);
});

describe("Natural's side", () => {
  const hasXref = ({ system }, library, name) =>
    system.prepare('SELECT 1 FROM xref_members WHERE library = ? AND name = ?').get(library, name) !== undefined;

  test.each([
    ['ON', true, 0],
    ['OFF', false, 0],
    ['FORCE', true, 2],
    ['DOC', false, 2],
  ])('XREF %s', async (setting, writes, refusals) => {
    const { site, dictionary, workspace } = harbour();
    dictionary.objects.add({ type: 'PR', id: 'I', attributes: { member: 'IDLE', library: 'PORT' } });
    const { errors } = await job(site, `LOGON PORT\nXREF ${setting}\nCATALL IDLE\nCATALL BERTH\nREAD SHIPS\nCATALOG`);
    expect(errors).toHaveLength(refusals);
    expect(hasXref(workspace, 'PORT', 'IDLE')).toBe(writes);
    expect(hasXref(workspace, 'PORT', 'SHIPS')).toBe(writes || refusals > 0);
  });

  test('XREF F copies only what the target library has a program for', async () => {
    const { site, dictionary, workspace } = harbour();
    dictionary.objects.add({ type: 'PR', id: 'I', attributes: { member: 'IDLE', library: 'LIVE' } });
    await job(site, 'SYSMAIN COPY CATALOGED * FROM PORT TO LIVE XREF F');
    expect(workspace.system.prepare("SELECT name FROM objects WHERE library = 'LIVE'").pluck().all()).toEqual(['IDLE']);
  });

  test('the default "Static SQL XREF"', async () => {
    const { site, dictionary } = harbour({ 'NEW.NSP': reader('BOAT'), 'BOAT.NSD': ddm('BOAT', '250') });
    const create = async (staticSqlXref) => {
      setDefaults(dictionary, 'miscellaneous', { staticSqlXref });
      const { errors } = await job(site, 'LOGON SYSDB2\nCMD CREATE DBRM BOATS USING INPUT DATA\nPORT,NEW\n.');
      return [...errors, ...(await names(site, 'DYNAMIC MEMBER *'))];
    };
    expect(await create('F')).toEqual([expect.stringContaining('language Q'), 'NEW']);
    expect(await create('N')).toEqual(['NEW']);
    expect(await create('Y')).toEqual([]);
    dictionary.objects.add({ type: 'PR', id: 'B', attributes: { language: 'Q', member: 'BOATS' } });
    expect(await create('F')).toEqual([]);
  });
});
