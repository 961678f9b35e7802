/** The LIST command: tells from its operands what to show. */
import { UserError } from '../../common/errors.ts';
import { isRange, nameRange } from '../../library/names.ts';
import { allObjectTypes, type ObjectType, objectTypes } from '../../natural/objects.ts';
import { abbreviates, type Outcome } from '../shared/commands.ts';
import { type Invocation, memberNamed, noSuchObject } from './invocation.ts';
import { listObjects } from './object-list.ts';
import { listSource } from './source-view.ts';

const libraryTypes = allObjectTypes.filter((type) => type !== 'ddm');

/** Besides these, each type has its letter. */
const typeWords: Readonly<Record<string, readonly ObjectType[]>> = {
  '*': libraryTypes,
  CLAss: ['class'],
  COpycode: ['copycode'],
  'DAta-areas': ['global', 'local', 'parameter'],
  DDM: ['ddm'],
  View: ['ddm'],
  DIAlog: ['dialog'],
  Function: ['function'],
  ADapter: ['adapter'],
  Global: ['global'],
  Local: ['local'],
  PArameter: ['parameter'],
  RESource: ['resource'],
  Map: ['map'],
  Program: ['program'],
  Routines: ['helproutine', 'subprogram', 'subroutine'],
  Helproutine: ['helproutine'],
  SUBProgram: ['subprogram'],
  Subroutine: ['subroutine'],
  Text: ['text'],
};

const absentForms = ['SEQuential', 'DIRectory', 'EXTended', 'NOCopt', 'OPTions', 'XREF', 'COUNT'];

function typesFor(word: string): readonly ObjectType[] | undefined {
  const lettered = allObjectTypes.filter((type) => objectTypes[type].letter === word);
  return lettered.length > 0 ? lettered : Object.entries(typeWords).find(([name]) => abbreviates(word, name))?.[1];
}

export async function list(call: Invocation): Promise<Outcome> {
  const { session } = call;
  const { libraries, library } = session;
  const numbersOff = call.operands.at(-1) === 'OFF' && abbreviates(call.operands.at(-2) ?? '', 'NUMbers');
  const words = call.operands.slice(0, numbersOff ? -2 : undefined);
  const [first] = words;
  if (!first) return listSource(session, memberNamed({ session, operands: [] }), !numbersOff);

  const isObject = words.length === 1 && libraries.member(library, first) !== undefined;
  const absent = isObject ? undefined : absentForms.find((form) => abbreviates(first, form));
  if (absent) throw new UserError(`LIST ${absent.toUpperCase()} is not available in natdesk`);
  const typed = isObject || (words.length === 1 && !typesFor(first)?.includes('ddm')) ? undefined : typesFor(first);
  const [name = '*', ...rest] = typed ? words.slice(1) : words;
  if (rest.length > 0)
    throw new UserError(`LIST does not take ${rest.join(' ')}. Its form is LIST [type] name [NUMBERS OFF]`);
  const types = typed ?? libraryTypes;

  if (isRange(name)) {
    const range = nameRange(name);
    if (!range) throw new UserError('< and > stand behind a name, and cannot be combined with * or ?');
    // DDMs serve the whole site.
    const selection = { library: types.includes('ddm') ? undefined : library, types, range };
    if (libraries.count(selection) === 0)
      throw new UserError(`No objects match ${words.join(' ')}${selection.library ? ` in library ${library}` : ''}`);
    return listObjects(session, selection, words.join(' '));
  }
  const own = types.includes('ddm') ? undefined : libraries.member(library, name);
  const member = own ?? (!typed || types.includes('ddm') ? libraries.find(library, name, 'ddm') : undefined);
  if (!member)
    throw types.includes('ddm') ? new UserError(`NAT0002 DDM ${name} does not exist`) : noSuchObject(name, library);
  if (typed && !types.includes(member.type))
    throw new UserError(`${name} is of type ${objectTypes[member.type].label}`);
  return listSource(session, member, !numbersOff);
}
