/** The fields at the foot of the Add, Copy and Modify screen, which open editors once the object is stored. */
import { presetOf } from '../../../predict/maintenance/edit-rules.ts';
import type { ObjectType } from '../../../predict/metamodel/definitions.ts';
import type { DicObject } from '../../../predict/objects.ts';
import type { Message } from '../../../terminal/screen.ts';
import { attempt } from '../../shared/commands.ts';
import { failure } from '../../shared/panel.ts';
import type { Desk } from '../shell/desk.ts';
import { latest } from './actions.ts';
import { chooseRoute, editLinks } from './links.ts';
import { editDescription, editOwners } from './parts.ts';

type Editing = (desk: Desk, object: DicObject) => Promise<Message | undefined>;

const linking =
  (code: string): Editing =>
  async (desk, object) => {
    const route = await chooseRoute(desk, object.type, code);
    return route && editLinks(desk, object, route);
  };

/** By the names of their fields, in the order in which they open. */
export const editors: Readonly<Record<string, Editing>> = {
  'more:links': linking('*'),
  'edit:owner': editOwners,
  'edit:description': editDescription,
  'edit:child': linking(''),
};

/** `object` is the one that is modified or copied. */
export function presetsOf(
  { dictionary, profile }: Desk,
  type: ObjectType,
  object: DicObject | undefined,
  when: 'Copy' | 'Modify',
): Record<string, ReturnType<typeof presetOf>> {
  const options = profile.maintenance;
  const { defaultChild } = type;
  const hasOwners = object !== undefined && dictionary.tags.of(object, 'OW').length > 0;
  const hasChildren = Boolean(object && defaultChild && dictionary.links.below(object, defaultChild).length);
  return {
    'more:links': presetOf('N', 'A', false),
    'edit:owner': presetOf(options[`ownerOn${when}`], type.editOwner, hasOwners),
    'edit:description': presetOf(
      options[`descriptionOn${when}`],
      type.editDescription,
      Boolean(object?.description.length),
    ),
    'edit:child': presetOf(options[`childOn${when}`], defaultChild ? 'A' : 'D', hasChildren),
  };
}

/** Opens the editors of these fields. Returns what has gone wrong, or what is forced and still missing. */
export async function followUp(desk: Desk, object: DicObject, asked: readonly string[]): Promise<Message | undefined> {
  const messages: (Message | undefined)[] = [];
  for (const name of asked) messages.push(await attempt(() => editors[name]?.(desk, latest(desk, object))));
  const presets = presetsOf(desk, desk.dictionary.model.type(object.type), latest(desk, object), 'Modify');
  const [missing] = Object.entries(presets).find(([, { value, locked }]) => locked && value === 'Y') ?? [];
  if (missing)
    return failure(
      `${object.id} is stored, but still lacks the ${missing.slice('edit:'.length)} that its type forces.`,
    );
  return messages.find((message) => message?.error);
}
