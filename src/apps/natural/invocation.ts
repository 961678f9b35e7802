import { UserError } from '../../common/errors.ts';
import type { Member } from '../../natural/objects.ts';
import type { Session } from '../shared/session.ts';

/** A system command as typed: its operands are in upper case. */
export interface Invocation {
  readonly session: Session;
  readonly operands: readonly string[];
  /** The operands with their case and their blanks. */
  readonly text?: string;
}

export function noMoreThan(count: number, { operands }: Invocation): readonly string[] {
  if (operands.length > count) throw new UserError(`${operands.slice(count).join(' ')} is more than the command takes`);
  return operands;
}

export const noSuchObject = (name: string, library: string): UserError =>
  new UserError(`NAT0082 ${name} does not exist in library ${library}`);

/** The object of the current library that the command names, or else the one in the source area. Unsaved changes to it count. */
export function memberNamed(call: Invocation): Member {
  const { libraries, library, sourceArea } = call.session;
  const [name] = noMoreThan(1, call);
  const isChanged = sourceArea?.readAs !== undefined && sourceArea.library === library && sourceArea.name === name;
  const member = name && !isChanged ? libraries.member(library, name) : sourceArea;
  if (member) return member;
  throw name ? noSuchObject(name, library) : new UserError('The source area is empty. Name an object, or READ one');
}
