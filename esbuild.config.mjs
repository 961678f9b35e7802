// Bundles the command and the API. Each `import()` becomes a chunk of its own, so a command loads only the code that it runs.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/**
 * Functions that are seldom called, bring the Natural runtime with them, and whose callers cannot wait for `import()`. Each
 * becomes an entry of its name, and its importers get a stand-in that loads it with `require` at the first call.
 */
const deferred = {
  procedureFinder: 'src/natural/runtime/procedures.ts',
  runExit: 'src/pac/exits/run.ts',
};

const standIns = {
  name: 'stand-ins',
  setup({ onResolve, onLoad }) {
    for (const [name, file] of Object.entries(deferred))
      onResolve({ filter: new RegExp(`/${basename(file)}$`) }, ({ importer, path, resolveDir }) =>
        importer && resolve(resolveDir, path) === resolve(file) ? { namespace: 'stand-in', path: name } : undefined,
      );
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path: name }) => ({
      contents: `import { createRequire } from 'node:module';
        export const ${name} = (...values) => createRequire(import.meta.url)('./${name}.js').${name}(...values);`,
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    natdesk: 'src/cli/main.ts',
    index: 'src/index.ts',
    'pac-apis': 'src/pac/api/call.ts',
    ...deferred,
    'check-thread': 'src/library/check/thread.ts',
    'session-thread': 'src/server/thread/main.ts',
    'bulk-thread': 'src/server/thread/bulk-thread.ts',
    'query-thread': 'src/db2/spare/query-thread.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: 'linked',
  sourcesContent: false,
  // These find native code, terminal descriptions or code page tables beside their own files.
  external: ['better-sqlite3', 'blessed', 'blessed-contrib', 'iconv-lite'],
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: { js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);" },
  plugins: [standIns],
  logLevel: 'warning',
});
chmodSync('dist/natdesk.js', 0o755);

// Only these files are declared, each by itself, so nothing internal can get into the API's types.
const declared = ['src/index.ts', 'src/api/types.ts', 'src/api/calls.ts', 'src/api/error.ts'];
const tsc = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
const flags = '--ignoreConfig --noCheck --noResolve --declaration --isolatedDeclarations --emitDeclarationOnly';
const places = '--module nodenext --target es2023 --rootDir src --outDir dist/types';
execFileSync(process.execPath, [tsc, ...`${flags} ${places}`.split(' '), ...declared], { stdio: 'inherit' });
