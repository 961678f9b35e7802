import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, UserError } from './errors.ts';
import type { NamedFile } from './named-file.ts';

const OPENING = 4096;
const BLOCK = 64 * 1024;

/** A text, whole or in pieces. */
type Content = string | Iterable<string>;

function write(file: string, text: Content): void {
  const handle = openSync(file, 'w');
  try {
    let block = '';
    for (const piece of typeof text === 'string' ? [text] : text) {
      block += piece;
      if (block.length < BLOCK) continue;
      writeFileSync(handle, block);
      block = '';
    }
    writeFileSync(handle, block);
  } finally {
    closeSync(handle);
  }
}

/** A reader sees the old file or the new one, and never a part. */
export function replaceFile(file: string, text: Content): void {
  mkdirSync(dirname(file), { recursive: true });
  const scratch = mkdtempSync(join(dirname(file), '.natdesk-'));
  try {
    write(join(scratch, 'draft'), text);
    renameSync(join(scratch, 'draft'), file);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function isReplaceable(file: string, mark: string): boolean {
  const opening = Buffer.alloc(OPENING);
  const handle = openSync(file, 'r');
  try {
    return readSync(handle, opening) === 0 || opening.toString('latin1').replaceAll('\0', '').includes(mark);
  } finally {
    closeSync(handle);
  }
}

/** A slip in the name must not cost the user another file: only one that has `mark` near its beginning is replaced. */
export function replaceOwnFile(
  { path: file, name }: NamedFile,
  text: Content,
  { mark, label }: { mark: string; label: string },
): void {
  const refusal = (cause: string): UserError => new UserError(`Cannot write ${name}: ${cause}`);
  try {
    if (existsSync(file) && !(statSync(file).isFile() && isReplaceable(file, mark)))
      throw refusal(`it exists, and is no ${label}`);
    replaceFile(existsSync(file) ? realpathSync(file) : file, text);
  } catch (error) {
    // What makes the pieces may have a refusal of its own.
    throw error instanceof UserError ? error : refusal(causeOf(error));
  }
}
