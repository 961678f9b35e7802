/** What can take long in PAC and PAA. */

import { BulkWork } from '../workspace/bulk.ts';
import type { Verdict } from './api/api.ts';
import { purgeVersions } from './archive/purge.ts';
import { validateEvent } from './events/events.ts';
import { InvalidList } from './events/object-list.ts';
import { authorizeAsSeen } from './events/seen.ts';
import type { Submission } from './migration/submit.ts';
import { checkLocations, repairLocations } from './paa/consistency.ts';
import { activateDueJobs } from './paa/due.ts';
import { activateJob, backOutJob, finalizeJob, purgeJob } from './paa/jobs.ts';
import type { Pac } from './pac.ts';
import { loadWorkFile, scanWorkFile } from './work-files/migload.ts';

// These two bring the compiler with them, which no menu needs.
async function submit(pac: Pac, name: string, inBatch: boolean): Promise<Submission> {
  const { submitEvent } = await import('./migration/submit.ts');
  const { versions, warnings } = submitEvent(pac, name, { inBatch });
  return { objects: versions.length, warnings };
}

const submitAtOnce = async (pac: Pac, name: string, userArea: string): Promise<[Verdict, string]> =>
  (await import('./api/pac/submission.ts')).submitAtOnce(pac, name, userArea);

// biome-ignore format: a list
const functions = {
  validateEvent, authorizeAsSeen, submit, submitAtOnce, scanWorkFile, loadWorkFile, purgeVersions,
  activateJob, backOutJob, finalizeJob, purgeJob, activateDueJobs, checkLocations, repairLocations,
};

export const pacWork = new BulkWork<Pac, typeof functions>('pac', functions, [InvalidList]);
