/** A workbench in a temporary folder, for tests. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { dispatch } from '../api/dispatch.ts';
import { childLauncher } from '../processes/child-launcher.ts';
import { createHandlers } from '../workbench/handlers.ts';
import { Workbench } from '../workbench/workbench.ts';

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'coilflow-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs and the helper are real processes. They are the built ones, which start seconds sooner than their source. */
export function testWorkbench(
  home = temporaryFolder(),
  launch = childLauncher('dist/run-worker.cjs'),
  launchHelper = childLauncher('dist/helper.cjs'),
) {
  const workbench = new Workbench(
    {
      settings: home,
      projects: join(home, 'projects'),
      examples: 'assets/examples',
      command: [process.execPath, resolve('dist/cli.cjs')],
    },
    launch,
    launchHelper,
  );
  onTestFinished(() => workbench.shutDown());
  const handlers = createHandlers(workbench);
  const events = [];
  workbench.listen((event) => events.push(event));

  async function call(method, parameters = {}) {
    const reply = await dispatch(handlers, method, parameters);
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  }

  /** Resolves with the run as soon as `isSo` holds for it. */
  const runWhen = (id, isSo) =>
    new Promise((resolve) => {
      const look = () => {
        const run = workbench.queue.withProgress(workbench.project.runs.get(id));
        if (!isSo(run)) return;
        stop();
        resolve(run);
      };
      const stop = workbench.listen(({ type }) => type === 'run' && look());
      look();
    });

  return { home, workbench, events, call, runWhen };
}

export const hasEnded = ({ state }) => state !== 'queued' && state !== 'running';

/** For a run that no sweep is to find. */
export const orderFor = (study) => ({ study, numerics: 1, fingerprint: '' });

export const smallStudy = (duration) => ({
  coilflow: 1,
  name: 'Small',
  kind: 'lattice',
  units: 'lattice',
  solvent: { density: 36, viscosity: 6, temperature: 0.05 },
  polymer: { beads: 1, beadRadius: 0.25 },
  domain: { type: 'periodic', size: 8 },
  time: { duration },
});
