/** What is offered for a run that has stopped, and what comes of it. */
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { differencesOf } from '../../engine/editing/differences.ts';
import { hasEnded, smallStudy, testWorkbench } from '../testing/workbench.ts';

async function withProject() {
  const bench = testWorkbench();
  const { call, workbench, runWhen } = bench;
  await call('project.createDefault');
  const start = (study) => call('run.start', { studyId: workbench.project.studies.add(study).id });
  const ended = async (study) => runWhen((await start(study)).id, hasEnded);
  const fileOf = ({ id }, name) => join(workbench.project.runFolder(id), name);
  return { ...bench, start, ended, fileOf };
}

const fluid = { solventViscosity: 1, modes: [{ model: 'oldroyd-b', modulus: 1, relaxationTime: 1 }] };
const stretched = (rate, time) => ({
  coilflow: 1,
  kind: 'rheometry',
  fluid,
  flow: { type: 'uniaxial-extension', rate },
  time,
});

test('a run is finished again whenever its extension stops, and as it was once that is given up', async () => {
  const { ended, call, runWhen, fileOf, workbench, home } = await withProject();
  const run = await ended({ ...smallStudy(4000), output: { frames: 0 } });
  const { id } = run;
  const results = readFileSync(fileOf(run, 'results.json'));
  expect((await call('run.extensionCost', { id, times: 1000 })).seconds).toBeWithin(
    999 * (await call('run.extensionCost', { id, times: 2 })).seconds,
    0.1,
  );
  await call('run.extend', { id, times: 1000 });
  await runWhen(id, ({ live, step }) => live && step > 4000);
  await call('run.cancel', { id, force: false });
  const stopped = await runWhen(id, hasEnded);
  expect(stopped).toMatchObject({ state: 'finished', step: 4000, resumable: true, extendable: false });
  expect(stopped.extension).toMatchObject({ times: 1000, steps: 4e6, failure: null });

  await call('run.resume', { id });
  await runWhen(id, ({ step }) => step > stopped.extension.step);
  await workbench.shutDown();
  const again = testWorkbench(home);
  await again.workbench.reopenLastProject();
  expect(again.workbench.snapshot().runs).toMatchObject([{ state: 'finished', extension: { times: 1000 } }]);
  await again.call('run.resume', { id });
  await again.call('run.giveUpExtension', { id });
  expect(again.workbench.snapshot().runs).toEqual([{ ...run, seconds: expect.any(Number) }]);
  expect(readFileSync(join(again.workbench.project.runFolder(id), 'results.json'))).toEqual(results);
});

test('an extension that fails leaves the run finished, and is not offered again', async () => {
  const { ended, call, runWhen } = await withProject();
  const { id } = await ended(stretched(5, { duration: 1 }));
  const before = await call('run.record', { id });
  await call('run.extend', { id, times: 200 });
  const run = await runWhen(id, hasEnded);
  expect(run).toMatchObject({
    state: 'finished',
    resumable: false,
    extension: { failure: expect.stringContaining('stopped at time') },
  });
  expect(await call('run.record', { id })).toEqual(before);
});

test('an extended run is repeated to the bit, shows its length, and is no point for a sweep', async () => {
  const { ended, call, runWhen, fileOf } = await withProject();
  const [plain, run] = [await ended(smallStudy(200)), await ended(smallStudy(200))];
  await call('run.extend', { id: run.id, times: 3 });
  expect(await runWhen(run.id, hasEnded)).toMatchObject({ state: 'finished', step: 600, extended: 3, extension: null });
  const again = await runWhen((await call('run.repeat', { id: run.id })).id, hasEnded);
  for (const name of ['series.csv', 'results.json'])
    expect(readFileSync(fileOf(again, name))).toEqual(readFileSync(fileOf(run, name)));

  const settings = await Promise.all([plain, run, again].map(({ id }) => call('run.settings', { id })));
  expect(settings.map(({ started }) => started.time)).toEqual(Array(3).fill({ duration: 200 }));
  const keysOf = (...some) => differencesOf(some.map(({ ran }) => ran)).map(({ path }) => path);
  expect(keysOf(settings[0], settings[1])).toContain('time.duration');
  expect(keysOf(settings[1], settings[2])).toEqual([]);
  expect(readFileSync(fileOf(await ended(settings[1].ran.study), 'series.csv'))).toEqual(
    readFileSync(fileOf(run, 'series.csv')),
  );
  await call('trash.put', { type: 'run', ids: [plain.id] });
  const draft = { ...smallStudy(1), sweep: { parameters: [{ key: 'time.duration', values: [200, 600] }] } };
  expect((await call('study.check', { draft })).figures.reused).toBeUndefined();
});

test('only what can help is offered', async () => {
  const { ended, start, call, runWhen, fileOf } = await withProject();
  const diverged = await ended(stretched(5, { duration: 200 }));
  expect(diverged).toMatchObject({ state: 'failed', diverged: true, resumable: false });
  await expect(call('run.resume', { id: diverged.id })).rejects.toThrow(/would fail at the same step/);
  expect(await ended(stretched(0.1))).toMatchObject({ state: 'finished', extendable: false });

  const timed = await ended(stretched(0.1, { duration: 1 }));
  expect(timed.extendable).toBe(true);
  truncateSync(fileOf(timed, 'checkpoint.bin'), 500);
  await expect(call('run.extend', { id: timed.id, times: 2 })).rejects.toThrow(/checkpoint is damaged/);
  await call('run.review', { id: timed.id });
  expect(await runWhen(timed.id, hasEnded)).toMatchObject({ state: 'finished', extendable: false });

  const { id } = await start(smallStudy(1e8));
  await runWhen(id, ({ step }) => step > 0);
  await call('run.cancel', { id, force: true });
  expect(await runWhen(id, hasEnded)).toMatchObject({ resumable: true, checkpointed: false });
  rmSync(fileOf({ id }, 'checkpoint.bin'));
  await call('run.review', { id });
  expect(await runWhen(id, hasEnded)).toMatchObject({ resumable: false, diverged: false });
});

test.each([
  ['as it is used', (call) => expect(call('trash.list')).rejects.toThrow(/is no longer in .*My project/)],
  [
    'by itself',
    (_, events) =>
      expect.poll(() => events.some(({ type }) => type === 'project-moved'), { timeout: 60_000 }).toBe(true),
  ],
])('a project that is moved during a run is missed %s, and nothing is written where it was', async (_, noticed) => {
  const { start, call, runWhen, workbench, home, events } = await withProject();
  const { id, studyId } = await start({ ...smallStudy(1e7), output: { frames: 4000 } });
  await runWhen(id, ({ step }) => step > 0);
  const [from, to] = [workbench.project.folder, join(home, 'moved')];
  renameSync(from, to);
  await noticed(call, events);
  await expect(call('run.start', { studyId })).rejects.toThrow(/Open it from its new place/);
  expect(await call('session.read')).toMatchObject({ project: null, moved: from });

  await call('project.open', { folder: to });
  expect(workbench.snapshot()).toMatchObject({ movedFrom: from, runs: [{ state: 'interrupted', resumable: true }] });
  await call('run.resume', { id });
  await runWhen(id, ({ live, step }) => live && step > 0);
  expect([existsSync(from), readdirSync(join(to, 'runs'))]).toEqual([false, ['0001-small']]);
});
