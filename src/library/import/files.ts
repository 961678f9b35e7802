import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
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
