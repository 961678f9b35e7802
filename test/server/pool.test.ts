import { expect, test, vi } from 'vitest';
import { Pool } from '../../src/server/pool.ts';

vi.mock('../../src/server/session-thread.ts', () => ({
  SessionThread: class {
    sessions = 0;
    isComputing = false;
    hasUnread = false;
    ended = new Promise(() => {});
    stop = vi.fn();
    constructor(_setup, events) {
      this.events = events;
    }
  },
}));

function poolOf(threads) {
  const pool = new Pool({ limits: { threadMemory: 256, threads } }, () => {});
  const started = [];
  /** The number of the thread that a new session gets. */
  const seat = () => {
    const thread = pool.choose();
    if (!thread) return 'refused';
    if (!started.includes(thread)) started.push(thread);
    thread.sessions++;
    return started.indexOf(thread);
  };
  return { seat, started };
}

test('sessions have a thread each while there are few, and then join the least busy', () => {
  const { seat, started } = poolOf(3);
  expect([seat(), seat(), seat(), seat()]).toEqual([0, 1, 2, 0]);
  started[1].hasUnread = true;
  expect([seat(), seat()]).toEqual([2, 1]);
});

test('no session joins a thread that computes', () => {
  const { seat, started } = poolOf(1);
  seat();
  started[0].isComputing = true;
  expect([seat(), seat()]).toEqual([1, 1]);
  started[1].isComputing = true;
  expect(seat()).toBe('refused');
  started[0].events.givenUp('it has ended');
  expect(seat()).toBe(2);
});

test('one empty thread is kept for the next user', () => {
  const { seat, started } = poolOf(2);
  expect([seat(), seat()]).toEqual([0, 1]);
  for (const thread of started) Object.assign(thread, { sessions: 0 }).events.emptied();
  expect(started.map(({ stop }) => stop.mock.calls.length)).toEqual([0, 1]);
  expect([seat(), seat()]).toEqual([0, 2]);
});
