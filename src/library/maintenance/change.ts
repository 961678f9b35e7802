import { UserError } from '../../common/errors.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { isLibraryName, LIBRARY_NAME_RULE } from '../names.ts';

/** Every change that a user makes to libraries passes here, with their names. All of `work` is stored, or none of it. */
export function changeLibraries<Result>(workspace: Workspace, names: readonly string[], work: () => Result): Result {
  if (!names.every(isLibraryName)) throw new UserError(LIBRARY_NAME_RULE);
  return workspace.transaction(work);
}

export function requireObjectName(name: string): void {
  if (!/^[\p{L}#+][\p{L}\d_#$@&/-]{0,7}$/u.test(name))
    throw new UserError(`${name} cannot be a member's name, which has 1 to 8 characters and begins with a letter`);
}
