import { UserError } from '../../common/errors.ts';
import { isLibraryName, LIBRARY_NAME_RULE } from '../../library/names.ts';
import type { Message } from '../../terminal/screen.ts';
import { showList } from '../shared/selection-list.ts';
import type { Session } from '../shared/session.ts';
import { type Invocation, noMoreThan } from './invocation.ts';

export async function logon(call: Invocation): Promise<Message | undefined> {
  const { session } = call;
  const { libraries } = session;
  const [name = '*'] = noMoreThan(1, call);
  if (!name.endsWith('*')) return enter(session, name);

  const names = libraries.names().filter((each) => each.startsWith(name.slice(0, -1)));
  if (names.length === 0) throw new UserError(`No library matches ${name}`);
  return showList(session, {
    map: 'natural/libraries',
    values: {},
    count: () => names.length,
    rows: (offset, limit) => names.slice(offset, offset + limit),
    columns: {
      name: (library) => library,
      objects: (library) => libraries.objectCount(library),
      steplibs: (library) => libraries.library(library)?.steplibs.join(' '),
    },
    lineCommands: [
      { name: 'S', about: 'Log on to the library', run: (library) => enter(session, library), leaves: true },
    ],
  });
}

/** As in Natural, a library need not exist to be logged on to. */
function enter(session: Session, library: string): Message {
  if (!isLibraryName(library)) throw new UserError(LIBRARY_NAME_RULE);
  session.library = library;
  // Unsaved changes stay, and still belong to their library.
  if (session.sourceArea?.readAs === undefined) session.sourceArea = undefined;
  const empty = session.libraries.objectCount(library) === 0;
  return {
    text: empty
      ? `NAT0853 Logon accepted to library ${library}. The library is empty.`
      : `NAT0854 Logon accepted to library ${library}.`,
  };
}
