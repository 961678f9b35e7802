import type { Block, Statement } from './tree.ts';

const NO_BLOCKS: readonly Block[] = [];

/** Whether a node's key holds its place or further statements, which a walk of its operands passes over. */
export const isApart = (key: string): boolean =>
  key === 'at' || key === 'body' || key === 'otherwise' || key === 'any' || key === 'all' || key === 'none';

/** The statement sequences directly inside a statement, in source order. */
export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === 'decide-on' || statement.kind === 'decide-for') {
    const { branches, any = [], all = [], none } = statement;
    return [...branches.map(({ body }) => body), any, all, none];
  }
  // Among a hundred shapes, V8 reads a missing property much sooner than it answers `in`.
  const { body, otherwise } = statement as { body?: Block; otherwise?: Block };
  if (!body) return NO_BLOCKS;
  return otherwise ? [body, otherwise] : [body];
}

/** Visits every statement in source order, each before those inside it. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksOf(statement)) eachStatement(inner, visit);
  }
}
