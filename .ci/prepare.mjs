// npm runs this to build the package. Without its check, missing build tools would show as a stack trace.
import { existsSync } from 'node:fs';

if (existsSync('node_modules/esbuild')) await import('../esbuild.config.mjs');
else {
  console.error(`natdesk cannot be built, because npm has not installed its build tools.
In a clone, run "npm ci" first. "npm install -g" cannot build from a git URL, so go by way of a tarball:
  npm install -g "$(npm pack --silent URL)"`);
  process.exitCode = 1;
}
