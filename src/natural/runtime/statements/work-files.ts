/** READ WORK FILE and WRITE WORK FILE. A record is the bytes of its fields, or in a CSV file their texts. */

import Papa from 'papaparse';
import { byteLength } from '../../format.ts';
import type { Operand, StatementOf, WorkField } from '../../syntax/tree.ts';
import { raise } from '../errors.ts';
import type { WorkFile } from '../files.ts';
import { Loops, recordLoop } from '../loop.ts';
import { plainText } from '../operands/plain-text.ts';
import { forEach, inTurn, type Target, type Value } from '../operands/value.ts';
import { targetsIn, valuesIn } from '../operands/variables.ts';
import type { Step } from '../steps.ts';
import { bytesIn, resize } from '../storage/place.ts';
import type { StatementCompilers, Unit } from '../unit.ts';
import { bytesOfDatum, codecOf, datumOfBytes, stringAt } from '../values/codecs.ts';
import { isDynamic } from '../values/datum.ts';
import { typedValue } from '../values/typed-input.ts';
import { counter } from './text.ts';

function fileOf(unit: Unit, operand: Operand): () => WorkFile {
  const number = unit.integer(operand);
  return () => unit.machine.files.numbered(number());
}

/** A field's bytes go out as they are, whether or not they are a number. */
function bytesOf({ format, get, slot, address }: Value & Partial<Target>): () => string {
  const size = byteLength(format);
  return slot && address && size > 0
    ? () => stringAt(bytesIn(slot), address(), address() + size)
    : () => bytesOfDatum(get(), format);
}

function writeWork(unit: Unit, statement: StatementOf<'write-work'>): Step {
  const [file, values] = [fileOf(unit, statement.file), statement.fields.flatMap((field) => valuesIn(unit, field))];
  let pieces: string[] = [];
  const gather = (read: (value: Value) => () => string): (() => void) =>
    inTurn(
      values
        .map((value) => [value, read(value)] as const)
        .map(([value, text]) => forEach([value], () => void pieces.push(text()))),
    );
  const [bytes, texts] = [gather(bytesOf), gather((value) => plainText(value, unit.member.decimal))];
  return () => {
    const own = file();
    pieces = [];
    (own.type === 'CSV' ? texts : bytes)();
    own.write(own.type === 'CSV' ? Papa.unparse([pieces], { delimiter: own.separator }) : pieces.join(''));
  };
}

/** Takes the records of one READ WORK FILE apart. */
class RecordReader {
  private record = '';
  private cells: string[] | undefined;
  private at = 0;
  private file: WorkFile | undefined;
  private readonly distribute: () => void;
  private readonly size: () => number;

  constructor(
    private readonly unit: Unit,
    private readonly statement: StatementOf<'read-work'>,
  ) {
    const parts = statement.fields.flatMap((field): (Target | Exclude<WorkField, Operand>)[] =>
      'bytes' in field ? [field] : targetsIn(unit, field),
    );
    const last = parts.at(-1);
    this.distribute = inTurn(
      parts.map((part) => {
        if (!('kind' in part))
          return inTurn([
            ...(statement.adjust && part === last ? [() => this.adjust(part)] : []),
            forEach([part], this.taker(part)),
          ]);
        return () => {
          this.at = part.bytes + (part.kind === 'filler' ? this.at : 0);
        };
      }),
    );
    this.size = () =>
      parts.reduce((sum, part) => {
        if ('kind' in part) return part.bytes + (part.kind === 'filler' ? sum : 0);
        const occurrences = (part.ranges?.flat() ?? []).reduce((product, range) => product * range.open(), 1);
        return isDynamic(part.format) || (statement.adjust && part === last)
          ? Infinity
          : sum + occurrences * byteLength(part.format);
      }, 0);
  }

  private adjust({ slot, format }: Target): void {
    const count = this.cells
      ? this.cells.length - this.at
      : Math.ceil((this.record.length - this.at) / byteLength(format));
    if (slot) resize(slot, [{ lower: slot.dimensions[0]?.lower ?? 1, count: Math.max(0, count) }], false);
  }

  private separatorHint(): string {
    const isOneCell = this.cells?.length === 1 && this.statement.fields.length > 1;
    return isOneCell ? `. Cells are separated by '${this.file?.separator}' unless USR2011N sets another character` : '';
  }

  /** A record that is too short is taken as padded with blanks. Without RECORD, numbers are checked. */
  private taker({ format, set, get, slot, address }: Target): () => void {
    const size = byteLength(format);
    const { write } = codecOf({ type: 'A', length: size, decimals: 0 });
    return () => {
      if (this.cells) {
        const text = this.cells[this.at++] ?? '';
        return set(
          typedValue(text, format, this.unit.member.decimal) ??
            raise(
              'notNumeric',
              `'${text}' in ${this.file?.place} does not fit ${slot?.field.name}${this.separatorHint()}`,
            ),
        );
      }
      const bytes = this.record.slice(this.at, size ? this.at + size : undefined);
      this.at += size || bytes.length;
      if (!slot || !address || size === 0) return set(datumOfBytes(bytes, format));
      write(bytesIn(slot), address(), bytes);
      if (this.statement.record || format.type !== 'N') return;
      if (!/^[\d ]*[\d p-y]?$/.test(bytes))
        raise('notNumeric', `'${bytes}' in ${this.file?.place} is no number for ${slot.field.name}`);
      set(get());
    };
  }

  /** The record's length, or nothing at the end of the file. */
  next(file: WorkFile): number | undefined {
    const record = file.read(this.size);
    if (record === undefined) return undefined;
    [this.file, this.record, this.at] = [file, record, 0];
    this.cells =
      file.type === 'CSV' ? (Papa.parse<string[]>(record, { delimiter: file.separator }).data[0] ?? []) : undefined;
    this.distribute();
    return record.length;
  }
}

function readWork(unit: Unit, statement: StatementOf<'read-work'>): Step {
  const [file, reader, setLength] = [
    fileOf(unit, statement.file),
    new RecordReader(unit, statement),
    counter(unit, statement.length),
  ];
  const next = (own: WorkFile): boolean => {
    const length = reader.next(own);
    if (length === undefined) own.close();
    else setLength(length);
    return length !== undefined;
  };
  if (!statement.once) {
    const open = () => {
      const own = file();
      return { next: () => next(own) };
    };
    return recordLoop(unit, statement, { open, unlimited: true });
  }
  const loop = unit.part(Loops).of(statement);
  unit.steps(statement.body);
  return () => (next(file()) ? void loop.counter++ : loop.endOfFile?.());
}

export const workFiles: StatementCompilers<'define-work-file' | 'read-work' | 'write-work' | 'close-work'> = {
  'define-work-file': (unit, statement) => {
    const [file, name, type] = [fileOf(unit, statement.file), unit.trimmed(statement.name), unit.word(statement.type)];
    const attributes = statement.attributes.map((each) => unit.word(each));
    return () => file().define(name(), type(), attributes.map((each) => each()).join(' '));
  },
  'read-work': readWork,
  'write-work': writeWork,
  'close-work': (unit, statement) => {
    const file = fileOf(unit, statement.file);
    return () => file().close();
  },
};
