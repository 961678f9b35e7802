/** After an import: catalogs what has changed, and whatever has been compiled with something of that name. */
import { type Member, type Namespace, namespaceOf } from '../../natural/objects.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { Cataloger } from '../cataloger.ts';
import type { Finding } from '../findings.ts';
import { Libraries } from '../libraries.ts';
import type { Stamp, Stored } from './store.ts';

interface Key {
  readonly library: string;
  readonly namespace: Namespace;
  readonly name: string;
}

const textOf = ({ library, namespace, name }: Key): string => `${library} ${namespace} ${name}`;
const keyOf = ({ library, type, name }: Member): Key => ({ library, namespace: namespaceOf(type), name });

/** The findings are those of all imported sources, compiled now or earlier, and of the others that were compiled again. */
export function catalogImported(
  workspace: Workspace,
  { members, changed, relinked }: Stored,
  stamp: Stamp,
): { findings: Finding[]; count: number } {
  const { system } = workspace;
  const needing = system.prepare<Key, Key>(`
    SELECT library, compilations.namespace, compilations.name FROM needs JOIN compilations ON id = compilation
    WHERE needs.namespace = :namespace AND needs.name = :name`);
  const within = system.prepare<[string], Key>('SELECT library, namespace, name FROM compilations WHERE library = ?');
  const earlier = system
    .prepare<Key, string>(
      'SELECT findings FROM compilations WHERE (library, namespace, name) = (:library, :namespace, :name)',
    )
    .pluck();
  const affected = [
    ...[...changed].flatMap((member) => needing.all(keyOf(member))),
    ...relinked.flatMap((library) => within.all(library)),
  ];
  const stale = new Map(affected.map((key) => [textOf(key), key]));

  const [cataloger, libraries] = [new Cataloger(workspace, stamp), new Libraries(workspace)];
  let count = 0;
  const catalog = (member: Member | undefined): Finding[] => {
    count++;
    return member ? cataloger.catalogStored(member) : [];
  };
  const own = members.flatMap((member): Finding[] => {
    const known = stale.delete(textOf(keyOf(member))) || changed.has(member) ? undefined : earlier.get(keyOf(member));
    return known === undefined ? catalog(member) : JSON.parse(known);
  });
  const others = [...stale.values()].flatMap(({ library, namespace, name }) =>
    catalog(libraries.member(library, name, namespace)),
  );
  return { findings: [...own, ...others], count };
}
