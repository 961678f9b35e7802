/** An association as seen from one of its ends: down to the children, or up to the parents. */
import type { Dictionary } from './dictionary.ts';
import type { Association } from './metamodel/definitions.ts';
import type { DicObject } from './objects.ts';
import type { Direction, Link } from './store/links.ts';

export const nameOf = ({ active, passive }: Association, direction: Direction): string =>
  direction === 'down' ? active : passive;

export const linksOf = ({ links }: Dictionary, object: DicObject, association: string, direction: Direction): Link[] =>
  direction === 'down' ? links.below(object, association) : links.above(object, association);
