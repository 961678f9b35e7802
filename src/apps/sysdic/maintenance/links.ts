/** The link editor, for the children or the parents of an object by one association. */
import { UserError } from '../../../common/errors.ts';
import { plural } from '../../../common/text.ts';
import { requireChangeable } from '../../../predict/maintenance/checks.ts';
import type { LinkEntry } from '../../../predict/maintenance/maintenance.ts';
import { linksOn, type Route, routeName, typeAt } from '../../../predict/maintenance/references.ts';
import { HAS_FIELDS } from '../../../predict/metamodel/associations.ts';
import { name, required } from '../../../predict/metamodel/builders.ts';
import { AttributeError } from '../../../predict/metamodel/values.ts';
import type { DicObject, Row } from '../../../predict/objects.ts';
import { fileIdOf } from '../../../predict/retrieval/columns.ts';
import { isOffered } from '../../../predict/settings/products.ts';
import type { Message } from '../../../terminal/screen.ts';
import { type Choice, choose } from '../../shared/windows.ts';
import type { Desk } from '../shell/desk.ts';
import { maintain, told } from './actions.ts';
import { noteOn } from './parts.ts';
import { pickObjects } from './picking.ts';
import { editRows } from './rows-editor.ts';

// With a colon, so that no attribute of an association has the name.
const ID = 'link:id';
const FILE = 'link:file';

type Coded = Route & Choice;

/** Children go by the association's code, as `PR`, and parents by its whole ID behind a `<`, as `<SY-PR`. */
function routesOf({ dictionary: { model } }: Desk, type: string): Coded[] {
  const all: Route[] = [
    ...model.below(type).map((association) => ({ association, direction: 'down' as const })),
    ...model.above(type).map((association) => ({ association, direction: 'up' as const })),
  ];
  return all
    .filter(
      ({ association, direction }) => !association.special && !(association.id === HAS_FIELDS && direction === 'up'),
    )
    .map((route) => ({
      ...route,
      code: route.direction === 'down' ? route.association.code : `<${route.association.id}`,
      about: routeName(route),
    }));
}

export const offeredRoutes = (desk: Desk, type: string): Coded[] =>
  routesOf(desk, type).filter((route) => isOffered(desk.dictionary.defaults, typeAt(route)));

/** A code, or the beginning of the word for the type at the other end, as PROG. */
export function findRoute(desk: Desk, type: string, word: string): Route | undefined {
  const all = routesOf(desk, type);
  const text = word.toUpperCase();
  return (
    all.find(({ code }) => code === text) ??
    all.find(({ association }) => association.id === text) ??
    all.find((each) => typeAt(each) === text) ??
    all.find((each) => text.length > 2 && desk.dictionary.model.type(typeAt(each)).word.startsWith(text))
  );
}

/** Blank is the type's default association. An asterisk, or blank for a type without one, opens a window. */
export async function chooseRoute(desk: Desk, type: string, code: string): Promise<Route | undefined> {
  const word = code || desk.dictionary.model.type(type).defaultChild || '*';
  const choices = offeredRoutes(desk, type);
  if (choices.length === 0) throw new AttributeError('association', `Objects of type ${type} have no associations`);
  if (word === '*' && !desk.batch) return choose(desk.session, choices);
  const route = findRoute(desk, type, word);
  if (route) return route;
  throw new AttributeError(
    'association',
    `The associations of ${type} are ${choices.map((each) => each.code).join(' ')}`,
  );
}

const rowOf = (desk: Desk, object: DicObject): Row => ({ [ID]: object.id, [FILE]: fileIdOf(desk.dictionary, object) });

const entryOf = ({ [ID]: id = '', [FILE]: file = '', ...attributes }: Row): LinkEntry => ({
  id: String(id),
  file: String(file),
  attributes,
});

const rowsOf = (desk: Desk, object: DicObject, route: Route): Row[] =>
  linksOn(desk.dictionary, object, route).map((link) => ({
    ...rowOf(desk, link.object),
    ...(link.attributes as Row),
  }));

const summary = (desk: Desk, object: DicObject, route: Route): Message | undefined =>
  told(
    desk,
    `${object.id} has ${plural(linksOn(desk.dictionary, object, route).length, 'link')} by "${routeName(route)}".`,
  );

export async function editLinks(desk: Desk, object: DicObject, route: Route): Promise<Message | undefined> {
  const { model } = desk.dictionary;
  const { association, direction } = route;
  if (association.id === HAS_FIELDS) return (await desk.obey(`EDIT FILE ELEMENT ${object.id}`)) ?? undefined;
  if (direction === 'down') requireChangeable(desk.dictionary, object);
  const other = model.type(typeAt(route));
  const isField = other.code === 'EL';
  const saved = await editRows(desk, {
    title: `${object.id}: ${routeName(route)}`,
    columns: [
      required(name(ID, `${other.name} ID`, other.idLength)),
      ...(isField ? [name(FILE, 'File ID', model.type('FI').idLength)] : []),
      ...association.attributes,
    ],
    rows: rowsOf(desk, object, route),
    note: (row) => (isField ? '' : noteOn(desk, other.code, String(row[ID]))),
    select: async (id) => {
      const parent = isField ? { association: HAS_FIELDS, id: desk.profile.maintenance.fileForSelect } : undefined;
      return (await pickObjects(desk, { type: other.code, id, parent })).map((each) => rowOf(desk, each));
    },
    save: (rows) => maintain(desk, (maintenance) => maintenance.link(object, route, rows.map(entryOf))),
  });
  return saved ? summary(desk, object, route) : undefined;
}

/** Without the editor. The IDs are parted by blanks, and a field is written `FILE:FIELD`. */
export function changeLinks(
  desk: Desk,
  object: DicObject,
  route: Route,
  { add = '', remove = '' }: { readonly add?: string; readonly remove?: string },
): Message | undefined {
  const isField = typeAt(route) === 'EL';
  const wordsOf = (text: string): string[] => desk.dictionary.objects.idOf(text).match(/\S+/g) ?? [];
  const entryNamed = (word: string): LinkEntry => {
    const colon = isField ? word.indexOf(':') : -1;
    return { id: word.slice(colon + 1), file: word.slice(0, Math.max(0, colon)) };
  };
  const had = new Map(
    rowsOf(desk, object, route)
      .map(entryOf)
      .map((entry) => [isField ? `${entry.file}:${entry.id}` : entry.id, entry]),
  );
  if (!add && !remove) throw new UserError('In batch, LINK needs ADD= or REMOVE= with the IDs to link or unlink');
  for (const word of wordsOf(remove))
    if (!had.delete(word)) throw new UserError(`${word} is not linked to ${object.id} by "${routeName(route)}"`);
  for (const word of wordsOf(add)) had.set(word, had.get(word) ?? entryNamed(word));
  maintain(desk, (maintenance) => maintenance.link(object, route, [...had.values()]));
  return summary(desk, object, route);
}
