/** Reads a text file of any size a piece at a time. */
import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { iconv, unicodeForm } from './decode.ts';
import { ebcdicTable } from './ebcdic.ts';
import { causeOf, UserError } from './errors.ts';

const CHUNK = 256 * 1024;

export interface Chunk {
  readonly text: string;
  /** The bytes that have been read so far, and those of the whole file if that is known. */
  readonly done: number;
  readonly total: number | undefined;
  /** The code page that was assumed, where the bytes do not tell. */
  readonly guessed?: string;
}

/** From `start` on, without moving the file's own position; or else from that position. */
function* blocksOf(file: number, start?: number): Generator<Buffer> {
  for (let position = start; ; ) {
    const buffer = Buffer.allocUnsafe(CHUNK);
    const length = readWaiting(file, buffer, position ?? null);
    if (length === 0) return;
    if (position !== undefined) position += length;
    yield buffer.subarray(0, length);
  }
}

/** A pipe may have nothing yet. */
function readWaiting(file: number, buffer: Buffer, position: number | null): number {
  for (;;) {
    try {
      return readSync(file, buffer, 0, buffer.length, position);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Tells of block after block whether it goes on in UTF-8. A character may lie in two blocks. */
function utf8Checker(): (block: Buffer) => boolean {
  let rest: Buffer = Buffer.alloc(0);
  return (block) => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, block]) : block;
    const cut = [0, 1, 2, 3].find((count) => isUtf8(bytes.subarray(0, bytes.length - count)));
    rest = bytes.subarray(bytes.length - (cut ?? 0));
    return cut !== undefined;
  };
}

function decoderFor(encoding: string): (block: Buffer) => string {
  const table = ebcdicTable(encoding);
  if (table)
    return (block) =>
      Array.from(block, (byte) => table[byte])
        .join('')
        .replaceAll('\x85', '\n');
  const decoder = iconv().getDecoder(encoding);
  return (block) => decoder.write(block);
}

/** `-` is standard input. Without a byte-order mark or an `encoding`, a file is UTF-8 if it can be, and else Windows-1252. */
export function* chunksOf(path: string, encoding?: string): Generator<Chunk> {
  let file: number | undefined;
  try {
    file = path === '-' ? 0 : openSync(path, 'r');
    const facts = fstatSync(file);
    const total = facts.isFile() ? facts.size : undefined;
    const detected = (): string => {
      const valid = utf8Checker();
      if (total !== undefined)
        for (const block of blocksOf(file as number, 0)) if (!valid(block)) guessed = 'windows-1252';
      return guessed ?? 'utf8';
    };
    const valid = total === undefined && !encoding ? utf8Checker() : undefined;
    let decode: ((block: Buffer) => string) | undefined;
    let guessed: string | undefined;
    let [done, marked] = [0, false];
    for (const block of blocksOf(file)) {
      marked ||= !decode && unicodeForm(block) !== undefined;
      decode ??= decoderFor(unicodeForm(block) ?? encoding ?? detected());
      if (valid && !marked && !valid(block)) throw new UserError('it is not UTF-8; --encoding names its code page');
      done += block.length;
      yield { text: decode(block), done, total, guessed };
    }
  } catch (error) {
    throw new UserError(`Cannot read ${path === '-' ? 'standard input' : path}: ${causeOf(error)}`);
  } finally {
    if (file) closeSync(file);
  }
}
