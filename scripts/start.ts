// `npm start`: brings the build up to date and opens the app, or serves it where no window can be had.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { buildApp } from './build-app.ts';
import { buildNative } from './build-native.ts';
import { bundle } from './bundle.ts';
import { findElectron, hasDisplay, sandboxFlags } from './find-electron.ts';

/** Chromium gives up within this many milliseconds when it lacks a library, a display or its sandbox. */
const launchTime = 5000;

let interrupted = false;

/** Runs a program to its end, and gives its exit code. */
async function run(program: string, options: string[]): Promise<number> {
  // Editors built on Electron leave this set in their terminals, and it would turn the app into plain Node.
  const child = spawn(program, options, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  // The terminal sends Ctrl+C to the child too, which needs time for a checkpoint.
  process.on('SIGINT', () => (interrupted = true));
  process.on('SIGTERM', () => {
    interrupted = true;
    child.kill();
  });
  const [code] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  return code ?? 1;
}

async function serveInstead(reason: string): Promise<number> {
  console.error(`${reason}, so the same workbench is served for a browser.`);
  await bundle('cli', 'main/cli/main.ts');
  return run(process.execPath, ['dist/cli.cjs', 'serve']);
}

async function start(): Promise<number> {
  if (!hasDisplay()) return serveInstead('There is no display');
  if (!existsSync('node_modules/electron/dist') && !process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    console.error('Downloading Electron…');
  }
  const electron = findElectron();
  if (!electron) return serveInstead('There is no Electron binary, and it could not be downloaded');
  const began = Date.now();
  const code = await run(electron, ['.', ...sandboxFlags, ...process.argv.slice(2)]);
  const neverOpened = code !== 0 && !interrupted && Date.now() - began < launchTime;
  return neverOpened ? serveInstead('Electron could not open its window') : code;
}

buildNative();
await buildApp();
process.exitCode = await start();
