/** SYSDB2: Natural Tools for DB2. */
import type { Outcome } from '../shared/commands.ts';
import { showMenu } from '../shared/menu.ts';
import type { Session } from '../shared/session.ts';
import { catalogMaintenance } from './catalog-maintenance.ts';
import { db2Commands } from './commands.ts';
import { environmentSetting } from './environment.ts';
import { explainMenu } from './explain.ts';
import { fileServerStatistics } from './file-server.ts';
import { interactiveSql } from './interactive.ts';
import { navigator } from './navigator.ts';
import { planMaintenance } from './plan-maintenance.ts';
import { procedureMaintenance } from './procedures.ts';
import { retrieval } from './retrieval.ts';
import { toolsOf } from './tools.ts';

export async function sysdb2(session: Session): Promise<Outcome> {
  const tools = await toolsOf(session);
  const functions = {
    A: () => planMaintenance(tools),
    C: () => catalogMaintenance(tools),
    P: () => procedureMaintenance(tools),
    I: () => interactiveSql(tools),
    R: () => retrieval(tools),
    S: () => environmentSetting(tools),
    X: () => explainMenu(tools),
    F: () => fileServerStatistics(tools),
    D: () => db2Commands(tools),
    N: () => navigator(tools),
  };
  return showMenu(session, { map: 'sysdb2/menu', functions });
}
