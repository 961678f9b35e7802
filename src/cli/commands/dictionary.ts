import { inputName } from '../../common/chunks.ts';
import { type ExportOptions, exportDictionary } from '../../predict/coordinator/export.ts';
import { faultLine } from '../../predict/coordinator/faults.ts';
import { writeTransfer } from '../../predict/coordinator/files.ts';
import { type ImportOptions, importDictionary } from '../../predict/coordinator/import.ts';
import { printTransfer } from '../../predict/coordinator/printer.ts';
import {
  errorsIn,
  exportCounts,
  exportSummary,
  importCounts,
  importSummary,
} from '../../predict/coordinator/summary.ts';
import { Dictionary } from '../../predict/dictionary.ts';
import type { Context } from '../context.ts';
import { exitStatus, print, printAll, printJson, tell } from '../output.ts';

interface Repeated {
  readonly type?: readonly string[];
  readonly extract?: readonly string[];
}

const open = async (context: Context): Promise<Dictionary> => new Dictionary(await context.visitor());

const inUpperCase = (codes: readonly string[] = []): string[] => codes.map((code) => code.toUpperCase());

export async function exportTo(context: Context, file: string, options: ExportOptions & Repeated): Promise<number> {
  const selection = { ...options, types: inUpperCase(options.type), extracts: options.extract };
  const transfer = exportDictionary(await open(context), selection);
  const [text, counts] = [printTransfer(transfer), exportCounts(transfer)];
  if (file === '-') {
    await printAll(text.trimEnd().split('\n'));
    tell([`${exportSummary(counts)}.`]);
  } else {
    writeTransfer({ name: file, path: file }, text);
    if (context.json) printJson(counts);
    else print([`${exportSummary(counts)} to ${file}.`]);
  }
  return exitStatus.success;
}

export async function importFrom(context: Context, file: string, options: ImportOptions & Repeated): Promise<number> {
  const source = { file: inputName(file), text: context.read(file, 'data') };
  const filter = { types: inUpperCase(options.type), subtype: options.subtype?.toUpperCase() };
  const report = importDictionary(await open(context), source, { ...options, ...filter });
  if (context.json) printJson({ stored: report.stored, ...importCounts(report), diagnostics: report.faults });
  else {
    tell(report.faults.map(faultLine));
    print([`${importSummary(report)}.`]);
  }
  return errorsIn(report) > 0 ? exitStatus.failed : exitStatus.success;
}
