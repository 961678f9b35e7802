/** GRANT and REVOKE. */
import { isFreeName, isName } from '../tokens.ts';
import type { Authorization, Grantee, Privilege, ResourceType } from '../tree.ts';
import { clauses } from './clauses.ts';
import { objectOf, objectType, wildName } from './definitions.ts';
import type { SqlParser } from './parser.ts';

function privilege($: SqlParser): Privilege {
  const name = $.identifier();
  $.noise('PRIVILEGES');
  // DBADM ON SYSTEM has these, and they go with it in any case.
  $.zeroOrMore(
    () => $.is('WITH', 'WITHOUT'),
    () => [$.skip(), $.identifier()],
  );
  return { name, columns: $.optionalNames() };
}

function targets($: SqlParser): Authorization['on'] {
  const resources = (type: ResourceType): Authorization['on'] => $.separated(',', () => ({ type, name: wildName($) }));
  const objects = (type: ReturnType<typeof objectType>): Authorization['on'] =>
    $.separated(',', () => objectOf($, type));
  const typed = isName($.peek(1)) || $.peek(1).word === '*';
  return $.first<Authorization['on']>('an object', [
    [
      $.sees('ALL', 'BUFFERPOOLS'),
      () => $.phrase('ALL', 'BUFFERPOOLS') ?? [{ type: 'BUFFERPOOL', name: { name: 'ALL' } }],
    ],
    [$.is('SYSTEM') && !isFreeName($.peek(1)) && typed, () => $.phrase('SYSTEM') ?? []],
    [
      $.is('BUFFERPOOL', 'COLLECTION', 'SCHEMA') && typed,
      () => resources($.word('BUFFERPOOL', 'COLLECTION', 'SCHEMA')),
    ],
    [typed && !/^(?:TO|FROM)$/.test($.peek(1).word ?? ''), () => objects(objectType($))],
    [true, () => objects({ type: 'TABLE' })],
  ]);
}

const grantees = ($: SqlParser): Grantee[] =>
  $.separated(',', () => {
    const role = $.when($.is('ROLE') && isFreeName($.peek(1)), () => $.word('ROLE'));
    const name = $.identifier();
    // PUBLIC* is the old way to write it.
    $.accept('AT', 'ALL', 'LOCATIONS');
    $.noise('*');
    return role ? { name, role: true } : { name };
  });

export function authorization($: SqlParser, kind: Authorization['kind']): Authorization {
  const privileges = $.separated(',', () => privilege($));
  const on = $.when($.is('ON', 'OF', 'IN'), () => $.pass() ?? targets($)) ?? [];
  $.require($.is(kind === 'grant' ? 'TO' : 'FROM'), `Expected ${kind === 'grant' ? 'TO' : 'FROM'}`);
  $.word('TO', 'FROM');
  return {
    kind,
    privileges,
    on: on.length > 0 ? on : [{ type: 'SYSTEM', name: { name: '' } }],
    grantees: grantees($),
    grantable: $.accept('WITH', 'GRANT', 'OPTION'),
    by: $.after('BY', () => $.maybe('ALL') ?? grantees($)),
    keepDependents: clauses($, 'revoke').DEPENDENTS?.startsWith('NOT') ?? false,
  };
}
