/** Work files and printers. */
import * as t from '../tokens.ts';
import type { Block, Operand, StatementBody, WorkField } from '../tree.ts';
import type { Word } from '../words.ts';
import { anyName, integer, report } from './atoms.ts';
import { loopBody } from './blocks.ts';
import { clauses } from './clauses.ts';
import { moreOperands, moreTargets } from './lookahead.ts';
import { anOperand, bracketed, operand, operands, target } from './operands.ts';
import { type NaturalParser, rule } from './parser.ts';

/** Whether WORK behind the statement's keyword opens a work file statement rather than naming a view or a field. */
export function atWorkFile($: NaturalParser): boolean {
  return (
    $.peek(1).word === 'WORK' && ($.peek(2).word === 'FILE' || $.isA(t.Numeral, 2) || !$.state.declared.has('WORK'))
  );
}

export function fileNumber($: NaturalParser): Operand {
  $.maybe('FILE');
  return $.call(operand);
}

export function defineWorkFile($: NaturalParser): StatementBody {
  const file = fileNumber($);
  const name = $.when(moreOperands($, ['TYPE', 'ATTRIBUTES']), anOperand);
  const type = $.after('TYPE', anOperand);
  return { kind: 'define-work-file', file, name, type, attributes: $.after('ATTRIBUTES', () => operands($)) ?? [] };
}

const printerWords = [
  'OUTPUT',
  'PROFILE',
  'CODEPAGE',
  'FORMS',
  'NAME',
  'DISP',
  'CLASS',
  'COPIES',
  'PRTY',
  'HOLD',
  'KEEP',
  'DEL',
  'DUMMY',
  'INFOLINE',
  'SOURCE',
  'NOM',
];

export function definePrinter($: NaturalParser): StatementBody {
  const { name, number } = bracketed($, () => {
    // `(PS=1)` names a printer PS, but the scanner has taken it for a session parameter.
    const parameter = $.when($.isA(t.Parameter), () => $.take(t.Parameter).value.split('='));
    if (parameter) return { name: parameter[0], number: Number(parameter[1]) };
    const logical = $.when(!$.isA(t.Numeral), () => anyName($));
    $.when(logical !== undefined, () => $.word('='));
    return { name: logical, number: integer($) };
  });
  return { kind: 'define-printer', name, number, clauses: clauses($, printerWords) };
}

export function closePrinter($: NaturalParser): StatementBody {
  $.require($.is('('), 'Expected (');
  return { kind: 'close-printer', report: report($) ?? 0 };
}

const behindFields: readonly Word[] = ['GIVING'];

function workField($: NaturalParser): WorkField {
  const placed = (): WorkField =>
    $.branch<WorkField>({
      OFFSET: () => ({ kind: 'offset', bytes: integer($) }),
      FILLER: () => ({ kind: 'filler', bytes: Number($.take(t.Spacing).value) }),
    });
  const places = ($.is('OFFSET') && $.isA(t.Numeral, 1)) || ($.is('FILLER') && $.isA(t.Spacing, 1));
  return $.either(places, placed, () => $.call(target));
}

export const readWork = rule('readWork', ($): StatementBody => {
  $.word('READ');
  $.word('WORK');
  const file = fileNumber($);
  const once = $.has('ONCE');
  const record = $.has('RECORD');
  $.noise('AND', 'SELECT');
  const fields = $.oneOrMore(
    () => moreTargets($, behindFields),
    () => workField($),
  );
  const adjust = $.sees('AND', 'ADJUST');
  $.when(adjust, () => $.noise('AND', 'ADJUST', 'OCCURRENCES'));
  const length = $.after('GIVING', () => {
    $.maybe('LENGTH');
    return $.call(target);
  });
  const ahead = $.is('AT') ? 1 : 0;
  const atEndOfFile =
    $.peek(ahead).word === 'END' && ($.peek(ahead + 1).word === 'FILE' || $.peek(ahead + 2).word === 'FILE');
  const body = $.either(
    once,
    (): Block => $.when(atEndOfFile, () => [$.call($.statement)]) ?? [],
    () => loopBody($, 'END-WORK'),
  );
  return { kind: 'read-work', file, once, record, fields, adjust, length, body };
});

export const writeWork = rule('writeWork', ($): StatementBody => {
  $.phrase('WRITE', 'WORK');
  return { kind: 'write-work', file: fileNumber($), variable: $.has('VARIABLE'), fields: operands($) };
});
