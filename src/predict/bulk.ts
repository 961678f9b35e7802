/** What can take long in the dictionary. */

import type { NamedFile } from '../common/named-file.ts';
import { BulkWork } from '../workspace/bulk.ts';
import { type ExportOptions, exportDictionary } from './coordinator/export.ts';
import { readSource, writeTransfer } from './coordinator/files.ts';
import { type ImportOptions, type ImportReport, importDictionary } from './coordinator/import.ts';
import { definitionNames } from './coordinator/metadata.ts';
import { printTransfer } from './coordinator/printer.ts';
import { exportCounts, exportSummary } from './coordinator/summary.ts';
import type { Dictionary } from './dictionary.ts';
import { AttributeError } from './metamodel/values.ts';
import { redocumentLibrary } from './redocument/library.ts';
import { redocumentPrograms } from './redocument/programs.ts';
import { checkConsistency } from './special/consistency.ts';

const importFile = (dictionary: Dictionary, file: NamedFile, options: ImportOptions): ImportReport =>
  importDictionary(dictionary, readSource(file, dictionary.visitor.workspace.reading.encoding), options);

/** Of what was exported. The whole of it would take long to pass between threads. */
export interface ExportReport {
  readonly summary: string;
  readonly exported: readonly { readonly type: string; readonly id: string; readonly as: string }[];
}

function exportFile(dictionary: Dictionary, file: NamedFile, options: ExportOptions): ExportReport {
  const transfer = exportDictionary(dictionary, options);
  writeTransfer(file, printTransfer(transfer));
  const exported = [
    ...definitionNames(transfer).map((name) => ({ ...name, as: 'definition' })),
    ...(transfer.objects ?? []).map(({ type, id, state = 'object' }) => ({ type, id, as: state })),
  ];
  return { summary: exportSummary(exportCounts(transfer)), exported };
}

const functions = { importFile, exportFile, checkConsistency, redocumentLibrary, redocumentPrograms };

export const predictWork = new BulkWork<Dictionary, typeof functions>('predict', functions, [AttributeError]);
