/** What a library has under a name: a source, a cataloged object, XRef data. */
import { type Namespace, namespaceOf, type ObjectType } from '../../natural/objects.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { NameRange } from '../names.ts';

export interface Key {
  readonly library: string;
  readonly namespace: Namespace;
  readonly name: string;
}

export interface Entry extends Key {
  /** The types of the two, where they exist. */
  readonly source: ObjectType | undefined;
  readonly object: ObjectType | undefined;
  /** Provisional data belongs to the source. */
  readonly xref: 'cataloged' | 'provisional' | undefined;
}

export type Part = 'source' | 'object' | 'both';

export const KEY = 'library = :library AND namespace = :namespace AND name = :name';
export const OBJECT_KEY = "library = :library AND name = :name AND :namespace = 'object'";

export function entryAt({ system }: Workspace, { library, namespace, name }: Key): Entry {
  const key = { library, namespace, name };
  const value = <Value>(sql: string): Value | undefined => system.prepare<Key, Value>(sql).pluck().get(key);
  return {
    ...key,
    source: value(`SELECT type FROM sources WHERE ${KEY}`),
    object: value(`SELECT type FROM objects WHERE ${OBJECT_KEY}`),
    xref: value(`SELECT iif(provisional, 'provisional', 'cataloged') FROM xref_members WHERE ${OBJECT_KEY}`),
  };
}

export interface Range {
  readonly library: string;
  readonly range: NameRange;
  /** Without them, all but DDMs and resources. */
  readonly types?: readonly ObjectType[];
}

/** In the order of their names. */
export function keysIn({ system }: Workspace, { library, range, types }: Range, part: Part): Key[] {
  const [comparison, name] =
    range.kind === 'pattern'
      ? ['GLOB', range.pattern.replaceAll('[', '[[]')]
      : [range.kind === 'from' ? '>=' : '<=', range.name];
  const tables = { source: ['sources'], object: ['objects'], both: ['sources', 'objects'] }[part];
  const selects = tables.map(
    (table) => `SELECT name, type FROM ${table} WHERE library = :library AND name ${comparison} :name`,
  );
  const keys = system
    .prepare<object, { name: string; type: ObjectType }>(`${selects.join(' UNION ')} ORDER BY name`)
    .all({ library, name })
    .filter(({ type }) => types?.includes(type) ?? namespaceOf(type) === 'object')
    .map((row) => ({ library, namespace: namespaceOf(row.type), name: row.name }));
  return [...new Map(keys.map((key) => [`${key.namespace} ${key.name}`, key])).values()];
}
