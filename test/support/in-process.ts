import { vi } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';

/** Runs a command without the cost of a new process. A refusal is thrown. */
export async function inProcess(words) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  try {
    await createProgram().parseAsync(words, { from: 'user' });
    return { ...printed, status: process.exitCode ?? 0 };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
}
