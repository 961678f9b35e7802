import type { DirectoryEntry, Selection } from '../../library/libraries.ts';
import { type Member, namespaceOf, objectTypes } from '../../natural/objects.ts';
import type { Outcome } from '../shared/commands.ts';
import { type LineCommand, showList } from '../shared/selection-list.ts';
import type { Session } from '../shared/session.ts';
import { noSuchObject } from './invocation.ts';
import { listSource } from './source-view.ts';

const contentOf = ({ type }: DirectoryEntry): string => objectTypes[type].content;

function lineCommands(session: Session): LineCommand<DirectoryEntry>[] {
  const memberOf = ({ library, name, type }: DirectoryEntry): Member => {
    const member = session.libraries.member(library, name, namespaceOf(type));
    if (!member) throw noSuchObject(name, library);
    return member;
  };
  return [
    { name: 'Li', about: 'List the source', run: (entry) => listSource(session, memberOf(entry), true) },
    {
      name: 'SQ',
      about: 'Show its SQL, as LISTSQL does',
      fits: (entry) => contentOf(entry) === 'code',
      run: async (entry) => (await import('../sysdb2/listsql.ts')).listsql(session, memberOf(entry)),
    },
    {
      name: 'CH',
      about: 'Check the source',
      fits: (entry) => ['code', 'data', 'ddm'].includes(contentOf(entry)),
      run: async (entry) => (await import('./check.ts')).check(session, memberOf(entry)),
    },
  ];
}

export function listObjects(session: Session, selection: Selection, criteria: string): Promise<Outcome> {
  const { libraries } = session;
  return showList<DirectoryEntry>(session, {
    map: selection.types.includes('ddm') ? 'natural/ddms' : 'natural/objects',
    values: { criteria },
    count: () => libraries.count(selection),
    rows: (offset, limit) => libraries.directory(selection, offset, limit),
    columns: {
      name: ({ name }) => name,
      home: ({ library }) => library,
      type: ({ type }) => objectTypes[type].label,
      kind: () => 'S',
      mode: ({ mode }) => mode?.charAt(0).toUpperCase(),
      lines: ({ type, lines }) => (type === 'resource' ? '' : lines),
      savedBy: ({ savedBy }) => savedBy,
      savedAt: ({ savedAt }) => savedAt.replace('T', ' '),
    },
    lineCommands: lineCommands(session),
  });
}
