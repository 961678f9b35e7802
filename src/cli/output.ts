/** Results go to standard output and messages to standard error, both without control characters. */
import { isAbsolute, relative } from 'node:path';
import { plural, printable } from '../common/text.ts';
import type { Finding } from '../library/findings.ts';

export const exitStatus = { success: 0, failed: 1, wrongUsage: 2 } as const;

const asText = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

export const print = (lines: readonly string[]): void => void process.stdout.write(asText(lines));

export const tell = (lines: readonly string[]): void => void process.stderr.write(asText(lines));

/** JSON leaves the control characters above ASCII as they are; a terminal would act on them. */
export function printJson(value: unknown): void {
  const json = JSON.stringify(value, undefined, 2).replace(
    /[\x7f-\x9f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
  process.stdout.write(`${json}\n`);
}

function shortPath(file: string): string {
  const short = isAbsolute(file) ? relative('', file) : file;
  return short.startsWith('..') || short === '' ? file : short;
}

export const findingLine = ({ file, line, column, severity, code, message }: Finding): string =>
  `${shortPath(file)}:${line}:${column}: ${severity} ${code}: ${message}`;

const errorsIn = (findings: readonly Finding[]): number =>
  findings.filter(({ severity }) => severity === 'error').length;

export const findingCounts = (findings: readonly Finding[]): string =>
  `${plural(errorsIn(findings), 'error')}, ${plural(findings.length - errorsIn(findings), 'warning')}`;

export const statusFor = (findings: readonly Finding[]): number =>
  errorsIn(findings) > 0 ? exitStatus.failed : exitStatus.success;
