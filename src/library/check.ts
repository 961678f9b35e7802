import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Compiler } from '../natural/compiler.ts';
import type { Site } from '../natural/objects.ts';
import { FileSite, MemberIndex } from './file-site.ts';
import { type Finding, findingsOf } from './findings.ts';
import type { Discovery } from './import/discover.ts';
import { discover } from './import/discover.ts';
import type { PathOptions } from './import/read.ts';
import { readFiles } from './import/read.ts';
import type { Libraries } from './libraries.ts';

export interface CheckResult {
  readonly objects: number;
  readonly diagnostics: Finding[];
}

export interface CheckOptions extends PathOptions {
  readonly asDb2?: boolean;
  readonly db2Databases: readonly number[];
  /** Where to look for what the files use but do not contain. */
  readonly fallback?: Site;
}

export function checkLibraries(libraries: Libraries, names: readonly string[], asDb2: boolean): CheckResult {
  const compiler = new Compiler(libraries, asDb2);
  const diagnostics: Finding[] = [];
  let objects = 0;
  for (const name of names) {
    for (const member of libraries.members(name)) {
      objects++;
      for (const finding of findingsOf(compiler, member)) diagnostics.push(finding);
    }
  }
  return { objects, diagnostics };
}

/** Compiles files without storing them. */
export function checkPaths(paths: readonly string[], options: CheckOptions): CheckResult {
  const discovery = discover(paths, options.library);
  const { deliveries, findings } = readFiles(discovery.files, options);
  const diagnostics = [...discovery.findings, ...findings];
  const everything = lazy(() => new MemberIndex(deliveries));
  const around = lazy(() => surroundingsOf(paths, discovery, options));
  for (const delivery of deliveries) {
    const layers = [lazy(() => new MemberIndex([delivery])), everything, around];
    const compiler = new Compiler(
      new FileSite(delivery, layers, options.db2Databases, options.fallback),
      options.asDb2,
    );
    for (const member of delivery.members)
      for (const finding of findingsOf(compiler, member)) diagnostics.push(finding);
  }
  return { objects: deliveries.reduce((sum, { members }) => sum + members.length, 0), diagnostics };
}

/** One file is checked with its data areas and DDMs in reach: the rest of its project, or else of its folder. */
function surroundingsOf(paths: readonly string[], discovery: Discovery, options: CheckOptions): MemberIndex {
  const known = discovery.files.length;
  for (const project of new Set(discovery.files.map((found) => found.project)))
    if (project) discovery.add(project.root, options.library);
  for (const path of paths) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) discovery.add(dirname(path), options.library, false);
  }
  return new MemberIndex(readFiles(discovery.files.slice(known), options).deliveries);
}

function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
