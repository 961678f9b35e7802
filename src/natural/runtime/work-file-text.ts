/** A work file of lines may be text from an editor, or a program's records with packed and binary fields in them. */
import { Decoder, type Reading } from '../../common/decode.ts';
import { looksLikeEbcdic, markOf, unmarkedUtf16 } from '../../common/detect-encoding.ts';
import { UserError } from '../../common/errors.ts';

const CONTROL = /[^\P{Cc}\t\n\r\f]/u;

/** A field of format U is UTF-16 too, but its record ends in a single byte. */
const hasNarrowLineEnds = (head: Buffer, text: string): boolean =>
  unmarkedUtf16(head) !== undefined &&
  head.includes(0x0a) &&
  head.toString('latin1').split('\n').length !== text.split('\n').length;

/** Nothing if the first block has anything but text: then the file's bytes must stay as they are. */
export function decoderOfText(head: Buffer, last: boolean, { encoding }: Reading, isCsv: boolean): Decoder | undefined {
  const manner = { encoding, isData: true, keepsBytes: !isCsv };
  const trial = new Decoder({ ...manner, keepsBytes: true });
  const text = trial.read(head, last);
  if (isCsv || (!CONTROL.test(text) && (markOf(head) || !hasNarrowLineEnds(head, text)))) return new Decoder(manner);
  if (looksLikeEbcdic(head))
    throw new UserError('it is EBCDIC with packed or binary fields, which cannot be translated');
  return undefined;
}

/** A quotation mark opens a cell only at its beginning; elsewhere it is text, as in `3.5" disk`. */
export function endsInQuotes(line: string, separator: string): boolean {
  let cellStart = 0;
  let isOpen = false;
  if (!line.includes('"')) return false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"' && line[cellStart] === '"') isOpen = !isOpen;
    else if (line[at] === separator && !isOpen) cellStart = at + 1;
  }
  return isOpen;
}
