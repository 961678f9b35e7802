// Bundles the command. Each `import()` becomes a chunk of its own, so a command loads only the code that it runs.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { natdesk: 'src/cli/main.ts' },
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
  logLevel: 'warning',
});
chmodSync('dist/natdesk.js', 0o755);
