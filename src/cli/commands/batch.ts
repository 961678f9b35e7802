import { runSession } from '../../apps/natural/next.ts';
import { Batch } from '../../drivers/batch.ts';
import { FilePrinter } from '../../drivers/printer.ts';
import { type Context, inputName, readInput } from '../context.ts';
import { print, tell } from '../output.ts';

export async function batch(context: Context, file: string, { dd = [] }: { dd?: [string, string][] }): Promise<number> {
  const terminal = new Batch((await readInput(file)).split('\n'), {
    print,
    report: ({ text, error }, line) => (error ? tell([`${inputName(file)}:${line}: ${text}`]) : print([` ${text}`])),
  });
  const printer = new FilePrinter(new Map(dd).get('CMPRT01') ?? print);
  await runSession({
    terminal,
    printer,
    workspace: await context.workspace(),
    clock: context.clock,
    user: context.user,
  });
  return terminal.conditionCode;
}
