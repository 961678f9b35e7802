/** An object's parameters, and how a call's arguments become them. */
import { type Field, valuesOf } from '../analysis/fields.ts';
import type { CompiledObject } from '../compiler.ts';
import { formatText } from '../format.ts';
import type { DataSection, Format } from '../syntax/tree.ts';
import { raise } from './errors.ts';
import { looseSlot, placeOf, reference } from './operands/reference.ts';
import { assignment, type Target, type Value } from './operands/value.ts';
import { boundsOf, type Extent, newPlace, type Place, type Slot } from './storage/place.ts';
import type { Unit } from './unit.ts';
import { isDecimal, isString, sameFormat } from './values/datum.ts';

export interface Passed {
  readonly format: Format;
  readonly place: () => Place;
  /** A constant or a computed value, which is converted and gets nothing back. */
  readonly loose: boolean;
}

export function passed(value: Value & Partial<Target>, copy: boolean): Passed {
  const { format, slot, address, set } = value;
  if (slot && address && set) {
    const place = placeOf({ ...value, slot, address, set });
    return { format, loose: false, place: copy ? () => copied(place(), format, format, slot.field.name) : place };
  }
  const own = looseSlot('The argument', format);
  const store = assignment(reference(own), value);
  return {
    format,
    loose: true,
    place: () => {
      store();
      return own.place;
    },
  };
}

export const targetAt = (place: Place, format: Format): Target => reference(looseSlot('The argument', format, place));

function copied(from: Place, fromFormat: Format, format: Format, name: string): Place {
  const place = newPlace(format, from.extents, name);
  assignment(targetAt(place, format), targetAt(from, fromFormat))();
  return place;
}

export const functionIn = ({ tree }: CompiledObject) =>
  tree.body.find((statement) => statement.kind === 'define-function');

/** In the order of DEFINE DATA. */
export function parameterFields(object: CompiledObject): Field[] {
  const { own, areas } = object.analysis.scope;
  const rootsOf = ({ using, definitions }: DataSection): Field[] => [
    ...(areas.find(({ name, scope }) => name === using && scope === 'parameter')?.table.roots ?? []),
    ...own.roots.filter(({ definition }) => definition && definitions.includes(definition)),
  ];
  return [...(object.tree.data ?? []), ...(functionIn(object)?.data ?? [])]
    .filter(({ scope }) => scope === 'parameter')
    .flatMap(rootsOf)
    .flatMap((root) => (root.kind === 'redefinition' ? [] : valuesOf(root)));
}

/** A group's BY VALUE and OPTIONAL hold for its fields. */
function traitsOf(field: Field | undefined): { passing: string; optional: boolean } {
  if (!field) return { passing: 'reference', optional: false };
  const [outer, own] = [traitsOf(field.parent), field.definition?.kind === 'field' ? field.definition : undefined];
  return {
    passing: own && own.passing !== 'reference' ? own.passing : outer.passing,
    optional: Boolean(own?.optional) || outer.optional,
  };
}

export class Parameters {
  readonly slots: readonly Slot[];
  private readonly traits: readonly ReturnType<typeof traitsOf>[];
  private readonly missing = new Set<Slot>();

  constructor(private readonly unit: Unit) {
    this.slots = parameterFields(unit.object).map((field) => unit.memory.slotOf(field));
    this.traits = this.slots.map(({ field }) => traitsOf(field));
  }

  specified(field: Field | undefined): () => boolean {
    const own = this.slots.filter((slot) => field && valuesOf(field).includes(slot.field));
    return () => own.every((slot) => !this.missing.has(slot));
  }

  /** Returns what must be done when the call ends: the results of BY VALUE RESULT. */
  bind(given: readonly (Passed | undefined)[]): (() => void)[] {
    const { slots, traits, missing } = this;
    const { name } = this.unit.member;
    const results: (() => void)[] = [];
    const wrongCount = (): never =>
      raise(
        'parameterCount',
        `${name} has ${slots.length} parameters, and the call gives ${given.filter(Boolean).length}`,
      );
    if (given.length > slots.length) wrongCount();
    missing.clear();
    for (let index = 0; index < slots.length; index++) {
      const [slot, argument, { passing, optional }] = [
        slots[index] as Slot,
        given[index],
        traits[index] as (typeof traits)[number],
      ];
      const { format, field } = slot;
      if (!argument) {
        if (!optional) wrongCount();
        missing.add(slot);
        slot.place = newPlace(format, boundsOf(slot.dimensions), field.name);
        continue;
      }
      const place = this.shaped(argument.place(), slot, index);
      const converts =
        passing !== 'reference' ||
        (argument.loose && [isString, isDecimal].some((is) => is(format) && is(argument.format)));
      if (!converts && !sameFormat(format, argument.format))
        raise(
          'parameterFormat',
          `Parameter ${index + 1} of ${name}, ${field.name}, has format ${formatText(format)}, and the call gives ${formatText(argument.format)}`,
        );
      slot.place = converts ? copied(place, argument.format, format, field.name) : place;
      if (passing === 'value-result' && !argument.loose)
        results.push(assignment(targetAt(place, argument.format), reference(slot)));
    }
    return results;
  }

  /** The same storage under the callee's bounds. If those are the caller's, both share one X-array. */
  private shaped(place: Place, { dimensions, field }: Slot, index: number): Place {
    if (dimensions.length === 0 && place.extents.length === 0) return place;
    const extents = [...place.extents];
    while (extents.length > dimensions.length && extents.some(({ count }) => count === 1))
      extents.splice(
        extents.findIndex(({ count }) => count === 1),
        1,
      );
    while (extents.length < dimensions.length) extents.unshift({ lower: 1, count: 1, stride: 0 });
    const fits = ({ count }: Extent, dimension: number): boolean => {
      const { lower, upper } = dimensions[dimension] ?? { lower: 1, upper: 0 };
      return lower === undefined || upper === undefined || upper - lower + 1 === count;
    };
    if (!extents.every(fits))
      raise(
        'parameterArray',
        `Parameter ${index + 1} of ${this.unit.member.name}, ${field.name}, has other occurrences than the call gives`,
      );
    const own = extents.map((extent, dimension) => ({
      ...extent,
      lower: dimensions[dimension]?.lower ?? extent.lower,
    }));
    const same =
      own.length === place.extents.length &&
      own.every(({ lower }, dimension) => lower === place.extents[dimension]?.lower);
    return same ? place : { ...place, extents: own };
  }
}
