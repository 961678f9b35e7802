import type { Block, Statement } from './tree.ts';

const NO_BLOCKS: readonly Block[] = [];

/** The statement sequences directly inside a statement, in source order. */
export function blocksOf(statement: Statement): readonly Block[] {
  if ('branches' in statement) {
    const { branches, any = [], all = [], none } = statement;
    return [...branches.map(({ body }) => body), any, all, none];
  }
  if ('otherwise' in statement) return [statement.body, statement.otherwise];
  return 'body' in statement ? [statement.body] : NO_BLOCKS;
}

/** Visits every statement in source order, each before those inside it. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksOf(statement)) eachStatement(inner, visit);
  }
}
