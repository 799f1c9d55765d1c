import { bundle } from './bundle.ts';
import { isStale } from './staleness.ts';

const rendererSources = [
  'renderer',
  'engine',
  'docs',
  'README.md',
  'assets/icons',
  'assets/examples/pictures',
  'vite.config.ts',
  'package-lock.json',
];

async function buildRenderer(): Promise<void> {
  if (!isStale('dist/renderer/index.html', rendererSources)) return;
  console.error('Building the workbench…');
  const { build } = await import('vite');
  await build({ configFile: 'vite.config.ts' });
}

/** Brings Electron's main process, its preload, the run worker, the helper and the renderer up to date in dist/. */
export async function buildApp(): Promise<void> {
  await Promise.all([
    bundle('electron', 'main/electron/main.ts'),
    bundle('preload', 'main/electron/preload.ts'),
    bundle('run-worker', 'main/runs/worker.ts'),
    bundle('helper', 'main/helper/process.ts'),
    buildRenderer(),
  ]);
}
