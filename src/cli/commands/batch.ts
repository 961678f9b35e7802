import { runSession } from '../../apps/natural/next.ts';
import { Batch } from '../../drivers/batch.ts';
import { type Context, inputName, readInput } from '../context.ts';
import { print, tell } from '../output.ts';

export async function batch(context: Context, file: string): Promise<number> {
  const terminal = new Batch((await readInput(file)).split('\n'), {
    print,
    report: ({ text, error }, line) => (error ? tell([`${inputName(file)}:${line}: ${text}`]) : print([` ${text}`])),
  });
  await runSession({ terminal, workspace: await context.workspace(), clock: context.clock, user: context.user });
  return terminal.conditionCode;
}
