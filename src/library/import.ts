import { UserError } from '../common/errors.ts';
import { Compiler } from '../natural/compiler.ts';
import type { DecimalCharacter } from '../natural/source.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { type Finding, findingsOf } from './findings.ts';
import { Discovery } from './import/discover.ts';
import { type ReadOptions, readFiles } from './import/read.ts';
import { type Stamp, type Stored, store } from './import/store.ts';
import { Libraries } from './libraries.ts';

export interface PathOptions extends ReadOptions {
  /** The library for all files, whatever their folders say. */
  readonly library?: string;
}

export type ImportResult = { readonly libraries: string[]; readonly objects: number } & Stored['counts'] & {
    readonly diagnostics: Finding[];
  };

export function discover(paths: readonly string[], library: string | undefined): Discovery {
  const discovery = new Discovery();
  for (const path of paths) discovery.add(path, library);
  if (discovery.files.length === 0 && discovery.findings.length === 0) {
    throw new UserError(`No Natural sources (.NSP, .NSN, .NSD and so on) are in ${paths.join(', ')}`);
  }
  return discovery;
}

/** Stores all that can be read, in one transaction, and then checks it among what the workspace already has. */
export function importPaths(
  workspace: Workspace,
  paths: readonly string[],
  options: PathOptions,
  stamp: Stamp,
): ImportResult {
  const libraries = new Libraries(workspace);
  const discovery = discover(paths, options.library);
  const knownDecimal = (library: string): DecimalCharacter | undefined =>
    libraries.library(library)?.options.DecimalCharacter === ',' ? ',' : undefined;
  const read = readFiles(discovery.files, { ...options, knownDecimal });
  const stored = store(workspace, read.deliveries, stamp);
  const compiler = new Compiler(libraries);
  const compiled = stored.members.flatMap((member) => findingsOf(compiler, member));
  const diagnostics = [...discovery.findings, ...read.findings, ...stored.findings, ...compiled];
  return { libraries: stored.libraries, objects: stored.members.length, ...stored.counts, diagnostics };
}
