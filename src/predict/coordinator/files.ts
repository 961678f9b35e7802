/** The Coordinator's files on disk. */

import { readWhole } from '../../common/chunks.ts';
import { decode } from '../../common/decode.ts';
import { limits } from '../../common/limits.ts';
import { type NamedFile, readFrom } from '../../common/named-file.ts';
import { replaceOwnFile } from '../../common/replace-file.ts';
import { FORMAT } from './format.ts';
import type { Source } from './import.ts';

export function readSource(file: NamedFile, encoding?: string): Source {
  return { file: file.name, ...readFrom(file, (path) => decode(readWhole(path, limits.inputBytes), encoding)) };
}

export const writeTransfer = (file: NamedFile, text: string): void =>
  replaceOwnFile(file, text, { mark: FORMAT, label: 'dictionary file' });
