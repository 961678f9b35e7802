import { packagePath } from '../common/package-root.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Stamp } from './import/store.ts';
import { type ImportResult, importPaths } from './import.ts';

/** The demo site is ordinary input, and goes the way that a user's files go. */
export function loadDemo(workspace: Workspace, stamp: Stamp): ImportResult {
  return importPaths(workspace, [packagePath('catalog-fixtures', 'natural')], {}, stamp);
}
