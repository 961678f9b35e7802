import { UserError } from '../../common/errors.ts';
import { sourceOf } from '../../natural/member-source.ts';
import { type Member, objectTypes } from '../../natural/objects.ts';
import { inHeader, lineLabel, naturalLine } from '../../natural/source.ts';
import { type ReportLine, showReport } from '../shared/report.ts';
import type { Session } from '../shared/session.ts';

export async function listSource(session: Session, member: Member, withNumbers: boolean): Promise<void> {
  const { name, library, type } = member;
  if (type === 'resource') throw new UserError(`${name} is a resource, which has no source to list`);
  const source = sourceOf(member);
  const lines = source.lines.flatMap((text, index) => {
    const comment = type !== 'text' && /^(?:\*(?![A-Za-z])|\s*\/\*)/.test(text);
    return inHeader(source, index + 1)
      ? []
      : { text, number: naturalLine(source, index + 1), colour: comment ? ('turquoise' as const) : undefined };
  });
  const layOut = (numbered: boolean): ReportLine[] =>
    lines.map(({ text, number, colour }) => ({
      text,
      prefix: numbered ? `${lineLabel(number)} ` : '',
      ...(colour && { colour }),
    }));
  // A DDM's listing is as wide as the screen, and nothing refers to its lines.
  let shown = layOut(withNumbers && type !== 'ddm');

  await showReport(session, {
    map: 'natural/source',
    values: { title: `${objectTypes[type].label} ${name}`, library },
    lines: () => shown,
    lineAt: (wanted) => lines.findLastIndex(({ number }) => number <= wanted),
    commands: [
      {
        name: 'Numbers',
        operands: 'ON|OFF',
        about: 'Show or hide the line numbers',
        run: ([state = shown[0]?.prefix ? 'OFF' : 'ON']) => {
          if (state !== 'ON' && state !== 'OFF') throw new UserError('NUMBERS takes ON or OFF');
          shown = layOut(state === 'ON');
        },
      },
    ],
  });
}
