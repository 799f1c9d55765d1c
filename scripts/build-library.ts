import { execSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import { bundle } from './bundle.ts';
import { isStale } from './staleness.ts';

const entries = { index: 'index', mobility: 'mobility/index' };

/** The entry files declare all that they export, so theirs are the only declarations that are shipped. */
export async function buildLibrary(): Promise<void> {
  await Promise.all(Object.entries(entries).map(([name, entry]) => bundle(name, `engine/${entry}.ts`, true)));
  if (
    !isStale(
      'dist/mobility.d.ts',
      Object.values(entries).map((entry) => `engine/${entry}.ts`),
    )
  )
    return;
  execSync('tsc --project scripts/library.tsconfig.json', { stdio: ['ignore', 2, 2] });
  for (const [name, entry] of Object.entries(entries))
    copyFileSync(`dist/types/engine/${entry}.d.ts`, `dist/${name}.d.ts`);
  rmSync('dist/types', { recursive: true });
}
