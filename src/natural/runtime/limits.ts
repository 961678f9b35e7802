import { raise } from './errors.ts';

export const limits = {
  /** Calls inside each other, inline subroutines included. */
  depth: 500,
  /** The bytes of one variable, array or group. */
  bytes: 64 * 2 ** 20,
  stackEntries: 10_000,
  sortedRecords: 5_000_000,
} as const;

export function checkSize(bytes: number, name: string): void {
  if (bytes > limits.bytes) raise('limit', `${name} would take more than the limit of ${limits.bytes / 2 ** 20} MB`);
}
