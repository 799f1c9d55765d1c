import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { findElectron, hasDisplay } from '../../scripts/find-electron.ts';

/** Starts a virtual display on a free number, and returns the function that ends it. */
async function startXvfb() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(xvfb, 'exit').then(() => Promise.reject(new Error('it ended at once')));
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), ended]);
  process.env.DISPLAY = `:${String(number).trim()}`;
  return () => void xvfb.kill();
}

function withoutElectron(reason: string) {
  if (process.env.CI === 'true') throw new Error(`The Electron tests must run in CI, but ${reason}.`);
  console.warn(`The Electron tests are skipped: ${reason}. The same specs still run on the served workbench.`);
}

export default async function setUp({ projects }) {
  // No test times the machine unasked, or depends on how it was timed.
  process.env.COILFLOW_CALIBRATION = 'off';
  if (!existsSync('dist/renderer/index.html')) throw new Error('The workbench is not built. Run "npm run build".');
  if (!projects.some(({ name }) => name === 'electron')) return undefined;

  if (!findElectron()) return withoutElectron('there is no Electron binary, and it could not be downloaded');
  try {
    const stopDisplay = hasDisplay() ? undefined : await startXvfb();
    process.env.COILFLOW_TEST_ELECTRON = 'ready';
    return stopDisplay;
  } catch (error) {
    return withoutElectron(`there is no display and Xvfb did not start (${(error as Error).message})`);
  }
}
