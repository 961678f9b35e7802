/** The fields Restrictions and Output options of a menu. In its screen file they are `restrictions` and `options`. */
import type { Codes } from '../../../predict/metamodel/definitions.ts';
import { isRestricted } from '../../../predict/retrieval/restrictions.ts';
import { noRestrictions, type Profile, SYSTEM_PROFILE } from '../../../predict/settings/profile.ts';
import { profileInForce, saveOwnProfile, startingProfile } from '../../../predict/settings/profile-store.ts';
import type { Values } from '../../../terminal/compose.ts';
import type { Message } from '../../../terminal/screen.ts';
import type { Fields } from '../../shared/form.ts';
import type { Desk } from '../shell/desk.ts';
import { outputOptionsWindow, restrictionsWindow } from './option-screens.ts';

const TEMPORARY = 'Temporary profile';
const KEEP = { '': 'Keep the current ones' };
const sources: Codes = { U: 'Your profile', A: 'Active profile', D: 'Profile Default', T: TEMPORARY };

/** For the `lists` of a menu. */
export const optionLists = {
  restrictions: { ...sources, E: 'Empty restrictions', ...KEEP },
  options: { ...sources, ...KEEP },
};

/** For the output fields `restrictionsFrom` and `optionsFrom`, which follow the input fields and have 23 characters. */
export const optionValues = ({ restrictions, outputOptions }: Desk): Values => ({
  restrictionsFrom: `${restrictions.origin},${isRestricted(restrictions.value) ? 'used' : 'empty'}`,
  optionsFrom: outputOptions.origin,
});

type Section = 'restrictions' | 'output';

function fromProfile<Name extends Section>(
  desk: Desk,
  code: string,
  section: Name,
): { value: Profile[Name]; origin: string } {
  const { dictionary } = desk;
  if (code === 'A') return { value: desk.profile[section], origin: `Profile ${desk.profileId}` };
  const id = code === 'U' ? startingProfile(dictionary) : SYSTEM_PROFILE;
  return { value: profileInForce(dictionary, id)[section], origin: `Profile ${id}` };
}

/** Into the user's own profile, whichever is active. */
function store<Name extends Section>(desk: Desk, section: Name, value: Profile[Name]): Message {
  const { user } = desk.session;
  saveOwnProfile(desk.dictionary, section, value);
  if (desk.profileId === user) desk.profile = { ...desk.profile, [section]: value };
  return { text: `Stored in profile ${user}.` };
}

async function takeRestrictions(desk: Desk, code: string, type: string): Promise<boolean> {
  const before = desk.restrictions;
  if (code === 'T')
    await restrictionsWindow(desk, type, {
      value: before.value,
      save: (value) => {
        desk.restrictions = { value, origin: TEMPORARY };
      },
      store: (value) => store(desk, 'restrictions', { ...value, text: '' }),
    });
  else
    desk.restrictions = code === 'E' ? { ...before, value: noRestrictions } : fromProfile(desk, code, 'restrictions');
  return desk.restrictions !== before;
}

async function takeOutputOptions(desk: Desk, code: string): Promise<boolean> {
  const before = desk.outputOptions;
  if (code === 'T')
    await outputOptionsWindow(desk, {
      value: before.value,
      save: (value) => {
        desk.outputOptions = { value, origin: TEMPORARY };
      },
      store: (value) => store(desk, 'output', value),
    });
  else desk.outputOptions = fromProfile(desk, code, 'output');
  return desk.outputOptions !== before;
}

const takers = { restrictions: takeRestrictions, options: takeOutputOptions };

/** Puts in force what the two fields ask for, and clears them. Returns false if the user has backed out of a window. */
export async function applyOptionFields(desk: Desk, fields: Fields, type: string): Promise<boolean> {
  for (const field of ['restrictions', 'options'] as const) {
    const code = fields.optionalCode(field, optionLists[field]);
    fields.typed[field] = '';
    if (code && !(await takers[field](desk, code, type))) return false;
  }
  return true;
}
