/** Retrieval of System Tables. */
import type { ListName } from '../../db2/browse/lists.ts';
import { matching } from '../../db2/browse/selection.ts';
import { parseName } from '../../db2/syntax/parse.ts';
import type { Outcome } from '../shared/commands.ts';
import type { Action } from '../shared/form.ts';
import { showMenu } from '../shared/menu.ts';
import { showCatalogList } from './catalog-list.ts';
import { setUpLayout, type Tools } from './tools.ts';

/** A function that lists by the names in some fields. An empty field is `*`. */
const listing =
  (tools: Tools, list: ListName, code: string, names: readonly string[], title?: string): Action =>
  (fields) => {
    const parts = names.map((name) => parseName(fields.get(name) || '*').name);
    return showCatalogList(
      tools,
      'retrieval',
      { list, code },
      matching(list, parts),
      (own) => `${title ?? own} ${parts.join('.')}`,
    );
  };

function authorizations(tools: Tools): Promise<Outcome> {
  const of = (list: ListName, code = ''): Action => listing(tools, list, code, ['grantee']);
  const functions = {
    C: of('columnGrants'),
    D: of('databaseGrants'),
    K: of('packageGrants'),
    P: of('planGrants'),
    R: of('resourceGrants'),
    T: of('tableGrants'),
    U: of('systemGrants', 'SU'),
  };
  return showMenu(tools.session, { map: 'sysdb2/authorizations', functions });
}

function statistics(tools: Tools): Promise<Outcome> {
  const ofTable = (list: ListName): Action => listing(tools, list, '', ['creator', 'table']);
  const functions = {
    C: ofTable('columnStatistics'),
    D: ofTable('distributionStatistics'),
    I: listing(tools, 'indexStatistics', '', ['owner', 'index']),
    T: ofTable('tableStatistics'),
  };
  return showMenu(tools.session, { map: 'sysdb2/statistics', functions });
}

export function retrieval(tools: Tools): Promise<Outcome> {
  const functions = {
    D: listing(tools, 'databases', 'DB', ['database']),
    K: listing(tools, 'packages', 'PG', ['collection', 'package'], 'PACKAGE'),
    P: listing(tools, 'plans', 'PL', ['plan'], 'PLAN'),
    T: listing(tools, 'tables', 'TB', ['creator', 'table'], 'TABLE'),
    U: () => authorizations(tools),
    S: () => statistics(tools),
  };
  return showMenu(tools.session, {
    map: 'sysdb2/retrieval',
    functions,
    keys: { PF2: () => setUpLayout(tools, 'retrieval') },
  });
}
