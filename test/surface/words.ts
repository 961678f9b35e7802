/** The words that scripts and jobs may use, as lines of released.txt. */
import { readdirSync, readFileSync } from 'node:fs';
import { directCommands } from '../../src/apps/sysdic/commands.ts';
import { loadMap } from '../../src/terminal/map-file.ts';
import { dictionaryIn, job } from '../support/predict.ts';

const usageOf = ({ required, variadic, argChoices }, name) =>
  (required ? '<$>' : '[$]').replace('$', (argChoices?.join('|') ?? name) + (variadic ? '...' : ''));

export const commandLines = (command, path = command.name()) => [
  [
    path,
    ...command.registeredArguments.map((argument) => usageOf(argument, argument.name())),
    ...command.options.map(
      ({ flags, argChoices }) => `[${argChoices ? flags.replace(/<.*/, argChoices.join('|')) : flags}]`,
    ),
  ].join(' '),
  ...command.commands.flatMap((each) => commandLines(each, `${path} ${each.name()}`)),
];

/** The shortest beginning that is no other word's stays in capitals. */
function abbreviated(word, others) {
  let length = 1;
  const isTaken = (start) => others.some((other) => other.startsWith(start));
  while (length < word.length && isTaken(word.slice(0, length))) length++;
  return word.slice(0, length) + word.slice(length).toLowerCase();
}

/** A wrong keyword is answered with the right ones. */
async function keywordsOf(site, input) {
  const { errors } = await job(site, `${input}WRONG=1\n.`);
  return /which has (.+)\./.exec(errors[0] ?? '')?.[1].replaceAll(',', '') ?? '';
}

/** Rows of a verb and its subject's words. Those with the same keywords share a line. */
async function directLines(site, application, rows) {
  const lines = new Map();
  for (const { verb, words } of rows) {
    const keywords = await keywordsOf(site, `${application}\n${verb} ${words[0] ?? ''} `);
    const rivals = rows.filter((row) => row.verb === verb && row.words !== words).flatMap((row) => row.words);
    const verbs = rows.map((row) => row.verb).filter((other) => other !== verb);
    const key = `${abbreviated(verb, verbs)} …${keywords && `: ${keywords}`}`;
    lines.set(key, [...(lines.get(key) ?? []), words.map((word) => abbreviated(word, rivals)).join('/')]);
  }
  const shared = new Map();
  for (const [key, subjects] of lines) {
    const [verb, rest] = key.split(' …');
    const tail = ` ${subjects.join(' ')}`.trimEnd() + rest;
    shared.set(tail, [...(shared.get(tail) ?? []), verb]);
  }
  return [...shared].map(([tail, verbs]) => verbs.join('|') + tail);
}

export function predictLines(site) {
  const desk = { dictionary: dictionaryIn(site.workspace) };
  const rows = directCommands.flatMap(({ verb, subjects }) =>
    subjects
      ? subjects(desk).map(({ code, words }) => ({ verb, words: [...new Set([...words, code])] }))
      : { verb, words: [] },
  );
  return directLines(site, 'SYSDIC', rows);
}

export async function pacLines(site, application) {
  const { output } = await job(site, `${application}\n??`);
  const rows = [...output.matchAll(/^([A-Z]+)(?: ([A-Z]+))? {2,}/gm)].map(([, verb, word]) => ({
    verb,
    words: word ? [word] : [],
  }));
  return directLines(site, application, rows);
}

/** Each input leads to a further line of settings. */
export async function settingLines(site, inputs) {
  const lines = [];
  for (const input of inputs)
    lines.push(`${input.replaceAll('\n', ' / ')}: ${await keywordsOf(site, `SYSDIC\n${input}\n`)}`);
  return lines;
}

/** In batch, the names of a screen's input fields are its keywords. */
export const formLines = (folder) =>
  readdirSync(`screens/${folder}`, { recursive: true })
    .filter((file) => file.endsWith('.map'))
    .map((file) => `${folder}/${file.slice(0, -4).replaceAll('\\', '/')}`)
    .sort()
    .flatMap((name) => {
      const inputs = loadMap(name).rows.flatMap(({ fields }) => fields.filter((field) => field.input));
      const keywords = inputs.map((field) => field.name.toUpperCase()).filter((keyword) => keyword !== 'COMMAND');
      return keywords.length > 0 ? `${name}: ${keywords.join(' ')}` : [];
    });

/** The members of each block that `opening` finds in a file of types. */
export const memberLines = (file, opening, member) =>
  readFileSync(file, 'utf8')
    .split(opening)
    .slice(1)
    .map((block) => `${/\w+/.exec(block)}: ${[...block.matchAll(member)].map(([, name]) => name).join(' ')}`);
