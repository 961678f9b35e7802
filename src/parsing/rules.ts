/** Rules as plain functions, so that they can live in many files rather than in one parser class. */
import type { IOrAlt } from 'chevrotain';

export interface Rule<Parser, Result> {
  readonly index: number;
  readonly name: string;
  readonly body: ($: Parser) => Result;
  /** Of a rule that picks one of several by Chevrotain's lookahead. */
  readonly options: readonly Option<Parser, Result>[] | undefined;
}

export interface Option<Parser, Result> {
  readonly rule: Rule<Parser, Result>;
  /** The option is taken only where this holds. */
  readonly gate: (($: Parser) => boolean) | undefined;
}

type Gated<Parser, Result> = readonly [gate: ($: Parser) => boolean, rule: Rule<Parser, Result>];

interface Chooser {
  call<Result>(rule: Rule<never, Result>): Result;
  choose<Result>(alternatives: IOrAlt<Result>[], expected: string): Result;
}

export class RuleSet<Parser extends Chooser> {
  readonly all: Rule<Parser, unknown>[] = [];

  readonly rule = <Result>(
    name: string,
    body: ($: Parser) => Result,
    options?: readonly Option<Parser, Result>[],
  ): Rule<Parser, Result> => {
    // Chevrotain makes each rule a property of the parser, where `input` or `call` would replace another.
    const rule = { index: this.all.length, name: `rule_${name}`, body, options };
    this.all.push(rule);
    return rule;
  };

  /** A rule that picks one of several by their first tokens. Chevrotain computes those and rejects overlaps. */
  readonly choice = <Result>(
    name: string,
    expected: string,
    given: readonly (Rule<Parser, Result> | Gated<Parser, Result>)[],
  ): Rule<Parser, Result> => {
    const options = given.map((each) =>
      'body' in each ? { rule: each, gate: undefined } : { rule: each[1], gate: each[0] },
    );
    const alternatives = options.map(({ rule, gate }): IOrAlt<Result> => {
      function take(this: Parser): Result {
        return this.call(rule);
      }
      function open(this: Parser): boolean {
        return gate?.(this) ?? true;
      }
      return gate ? { GATE: open, ALT: take } : { ALT: take };
    });
    return this.rule(name, ($) => $.choose(alternatives, expected), options);
  };
}
