import { type BaseParser, type ILookaheadStrategy, type IOrAlt, LLkLookaheadStrategy } from 'chevrotain';

type Alternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type Optional = ILookaheadStrategy['buildLookaheadForOptional'];

/** Builds a lookahead table on first use. Gated branches never ask for theirs, which shortens the start. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Parameters<Alternation>[0]): ReturnType<Alternation> {
    const build = (): ReturnType<Alternation> => super.buildLookaheadForAlternation(options);
    let choose: ReturnType<Alternation> | undefined;
    return function lookAhead(this: BaseParser, alternatives?: IOrAlt<unknown>[]) {
      choose ??= build();
      return choose.call(this, alternatives);
    };
  }

  override buildLookaheadForOptional(options: Parameters<Optional>[0]): ReturnType<Optional> {
    const build = (): ReturnType<Optional> => super.buildLookaheadForOptional(options);
    let enter: ReturnType<Optional> | undefined;
    return function lookAhead(this: BaseParser) {
      enter ??= build();
      return enter.call(this);
    };
  }
}
