import { wrap } from '../../common/text.ts';
import { rowField } from '../../terminal/compose.ts';
import { isExit, show } from './panel.ts';
import type { Session } from './session.ts';

export interface Choice {
  readonly code: string;
  readonly about: string;
}

/** A window of codes. The user marks one, or puts the cursor on it, and presses ENTER. */
export async function choose<Item extends Choice>(
  session: Session,
  choices: readonly Item[],
): Promise<Item | undefined> {
  const values = {
    mark: choices.map(() => ''),
    code: choices.map(({ code }) => code),
    about: choices.map(({ about }) => about),
  };
  const answer = await show(session, { map: 'shared/choice', values: () => values });
  if (answer.key !== 'ENTER') return undefined;
  const marks = choices.map((_, index) => answer.modified.get(rowField('mark', index))?.trim());
  if (marks.includes('.')) return undefined;
  return (
    choices[marks.findIndex(Boolean)] ?? choices.find((_, index) => answer.cursorField === rowField('mark', index))
  );
}

/** A question to be answered with Y or N. */
export async function confirm(session: Session, question: string): Promise<boolean> {
  const answer = await show(session, {
    map: 'shared/confirm',
    values: (room) => ({ question: wrap(question, room.width('question')), answer: 'Y' }),
    unattended: () => 'ENTER',
  });
  return !isExit(answer) && answer.key === 'ENTER' && /^Y/i.test(answer.modified.get('answer') ?? 'Y');
}
