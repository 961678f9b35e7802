/** The members of what the commands print as JSON. */
import { vi } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';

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

/** In this process, since a new one for each command would take a minute. */
export async function jsonOf(words) {
  let printed = '';
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
      printed += text;
      return true;
    }),
    vi.spyOn(process.stderr, 'write').mockReturnValue(true),
  ];
  try {
    await createProgram().parseAsync(['--json', ...words], { from: 'user' });
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
  return JSON.parse(printed);
}
