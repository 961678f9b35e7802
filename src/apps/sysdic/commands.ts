/** All direct commands. Each part of SYSDIC has its own table. */

import { activeCommands } from './active/commands.ts';
import { coordinatorCommands } from './coordinator/commands.ts';
import { fieldCommands } from './fields/commands.ts';
import { generationCommands } from './generation/commands.ts';
import { incorporationCommands } from './incorporation/commands.ts';
import { maintenanceCommands } from './maintenance/commands.ts';
import { metadataCommands } from './metadata/commands.ts';
import { planCommands } from './plans/commands.ts';
import { retrievalCommands } from './retrieval/commands.ts';
import { securityCommands } from './security/commands.ts';
import { settingCommands } from './settings/commands.ts';
import { type DirectCommand, withoutParameters } from './shell/direct-command.ts';
import { helpCommands } from './shell/help.ts';
import { sessionCommands } from './shell/session-commands.ts';

export const directCommands: readonly DirectCommand[] = [
  ...maintenanceCommands,
  ...fieldCommands,
  ...retrievalCommands,
  ...activeCommands,
  ...settingCommands,
  ...metadataCommands,
  ...securityCommands,
  ...coordinatorCommands,
  ...generationCommands,
  ...planCommands,
  ...incorporationCommands,
  ...sessionCommands.map(withoutParameters),
  ...helpCommands(() => directCommands),
];
