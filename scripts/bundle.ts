import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { isStale } from './staleness.ts';

const asScript = {
  format: 'cjs',
  define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
} as const;
/** Bundled CommonJS packages call `require` for Node's own modules. */
const asModule = {
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
} as const;

/** Bundles `entry` into `dist/<name>.cjs`, as CommonJS for Node 18: the oldest Electron that the tests run on. A library is `<name>.js`, a module. */
export async function bundle(name: string, entry: string, library = false): Promise<void> {
  const outfile = `dist/${name}.${library ? 'js' : 'cjs'}`;
  if (!isStale(outfile, ['engine', 'main', 'assets/examples', 'package.json', 'scripts/bundle.ts'])) return;
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [entry],
    outfile,
    write: false,
    bundle: true,
    platform: 'node',
    target: 'node18',
    ...(library ? asModule : asScript),
    // Some packages' CommonJS entries load their parts in ways that a bundler cannot follow.
    mainFields: ['module', 'main'],
    external: ['electron', 'better-sqlite3'],
    logLevel: 'warning',
  });
  mkdirSync('dist', { recursive: true });
  const partial = `${outfile}.${process.pid}`;
  writeFileSync(partial, outputFiles[0].contents);
  renameSync(partial, outfile);
}
