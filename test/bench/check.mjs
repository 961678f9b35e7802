import { join } from 'node:path';
import { BIN, inScratch, measureProcess, median } from './measure.mjs';
import { generateSite } from './site.mjs';

const RUNS = 3;

export const run = () =>
  inScratch((folder) => {
    const site = join(folder, 'site');
    const { lines, files } = generateSite(site, 1_000_000);
    const runs = Array.from({ length: RUNS }, () =>
      measureProcess([BIN, '--workspace', join(folder, 'none'), 'check', site]),
    );
    const seconds = median(runs.map((each) => each.seconds));
    const megabytes = Math.max(...runs.map((each) => each.megabytes));
    console.log(`check, ${lines} lines in ${files} files: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
    console.log(`  ${runs[0].stdout.trim()}`);
  });
