/** The commands that work on the dictionary, and their options. */
import { Option } from 'commander';
import { libraryName, repeated } from './options.ts';
import type { AddCommand, Run } from './registration.ts';

const load = () => import('./commands/dictionary.ts');
const typeOption = (): Option =>
  new Option('--type <code>', 'only objects of this type, such as FI; may be repeated').argParser(repeated);
const idOption = (): Option => new Option('--id <id>', 'only this ID; it may end in *');

export function addPredictCommands(command: AddCommand, run: Run): void {
  command(
    'redocument <library>',
    'document a library in the dictionary: system, programs, files and links',
    'redocument BOOKSHOP --dry-run',
  )
    .option('--system <id>', "the system's ID (default: the library's name)")
    .option('--prefix <text>', 'put this before each program ID')
    .option('--dry-run', 'report what would change, and store nothing')
    .action((library, options) =>
      run(async (context) =>
        (await import('./commands/redocument.ts')).redocument(context, library.toUpperCase(), options),
      ),
    );

  command(
    'generate <type> <id> [parameters...]',
    'generate from a dictionary object, and print the code; parameters are KEYWORD=VALUE',
    'generate COBOL BOOKS PREFIX=BK- FORMAT-BUFFER=Y',
  ).action((type, id, parameters) =>
    run(async (context) => (await import('./commands/generate.ts')).generateCode(context, type, id, parameters)),
  );

  command(
    'to-db2 <file-id>',
    'make Db2 tables and DDMs for a documented Adabas file, and copy its records',
    'to-db2 BOOKS --creator LIB --dry-run',
  )
    .option('--creator <name>', "the tables' creator (default: the user)")
    .option('--library <name>', 'where the DDMs go (default: SYSTEM)', libraryName)
    .option('--database <id>', 'the database of the file, if it is in several')
    .option('--dry-run', 'try it all, print the SQL, and store nothing')
    .action((id, options) =>
      run(async (context) => (await import('./commands/to-db2.ts')).toDb2(context, id, options)),
    );

  const dictionary = command('dictionary', 'export or import the dictionary as JSON', 'dictionary export site.json');

  command(
    'export [file]',
    'write the dictionary, or a part of it, to a file or standard output',
    "dictionary export files.json --type FI --id 'DEMO*' --dependents",
    dictionary,
  )
    .addOption(typeOption())
    .addOption(idOption())
    .option('--extract <id>', 'only the objects in this extract; may be repeated', repeated)
    .option('--dependents', 'add their children at all levels, master files, keywords and owners')
    .option('--metadata', "add all the site's own object types, associations and retrieval models to a selection")
    .option('--no-externals', 'leave out generated code and the connections to external objects')
    .option('--no-stamps', 'leave out who added and modified each object, and when')
    .action((file, options) => run(async (context) => (await load()).exportTo(context, file ?? '-', options)));

  command(
    'import <file>',
    'test a file that was exported, and then store all of it or nothing; - is standard input',
    'dictionary import site.json --dry-run',
    dictionary,
  )
    .option('--dry-run', 'only test it')
    .option('--keep', 'leave objects that are documented already as they are (default: replace them)')
    .option('--force', "store also what breaks the rules of an object's type or of a field list, with warnings")
    .addOption(typeOption())
    .option('--subtype <code>', 'only objects of this subtype, such as A')
    .addOption(idOption())
    .option('--from-date <date>', 'only objects added or modified on or after this day, as in 2026-03-01')
    .option('--no-metadata', 'leave out its object types, associations and retrieval models')
    .action((file, options) => run(async (context) => (await load()).importFrom(context, file, options)));
}
