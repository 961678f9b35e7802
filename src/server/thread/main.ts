/** The entry of a thread that runs sessions. */

import { type MessagePort, parentPort, resourceLimits, workerData } from 'node:worker_threads';
import { packagePath } from '../../common/package-root.ts';
import type { Neighbours } from '../../workspace/manners.ts';
import { SpareThreads } from '../../workspace/spare-threads.ts';
import type { Order, ThreadData } from '../messages.ts';
import { SessionSignals, ThreadSignals } from '../signals.ts';
import { Seat } from './seat.ts';

/** The milliseconds for which a statement that cannot leave the thread may keep other sessions waiting. */
const PATIENCE = 2000;
const A_MOMENT = 100;

const port = parentPort as MessagePort;
const { setup, signals: memory } = workerData as ThreadData;
const thread = new ThreadSignals(memory);
const seats = new Map<number, Seat>();
const neighbours: Neighbours = {
  present: () => seats.size > 1,
  // The session that asks is at work itself.
  waiting: () => thread.hasUnread || [...seats.values()].filter(({ isAtWork }) => isAtWork).length > 1,
  patience: PATIENCE,
  spare: new SpareThreads(),
  bulk: new SpareThreads(packagePath('dist', 'bulk-thread.js'), { workerData: setup, resourceLimits }),
};

let lastOrderAt = 0;
const isInDemand = (): boolean => performance.now() - lastOrderAt < A_MOMENT;

async function open(id: number, { arrival, signals }: Order & { kind: 'open' }): Promise<void> {
  const seat = new Seat({ setup, thread, neighbours, isInDemand }, arrival, new SessionSignals(signals), (report) =>
    port.postMessage([id, report]),
  );
  seats.set(id, seat);
  await seat.run();
  seats.delete(id);
}

port.on('message', ([id, order]: [number, Order]) => {
  thread.countRead();
  lastOrderAt = performance.now();
  if (order.kind === 'open') void open(id, order);
  else if (order.kind === 'record') seats.get(id)?.receive(order.record);
  else seats.get(id)?.disconnect();
});
