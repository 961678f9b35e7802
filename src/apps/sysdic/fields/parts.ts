/** What a field has besides its attributes: owners, a description, an expression and links. */
import { UserError } from '../../../common/errors.ts';
import { fieldOf } from '../../../predict/fields/field.ts';
import { describe } from '../../../predict/maintenance/descriptions.ts';
import { setOwners } from '../../../predict/maintenance/edit-rules.ts';
import type { Outcome } from '../../shared/commands.ts';
import { latest, planDummies, told } from '../maintenance/actions.ts';
import { linesGiven } from '../maintenance/keywords.ts';
import { editLines } from '../maintenance/lines-editor.ts';
import { changeLinks, chooseRoute, editLinks } from '../maintenance/links.ts';
import { editDescription, editOwners } from '../maintenance/parts.ts';
import type { Desk } from '../shell/desk.ts';
import { wordsIn } from '../shell/field-values.ts';
import { functionsOn, type Operands, type Target } from './operands.ts';

export async function editExpression(desk: Desk, { file, object }: Target): Promise<Outcome> {
  if (object.subtype !== 'DV' && object.subtype !== 'SP')
    throw new UserError(`${object.id} has no expression, which is for fields of type DV`);
  desk.dictionary.guard.require('MODIFY', file);
  const saved = await editLines(desk, {
    title: `Expression of ${object.id}`,
    lines: fieldOf(latest(desk, object)).expression,
    save: (expression) => functionsOn(desk, file).change({ ...fieldOf(latest(desk, object)), expression }),
  });
  return saved ? told(desk, `The expression of ${object.id} is saved.`) : undefined;
}

/** By the word that follows EDIT ELEMENT. */
export const editors = {
  DESCRIPTION: (desk, { object }) => editDescription(desk, object),
  EXPRESSION: editExpression,
  OWNER: (desk, { object }) => editOwners(desk, object),
} satisfies Record<string, (desk: Desk, target: Target) => Promise<Outcome>>;

export async function linkField(
  desk: Desk,
  { object }: Target,
  { association = '', add, remove }: Operands,
): Promise<Outcome> {
  const route = await chooseRoute(desk, 'EL', association);
  if (!route) return;
  return desk.batch || add || remove
    ? changeLinks(desk, object, route, { add, remove })
    : editLinks(desk, object, route);
}

/** Stores those of keywords, owners and description that have been typed, or given as parameters. */
export function storeParts(desk: Desk, { object }: Target, { keywords = '', owners, description }: Operands): void {
  const { dictionary } = desk;
  const unknown = wordsIn(dictionary.objects.idOf(keywords)).filter((id) => !dictionary.objects.findAny('KY', id));
  dictionary.tags.set(object, 'KY', wordsIn(keywords));
  planDummies(
    desk,
    unknown.map((id) => ({ type: 'KY', id })),
  );
  if (owners !== undefined) setOwners(dictionary, object, wordsIn(owners));
  if (description !== undefined) describe(dictionary, object, linesGiven(description));
}
