/** A view's fields as those of an Adabas record. */
import type { Change, FieldValue, Row, Scalar } from '../../../adabas/access.ts';
import { type Field, valuesOf } from '../../analysis/fields.ts';
import { type DdmField, isDerived } from '../../ddm.ts';
import type { Expression, Format, Index } from '../../syntax/tree.ts';
import { raise, unsupported } from '../errors.ts';
import { forEach, inTurn, setter, type Target, type Value } from '../operands/value.ts';
import { whole } from '../operands/variables.ts';
import { repetitionsOf } from '../storage/memory.ts';
import { isExtensible, resize } from '../storage/place.ts';
import type { Unit } from '../unit.ts';
import { bytesOfDatum, datumOfBytes } from '../values/codecs.ts';
import { converter, numberOfBytes } from '../values/convert.ts';
import { type Datum, emptyOf, INTEGER, isString, isText, textFormat, trimBlanks } from '../values/datum.ts';

export const formatOfField = ({ format = textFormat(), dynamic }: DdmField): Format =>
  dynamic ? { ...format, length: 0 } : format;

/** The file may keep a field in another format than the DDM shows it in. */
export function datumOf(scalar: Scalar, format: Format): Datum {
  if (typeof scalar === 'string') return isString(format) ? scalar : datumOfBytes(scalar, format);
  if (typeof scalar !== 'object')
    return isString(format) ? converter({ ...INTEGER, length: 8 }, format)(scalar) : scalar;
  const bytes = scalar.toString('latin1');
  return format.type === 'L' ? scalar.some(Boolean) : isString(format) ? bytes : numberOfBytes(bytes);
}

export function scalarOf(datum: Datum, field: DdmField): Scalar {
  const format = formatOfField(field);
  if (isDerived(field) && field.parts.length > 1)
    return isText(format) ? String(datum).slice(0, format.length || undefined) : bytesOfDatum(datum, format);
  if (typeof datum === 'boolean') return Buffer.of(Number(datum));
  if (typeof datum !== 'string') return datum;
  return format.type === 'B' ? Buffer.from(datum, 'latin1') : trimBlanks(datum.slice(0, format.length || undefined));
}

/** A value as the descriptor has it. */
export function keyValue(value: Value, field: DdmField): () => Scalar {
  const format = formatOfField(field);
  // A number may lie beyond the field's digits and still be a bound.
  const wide = format.type === 'N' || format.type === 'P' ? { ...format, length: 29 - format.decimals } : format;
  const convert = converter(value.format, isDerived(field) ? format : wide);
  return () => scalarOf(convert(value.get()), field);
}

/** The occurrences that a reference now stands for. A field without an index is the first. */
function occurrencesOf({ ranges }: Target, rank: number): () => number[] {
  const [own = []] = ranges ?? [];
  return () =>
    Array.from({ length: rank }, (_, dimension) => (own[dimension]?.first ?? 1) + (own[dimension]?.step ?? 0));
}

const isCounter = ({ name }: Field): boolean => name.startsWith('C*');

function filler(target: Target, field: Field, ddmField: DdmField): (value: FieldValue) => void {
  const format = isCounter(field) ? INTEGER : formatOfField(ddmField);
  const [store, empty] = [setter(target, format), emptyOf(format)];
  const rank = repetitionsOf(isCounter(field) ? ddmField.parent : ddmField);
  if (rank === 0 && !isCounter(field)) return (value) => store(datumOf(value as Scalar, format));
  const occurrences = occurrencesOf(target, rank);
  let current: FieldValue;
  const storeAll = forEach([target], () => {
    const value = occurrences().reduce<FieldValue | undefined>(
      (list, index) => (list as FieldValue[] | undefined)?.[index - 1],
      current,
    );
    store(value === undefined ? empty : Array.isArray(value) ? value.length : datumOf(value as Scalar, format));
  });
  return (value) => {
    current = value;
    storeAll();
  };
}

const boundsIn = (field: Field | undefined): readonly Index[] =>
  field?.definition?.kind === 'field' ? [...boundsIn(field.parent), ...field.definition.bounds] : [];

/** `LANG (#I:#I + 2)` holds the occurrences that the variable chooses when the record is read. */
function mover(unit: Unit, field: Field): () => void {
  const slot = unit.memory.slotOf(field);
  const endOf = (end: Expression | undefined): (() => number) =>
    unit.integer(end ?? unsupported(`a view whose field ${field.name} has * as a bound`));
  const ends = boundsIn(field).map((index, dimension) => {
    const { lower, upper } = field.dimensions[dimension] ?? {};
    if (lower !== undefined && upper !== undefined) return { from: () => lower, to: () => upper };
    if (index.kind === 'single') return { from: endOf(index.value), to: endOf(index.value) };
    const range = index.kind === 'range' ? index : undefined;
    return { from: endOf(range?.from), to: endOf(range?.to) };
  });
  const hasMoved = ({ from, to }: (typeof ends)[number], dimension: number): boolean => {
    const extent = slot.place.extents[dimension];
    return extent?.lower !== from() || extent.count !== to() - from() + 1;
  };
  const extentOf = ({ from, to }: (typeof ends)[number]) =>
    from() < 1 || to() < from()
      ? raise('badIndex', `${field.name} has no occurrences ${from()}:${to()}`)
      : { lower: from(), count: to() - from() + 1 };
  return () => {
    if (ends.some(hasMoved)) resize(slot, ends.map(extentOf), false);
  };
}

export class View {
  /** The short names to ask the file for. */
  readonly names: readonly string[];
  private readonly fields: readonly { readonly field: Field; readonly ddmField: DdmField; readonly target: Target }[];
  private readonly fillers: readonly ((value: FieldValue) => void)[];
  private readonly movers: readonly (() => void)[];

  constructor(unit: Unit, view: Field | undefined) {
    this.fields = (view ? valuesOf(view) : []).flatMap((field) =>
      field.ddmField ? { field, ddmField: field.ddmField, target: whole(unit, field) } : [],
    );
    this.movers = this.fields.flatMap(({ field }) => (isExtensible(field.dimensions) ? mover(unit, field) : []));
    this.names = this.fields.map(({ ddmField }) => ddmField.shortName);
    this.fillers = this.fields.map(({ target, field, ddmField }) => filler(target, field, ddmField));
  }

  fill(row: Row): void {
    const { fillers, movers } = this;
    for (let index = 0; index < movers.length; index++) (movers[index] as () => void)();
    for (let index = 0; index < fillers.length; index++)
      (fillers[index] as (value: FieldValue) => void)(row[index + 1] as FieldValue);
  }

  readonly clear = (): void => {
    for (const { target } of this.fields) forEach([target], () => target.set(emptyOf(target.format)))();
  };

  /** What STORE and UPDATE write: all of the view, or the references given. */
  changes(only?: readonly Target[]): () => Change[] {
    let changes: Change[] = [];
    const written = this.fields.filter(({ field, ddmField }) => !isCounter(field) && !isDerived(ddmField));
    const gather = inTurn(
      written
        .filter(({ target }) => only?.some(({ slot }) => slot === target.slot) ?? true)
        .map(({ target, ddmField }) => {
          const [convert, occurrences] = [
            converter(target.format, formatOfField(ddmField)),
            occurrencesOf(target, repetitionsOf(ddmField)),
          ];
          const chosen = only?.filter(({ slot }) => slot === target.slot);
          return forEach([target], () => {
            if (chosen && !chosen.some(({ address, ranges }) => ranges || address?.() === target.address?.())) return;
            changes.push({
              field: ddmField.shortName,
              occurrences: occurrences(),
              value: scalarOf(convert(target.get()), ddmField),
            });
          });
        }),
    );
    return () => {
      changes = [];
      gather();
      return changes;
    };
  }
}
