import * as t from '../tokens.ts';
import { isReserved, isWord } from '../tokens.ts';
import type { Clause, Operand } from '../tree.ts';
import { atAssignment, atParameters, moreOperands } from './lookahead.ts';
import { anOperand, bracketed, edited, parameters } from './operands.ts';
import type { NaturalParser } from './parser.ts';

/**
 * Parses the rest of a statement as runs of its keywords, each with the operands behind it. This serves statements
 * whose clauses are many, may come in any order, and mean nothing to natdesk but for the fields that they name.
 * A keyword such as `SET` or `ON` that opens a line is the statement's own only in a phrase such as `SET VALUE`.
 */
export function clauses($: NaturalParser, keywords: readonly string[]): Clause[] {
  const atKeyword = (): boolean => {
    const token = $.peek();
    if (!isWord(token) || token.tokenType === t.AssignedName || $.state.declared.has(token.value)) return false;
    if (keywords.includes(`${token.value} ${$.peek(1).value}`)) return true;
    const opensStatement = token.firstOnLine && isReserved(token) && $.statementWords.has(token.word);
    return keywords.includes(token.value) && !opensStatement;
  };
  const atOperand = (): boolean =>
    $.is('=', ',', '(') || $.isA(t.Spacing) || (!atKeyword() && !atAssignment($) && moreOperands($)) || atPair();
  // In reporting mode `#A = 1` would begin a statement, unless a keyword or a comma has just asked for it.
  const atPair = (): boolean => $.reporting && !$.peek().firstOnLine && $.isA(t.Name) && !atKeyword();
  const item = (): Operand[] => {
    $.maybe('=', ',');
    $.when(atParameters($), () => parameters($));
    $.when($.isA(t.Spacing), () => $.take(t.Spacing));
    const enclosed = $.when($.is('('), () => bracketed($, anOperand));
    const plain = $.when(!enclosed && !atKeyword() && (moreOperands($) || atPair()), () => edited($).operand);
    return [enclosed ?? plain ?? []].flat();
  };
  const clause = (): Clause => ({
    words: $.zeroOrMore(atKeyword, () => $.take(t.AnyWord).value).join(' '),
    operands: $.zeroOrMore(atOperand, item).flat(),
  });
  return $.zeroOrMore(() => atKeyword() || atOperand(), clause);
}
