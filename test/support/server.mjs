// Starts the built `natdesk serve` on a free port of loopback, for tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Client } from './tn3270-client.mjs';

export const PASSWORD = 'long enough';
/** A sign-on at the real cost of scrypt takes a third of a second. */
export const CHEAP_HASH = { N: 16, r: 1, p: 1 };

/** `options` are those of the command, `nodeOptions` those of Node. The caller ends it with `stop`. */
export async function startServer(folder, options = [], nodeOptions = []) {
  const args = [resolve('dist/natdesk.cjs'), '--workspace', folder, '--json', 'serve', '--port', '0', ...options];
  const child = spawn(process.execPath, [...nodeOptions, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  const log = [];
  const lines = createInterface({ input: child.stderr }).on('line', (line) => log.push(line));
  const exited = once(child, 'close').then(([status]) => status);
  const orExit = (event) =>
    Promise.race([event, exited.then(() => Promise.reject(new Error(`The server has ended:\n${log.join('\n')}`)))]);
  const address = JSON.parse(await orExit(once(child.stdout, 'data')));

  /** A terminal that shows its first screen. */
  const terminal = async (socket = connect(address.port, address.host)) => {
    const client = new Client(socket);
    await client.answer();
    return client;
  };

  return {
    ...address,
    pid: child.pid,
    log,
    terminal,
    async signOn(user) {
      const client = await terminal();
      const screen = await client.enter(user, PASSWORD);
      if (!screen.includes('NEXT')) throw new Error(`${user} is not signed on:\n${screen}`);
      return client;
    },
    /** Waits for a line of the log. */
    async logged(pattern) {
      while (!log.some((line) => pattern.test(line))) await orExit(once(lines, 'line'));
      return log.find((line) => pattern.test(line));
    },
    /** Resolves to the exit status. */
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
