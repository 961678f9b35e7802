/** The WITH TEXT, MARK and ALARM options of INPUT and REINPUT. */
import type { Prompt } from '../../syntax/tree.ts';
import type { Mark, Notice } from '../dialog.ts';
import { withInserts } from '../machine.ts';
import { valuesIn } from '../operands/variables.ts';
import type { Unit } from '../unit.ts';
import { appearanceOf, Settings } from '../values/attributes.ts';

function messageOf(unit: Unit, message: NonNullable<Prompt['message']>): () => Notice['message'] {
  const { machine } = unit;
  const inserts = message.inserts.map((insert) => unit.trimmed(insert));
  const number = message.number ? unit.integer(message.operand) : undefined;
  const written = unit.trimmed(message.operand);
  const look = appearanceOf(new Settings(message.parameters).bits);
  return () => {
    const values = inserts.map((insert) => insert());
    const text = number
      ? (machine.message(Math.abs(number()), values) ?? `Message ${number()} is not in library ${machine.library}`)
      : withInserts(written(), values);
    return text ? { text, ...look } : undefined;
  };
}

function markOf(unit: Unit, { byName, operand, position, parameters }: Prompt['marks'][number]): () => Mark {
  const [{ slot, address, ranges } = {}] = byName ? valuesIn(unit, operand) : [];
  const number = byName ? undefined : unit.integer(operand);
  const place = position && unit.integer(position);
  const { bits } = new Settings(parameters);
  const id = (): number => {
    for (const range of ranges?.flat() ?? []) range.open();
    return slot && address ? unit.machine.dialog.idOf(slot.place, address()) : 0;
  };
  return () => ({ field: number?.() ?? { id: id() }, offset: (place?.() ?? 1) - 1, bits });
}

export function noticeOf(unit: Unit, { message, marks, alarm }: Prompt): () => Notice {
  const text = message && messageOf(unit, message);
  const markers = marks.map((mark) => markOf(unit, mark));
  return () => ({ message: text?.(), marks: markers.map((marker) => marker()), alarm });
}
