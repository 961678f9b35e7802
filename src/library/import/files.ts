import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { decode } from '../../common/decode.ts';
import { UserError } from '../../common/errors.ts';

const MAX_FILE_BYTES = 64 * 1024 * 1024;

export function readBytes(file: string): Buffer {
  const facts = statSync(file);
  if (!facts.isFile()) throw new UserError('it is no ordinary file');
  if (facts.size > MAX_FILE_BYTES) throw new UserError(`it is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  return readFileSync(file);
}

export const stemOf = (file: string): string => basename(file, extname(file));

/** The file beside it that has the same name and this extension, in any case. */
export function companionOf(file: string, extension: string): string | undefined {
  const wanted = `${stemOf(file)}${extension}`.toUpperCase();
  const name = readdirSync(dirname(file)).find((each) => each.toUpperCase() === wanted);
  return name && join(dirname(file), name);
}

const HEAD_BYTES = 96;
const EBCDIC_HEADER = Buffer.from([0x5c, 0xc8, 0x5c, 0x5c]);

/** From its first bytes: a transfer file, a binary one, or neither. What cannot be read is neither. */
export function transferFormOf(file: string): 'text' | 'binary' | undefined {
  const head = Buffer.alloc(HEAD_BYTES);
  let length = 0;
  try {
    if (!statSync(file).isFile()) return undefined;
    const descriptor = openSync(file, 'r');
    try {
      length = readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
    const { text } = decode(head.subarray(0, length), head.indexOf(EBCDIC_HEADER) === 0 ? 'cp037' : 'latin1');
    return text.startsWith('*H**') ? 'text' : undefined;
  } catch {
    return length > 0 ? 'binary' : undefined;
  }
}
