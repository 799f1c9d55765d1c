import { copyFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { printFonts } from '../engine/display/print-font.ts';
import { isStale } from './staleness.ts';

const asScript = {
  format: 'cjs',
  define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
  // Only `require` reads from the packaged app's archive.
  supported: { 'dynamic-import': false },
} as const;
/** Bundled CommonJS packages call `require` for Node's own modules. */
const asModule = {
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
} as const;

/** Leaves the PDF writer in a bundle of its own, so that a process which writes none does not read it. */
const pdfApart: Plugin = {
  name: 'pdf-apart',
  setup(build) {
    build.onResolve({ filter: /\/pdf\.ts$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: './pdf.cjs', external: true } : undefined,
    );
    // Under Node, fontkit's table of Unicode would be read from a file beside its source.
    build.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, 'binaryTrie.browser.js'),
    }));
  },
};

/** The PDF writer that the command line and the helper load, with its fonts and their licence. */
async function bundlePdf(): Promise<void> {
  mkdirSync('dist/fonts', { recursive: true });
  for (const file of ['LICENSE', ...Object.values(printFonts).map((name) => `ttf/${name}`)]) {
    const [from, to] = [`node_modules/dejavu-fonts-ttf/${file}`, `dist/fonts/${basename(file)}`];
    if (isStale(to, [from])) copyFileSync(from, to);
  }
  await bundle('pdf', 'engine/run/export/pdf.ts');
}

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
    plugins: [pdfApart],
    logLevel: 'warning',
  });
  if (outputFiles[0].text.includes('"./pdf.cjs"')) await bundlePdf();
  mkdirSync('dist', { recursive: true });
  const partial = `${outfile}.${process.pid}`;
  writeFileSync(partial, outputFiles[0].contents);
  renameSync(partial, outfile);
}
