/** The texts of a NaturalONE project's own files. */
import type { ErrorMessage, Library } from '../libraries.ts';

const XML = '<?xml version="1.0" encoding="UTF-8"?>';

const leaf = (name: string, text: string): string =>
  `<${name}>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</${name}>`;

const element = (name: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`<${name}>`, ...lines.map((line) => `  ${line}`), `</${name}>`] : [];

const textOf = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

const optionsOf = ({ options }: Library): string[] => Object.entries(options).map(([name, text]) => leaf(name, text));

/** Options that all libraries share are the project's. */
export function naturalFile(libraries: readonly Library[]): string {
  const shared = new Set(libraries.map(({ options }) => JSON.stringify(options))).size === 1;
  const steplibs = libraries.flatMap(({ name, steplibs }) =>
    element('LibrarySteplib', [
      leaf('LibrarySteplibName', name),
      leaf('LibrarySteplibExtensions', `${steplibs.length};${steplibs.map((each) => `${each}[-1,-1];`).join('')}`),
    ]),
  );
  const options = shared
    ? libraries.slice(0, 1).flatMap(optionsOf)
    : libraries.flatMap((each) => element('NatsecLibrary', [leaf('NatsecLibraryName', each.name), ...optionsOf(each)]));
  return textOf([XML, ...element('NaturalProperties', [...options, ...element('LibrarySteplibs', steplibs)])]);
}

export function eclipseFile(name: string): string {
  const natures = element('natures', [leaf('nature', 'com.softwareag.naturalone.natural.naturalnature')]);
  return textOf([XML, ...element('projectDescription', [leaf('name', name), ...natures])]);
}

export const ENCODING_SETTINGS = 'eclipse.preferences.version=1\nencoding/<project>=UTF-8\n';

/** For the messages of one language, in order. */
export function messagesFile(library: string, messages: readonly ErrorMessage[]): string {
  const digits = (number = 0): string => String(number).padStart(4, '0');
  const entries = messages.flatMap(({ number, shortText, longText }) => [
    `${digits(number)}E ${shortText}`,
    ...(longText ? longText.split('\n').map((line) => `#${line}`) : []),
  ]);
  return textOf([library, digits(messages[0]?.number), digits(messages.at(-1)?.number), ...entries]);
}
