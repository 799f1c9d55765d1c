import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { isStale } from './staleness.ts';

/** Bundles `entry` into `dist/<name>.cjs`, as CommonJS for Node 18: the oldest Electron that the tests run on. */
export async function bundle(name: string, entry: string): Promise<void> {
  const outfile = `dist/${name}.cjs`;
  if (!isStale(outfile, ['engine', 'main', 'assets/examples', 'package.json', 'scripts/bundle.ts'])) return;
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [entry],
    outfile,
    write: false,
    bundle: true,
    platform: 'node',
    target: 'node18',
    format: 'cjs',
    // Some packages' CommonJS entries load their parts in ways that a bundler cannot follow.
    mainFields: ['module', 'main'],
    external: ['electron', 'better-sqlite3'],
    define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
    logLevel: 'warning',
  });
  mkdirSync('dist', { recursive: true });
  const partial = `${outfile}.${process.pid}`;
  writeFileSync(partial, outputFiles[0].contents);
  renameSync(partial, outfile);
}
