// Kills the run, the window or the whole app at random moments. `COILFLOW_SOAK=200 npm run soak` is the long form.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { RandomStream } from '../engine/numerics/random-stream.ts';
import { expect, test } from './support/test.ts';

const KILLS = Number(process.env.COILFLOW_SOAK ?? 6);
const SEED = Number(process.env.COILFLOW_SOAK_SEED ?? 1);
const VICTIMS = ['run', 'window', 'app'];

const study = {
  coilflow: 1,
  name: 'Soak',
  kind: 'lattice',
  units: 'lattice',
  solvent: { density: 36, viscosity: 6, temperature: 0.05 },
  polymer: { beads: 4, beadRadius: 0.25, spring: { law: 'hookean', stiffness: 0.1 } },
  domain: { type: 'slit', size: 12 },
  time: { duration: 20_000 },
  output: { frames: 40 },
};

/** Through the main process, since the test's own handle on the page does not outlive a crash. */
async function call({ app }, method, parameters = {}) {
  const script = `window.coilflow.call(${JSON.stringify(method)}, ${JSON.stringify(parameters)})`;
  const reply = await app.evaluate(
    ({ BrowserWindow }, code) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(code),
    script,
  );
  expect(reply, reply.message).toMatchObject({ ok: true });
  return reply.value;
}

const crashWindow = ({ app }) =>
  app.evaluate(({ BrowserWindow, dialog }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    dialog.showMessageBox = async () => ({ response: 0 });
    const reloaded = new Promise((done) => webContents.once('did-finish-load', done));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    return reloaded;
  });

/** The app's own list has only processes that it started and that are alive. */
const killRun = ({ app }) =>
  app.evaluate((electron) => {
    const victim = electron.app
      .getAppMetrics()
      .find(({ name, serviceName }) => [name, serviceName].includes('Coilflow run'));
    try {
      return victim !== undefined && process.kill(victim.pid, 'SIGKILL');
    } catch {
      return false;
    }
  });

const filesOf = (folder) =>
  [
    'results.json',
    'series.csv',
    'chains.pvd',
    ...readdirSync(join(folder, 'frames')).map((name) => `frames/${name}`),
  ].map((name) => [name, readFileSync(join(folder, name), 'latin1')]);

test('whatever is killed, the project opens, stopped runs resume, and finished ones are whole', async ({
  launch,
  home,
}) => {
  test.setTimeout(60_000 + 30_000 * KILLS);
  writeFileSync(join(home, 'study.json'), JSON.stringify(study));
  execFileSync(process.execPath, ['dist/cli.cjs', 'run', join(home, 'study.json'), '--out', join(home, 'whole')], {
    stdio: 'ignore',
  });
  const random = new RandomStream(SEED, 0, 0);
  const counts = { run: 0, window: 0, app: 0, cancelled: 0, resumed: 0 };

  let host = await launch();
  await call(host, 'project.createDefault');
  const { id: studyId } = await call(host, 'study.add', { draft: study });
  const projectNow = async () => (await call(host, 'session.read')).project;
  const isActive = ({ state }) => state === 'queued' || state === 'running';
  const settled = () =>
    expect.poll(async () => (await projectNow()).runs.some(isActive), { intervals: [50] }).toBe(false);
  async function goOn(orStart) {
    const last = (await projectNow()).runs.find(({ state }) => state !== 'finished');
    if (!last) return orStart && call(host, 'run.start', { studyId });
    if (isActive(last)) return last;
    expect(last.resumable, `${last.state}: ${last.failure}`).toBe(true);
    counts.resumed++;
    await call(host, 'run.resume', { id: last.id });
    return last;
  }

  while (counts.run + counts.window + counts.app < KILLS) {
    const { id } = await goOn(true);
    const victim = VICTIMS[(counts.run + counts.window + counts.app) % 3];
    await pause(1200 * random.uniform());
    // A cancel writes a checkpoint, which the kill may then interrupt.
    if (random.uniform() < 0.4) {
      counts.cancelled++;
      await call(host, 'run.cancel', { id, force: false });
      await pause(100 * random.uniform());
    }
    if (victim === 'window') await crashWindow(host);
    else if (victim === 'app') host = await host.crash().then(() => launch());
    else if (await killRun(host)) await settled();
    else continue;
    counts[victim]++;
  }

  do await settled();
  while (await goOn(false));
  const { runs, folder } = await projectNow();
  const whole = filesOf(join(home, 'whole'));
  for (const run of runs)
    expect(
      filesOf(join(folder, 'runs', run.folder))
        .filter((file, n) => String(file) !== String(whole[n]))
        .map(([name]) => name),
    ).toEqual([]);
  for (const run of runs) expect(filesOf(join(folder, 'runs', run.folder))).toHaveLength(whole.length);
  console.log({ seed: SEED, ...counts, wholeRuns: runs.length });
});
