/** The members of what the commands print as JSON. */
import { inProcess } from '../support/in-process.ts';

/** These have the names of objects or attributes as their keys. */
const OPEN = ['attributes', 'links'];

/** All the members that any of the values has, as in `{rows: [{name}]}`. */
export function shapeOf(...values) {
  const lists = values.filter(Array.isArray);
  if (lists.length > 0) return `[${shapeOf(...lists.flat())}]`;
  const objects = values.filter((value) => value && typeof value === 'object');
  const members = [...new Set(objects.flatMap(Object.keys))].sort().map((key) => {
    const shape = OPEN.includes(key) ? '' : shapeOf(...objects.map((object) => object[key]));
    return shape ? `${key}: ${shape}` : key;
  });
  return objects.length > 0 ? `{${members.join(', ')}}` : '';
}

export const jsonOf = async (words) => JSON.parse((await inProcess(['--json', ...words])).stdout);
