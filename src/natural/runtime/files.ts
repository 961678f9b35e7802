/** Work files and print files. A record is a string with one character for each byte. */

import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { CARD_LENGTH } from '../../common/cards.ts';
import { readBlock } from '../../common/chunks.ts';
import { type Decoder, type Reading, reportDoubt } from '../../common/decode.ts';
import { causeOf } from '../../common/errors.ts';
import type { NamedFile } from '../../common/named-file.ts';
import { NaturalError, raise, unsupported } from './errors.ts';
import type { Host } from './host.ts';
import { checkSize } from './limits.ts';
import { two } from './values/dates.ts';
import { decoderOfText, endsInQuotes } from './work-file-text.ts';

export const HIGHEST_WORK_FILE = 32;
const BLOCK = 64 * 1024;

function guarded<Result>(what: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof NaturalError) throw error;
    return raise('workFile', `Cannot ${what}: ${causeOf(error)}`);
  }
}

export const assignedFile = (host: Host, ddName: string, defined: string | undefined): NamedFile =>
  guarded(`use ${ddName}`, () => host.fileOf(ddName, defined));

/** Writes beside the file and takes its place when closed, so a job that fails leaves the old one as it was. */
export class OutputFile {
  private readonly descriptor: number;
  private readonly draft: string | undefined;
  private readonly path: string;
  private readonly name: string;
  private pending = '';

  constructor(
    { name, path }: NamedFile,
    append: boolean,
    private readonly encoding: 'latin1' | 'utf8',
  ) {
    const old = guarded(`write ${name}`, () => statSync(path, { throwIfNoEntry: false }));
    this.name = name;
    this.path = old?.isFile() ? realpathSync(path) : path;
    this.draft = append || (old && !old.isFile()) ? undefined : `${this.path}.${randomUUID()}.part`;
    this.descriptor = guarded(`write ${name}`, () => {
      if (!old) mkdirSync(dirname(path), { recursive: true });
      return openSync(this.draft ?? path, this.draft ? 'wx' : 'a');
    });
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BLOCK) this.flush();
  }

  private flush(): void {
    const bytes = Buffer.from(this.pending, this.encoding);
    this.pending = '';
    guarded(`write ${this.name}`, () => {
      for (let done = 0; done < bytes.length; ) done += writeSync(this.descriptor, bytes, done);
    });
  }

  close(keep: boolean): void {
    const { draft, path } = this;
    try {
      if (keep) this.flush();
      if (keep && draft) guarded(`write ${this.name}`, () => renameSync(draft, path));
    } finally {
      closeSync(this.descriptor);
      if (draft) rmSync(draft, { force: true });
    }
  }
}

class InputFile {
  readonly name: string;
  private readonly descriptor: number;
  private readonly block = Buffer.alloc(BLOCK);
  private text = '';
  private at = 0;
  private doubted = false;
  private lines = 0;
  private decoder: Decoder | undefined;
  private state: 'unread' | 'open' | 'ended' = 'unread';

  constructor(
    { name, path }: NamedFile,
    ddName: string,
    private readonly type: WorkFileType,
    private readonly reading: Reading,
  ) {
    this.name = name;
    this.descriptor = guarded(`read ${name} (--dd ${ddName}=PATH names another file)`, () => openSync(path, 'r'));
  }

  private nextPiece(): string {
    const block = readBlock(this.descriptor, this.block);
    const last = block.length < BLOCK;
    if (this.state === 'unread' && this.type !== 'SAG' && this.type !== 'UNFORMATTED')
      this.decoder = decoderOfText(block, last, this.reading, this.type === 'CSV');
    this.state = last ? 'ended' : 'open';
    if (!this.decoder) return block.toString('latin1');
    const [told, text] = [this.decoder.doubt, this.decoder.read(block, last)];
    if (!told) reportDoubt(this.name, this.decoder.doubt, this.reading);
    return text;
  }

  private more(): boolean {
    if (this.state === 'ended') return false;
    this.text = this.text.slice(this.at) + guarded(`read ${this.name}`, () => this.nextPiece());
    this.at = 0;
    checkSize(this.text.length, `A record of ${this.name}`);
    return true;
  }

  /** Fewer at the end of the file, and then nothing. */
  take(count: number): string | undefined {
    while (this.text.length - this.at < count && this.more());
    const piece = this.text.slice(this.at, this.at + count);
    this.at += piece.length;
    return piece || count === 0 ? piece : undefined;
  }

  line(): string | undefined {
    let end = this.text.indexOf('\n', this.at);
    while (end < 0 && this.more()) end = this.text.indexOf('\n');
    const line = this.take(end < 0 ? Infinity : end + 1 - this.at);
    this.lines++;
    return line === '\x1a' ? undefined : line?.replace(/\r?\n$/, '');
  }

  /** A row of CSV goes on while a quoted cell is open. */
  row(separator: string): string | undefined {
    let row = this.line();
    const start = this.lines;
    for (let isOpen = row !== undefined && endsInQuotes(row, separator); isOpen; ) {
      const line =
        this.line() ?? raise('workFile', `The quotation mark in line ${start} of ${this.name} is not closed`);
      row += `\n${line}`;
      checkSize((row as string).length, `A record of ${this.name}`);
      isOpen = endsInQuotes(`"${line}`, separator);
    }
    return row;
  }

  /** For messages. */
  get place(): string {
    return this.lines > 0 ? `line ${this.lines} of ${this.name}` : this.name;
  }

  /** Without line ends the records' length is a guess, which must fit what the program reads of them. */
  checkGuess(record: string, wanted: () => number): void {
    if (this.doubted || !this.decoder?.lacksLineEnds || (wanted() <= CARD_LENGTH && record.length <= wanted())) return;
    this.doubted = true;
    const doubt = `has no line ends, and was read in records of ${CARD_LENGTH} bytes. If they have another length, transfer it as text`;
    guarded(`read ${this.name}`, () => reportDoubt(this.name, doubt, this.reading));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

const TYPES = ['ASCII', 'ASCII-COMPRESSED', 'SAG', 'UNFORMATTED', 'CSV'] as const;
type WorkFileType = (typeof TYPES)[number];

export class WorkFile {
  name: string | undefined;
  /** Between the cells of a CSV file. */
  separator = ';';
  private declared: WorkFileType | undefined;
  private attributes = '';
  private input: InputFile | undefined;
  private output: OutputFile | undefined;

  constructor(
    private readonly ddName: string,
    private readonly host: Host,
  ) {}

  private get file(): NamedFile {
    return assignedFile(this.host, this.ddName, this.name);
  }

  get type(): WorkFileType {
    return this.declared ?? (/\.SAG$/i.test(this.file.name) ? 'SAG' : 'ASCII');
  }

  /** Where the latest record was read. */
  get place(): string {
    return this.input?.place ?? this.ddName;
  }

  define(name: string, type: string, attributes: string): void {
    if (this.input || this.output) raise('workFile', `${this.ddName} is open, so it cannot be defined`);
    const known = TYPES.find((each) => each === (type === 'FORMATTED' || type === 'PORTABLE' ? 'SAG' : type));
    if (!known && type && type !== 'DEFAULT') unsupported(`work files of type ${type}`);
    this.name = name || this.name;
    this.declared = type ? known : this.declared;
    this.attributes = attributes || this.attributes;
  }

  /** `wanted` is the length of a record, for the type that has no records of its own. */
  read(wanted: () => number): string | undefined {
    if (this.output) raise('workFile', `${this.ddName} is open for writing. CLOSE WORK FILE must come first`);
    this.input ??= new InputFile(this.file, this.ddName, this.type, this.host.reading);
    this.declared ??= this.type;
    const { input, type } = this;
    if (type === 'UNFORMATTED') return input.take(wanted());
    if (type === 'CSV') return input.row(this.separator);
    if (type !== 'SAG') {
      const line = input.line();
      if (line !== undefined) input.checkGuess(line, wanted);
      return line;
    }
    const head = input.take(2);
    const length = head && head.charCodeAt(0) + 256 * head.charCodeAt(1);
    const record = typeof length === 'number' ? input.take(length) : undefined;
    if (head && record?.length !== length) raise('workFile', `${input.name} ends in the middle of a record`);
    return record;
  }

  write(record: string): void {
    if (this.input) raise('workFile', `${this.ddName} is open for reading. CLOSE WORK FILE must come first`);
    const [foreign] = /[\u0100-\uffff]/.exec(record) ?? [];
    if (foreign)
      raise('workFile', `${foreign} is no single byte, so a work file cannot hold it in a field of format A`);
    this.output ??= new OutputFile(this.file, /\bAPPEND/.test(this.attributes), 'latin1');
    this.declared ??= this.type;
    const { output, type } = this;
    if (type === 'UNFORMATTED') output.write(record);
    else if (type !== 'SAG') output.write(`${type === 'ASCII' ? record : record.replace(/ +$/, '')}\n`);
    else if (record.length > 0xffff) raise('workFile', 'A record of a SAG file has at most 65,535 bytes');
    else output.write(String.fromCharCode(record.length & 255, record.length >> 8) + record);
  }

  close(keep = true): void {
    const { input, output } = this;
    this.input = this.output = undefined;
    input?.close();
    output?.close(keep);
    if ((input ?? output) && /\bDELETE/.test(this.attributes))
      guarded(`delete ${this.file.name}`, () => rmSync(this.file.path, { force: true }));
  }
}

export class WorkFiles {
  private readonly files = new Map<number, WorkFile>();

  constructor(private readonly host: Host) {}

  numbered(number: number): WorkFile {
    if (number < 1 || number > HIGHEST_WORK_FILE)
      raise('workFile', `Work files have the numbers 1 to ${HIGHEST_WORK_FILE}, not ${number}`);
    const file = this.files.get(number) ?? new WorkFile(`CMWKF${two(number)}`, this.host);
    this.files.set(number, file);
    return file;
  }

  closeAll(keep: boolean): void {
    for (const file of this.files.values()) file.close(keep);
  }
}
