import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasEnded, orderFor, smallStudy, temporaryFolder, testWorkbench } from '../testing/workbench.ts';

const endless = smallStudy(1e8);
const isUnderWay = ({ step }) => step > 0;

async function withProject(...options) {
  const bench = testWorkbench(...options);
  await bench.call('project.createDefault');
  const start = (study) => bench.call('run.start', { studyId: bench.workbench.project.studies.add(study).id });
  const logOf = async (id) => (await bench.call('run.log', { id })).map(({ message }) => message).join('\n');
  return { ...bench, start, logOf };
}

test('runs go one at a time, in order, and leave results that the API can read', async () => {
  const { start, runWhen, events, call } = await withProject();
  const [first, second] = [await start(smallStudy(200)), await start(smallStudy(200))];
  expect(await runWhen(second.id, hasEnded)).toMatchObject({ state: 'finished', step: 200, resumable: false });

  const changes = events.filter(({ type }) => type === 'run').map(({ run }) => `${run.number} ${run.state}`);
  expect([...new Set(changes)]).toEqual(['1 queued', '1 running', '2 queued', '1 finished', '2 running', '2 finished']);
  const { plots, frames } = await call('run.record', { id: first.id });
  expect(await call('run.table', { id: first.id, file: plots[0].table })).toHaveProperty(plots[0].x.column);
  const field = await call('run.field', { id: first.id, frame: frames.length - 1, name: 'velocity' });
  expect(field.values).toHaveLength(3 * 8 ** 3);
  await expect(call('run.table', { id: first.id, file: '../../project.sqlite' })).rejects.toThrow(/not the name/);
});

test('a cancelled run resumes from the step at which it stopped', async () => {
  const { start, runWhen, call, logOf } = await withProject();
  const { id } = await start(endless);
  await runWhen(id, isUnderWay);
  await call('run.cancel', { id, force: false });
  const stopped = await runWhen(id, hasEnded);
  expect(stopped).toMatchObject({ state: 'cancelled', resumable: true });

  await call('run.resume', { id });
  await expect(call('run.resume', { id })).rejects.toThrow(/already in the queue/);
  await runWhen(id, ({ step }) => step > stopped.step);
  expect(await logOf(id)).toContain(`from step ${stopped.step}`);
});

test('a run whose checkpoint has gone is not quietly started again', async () => {
  const { start, runWhen, call, workbench } = await withProject();
  const { id } = await start(endless);
  await runWhen(id, isUnderWay);
  await call('run.cancel', { id, force: false });
  await runWhen(id, hasEnded);
  rmSync(join(workbench.project.runFolder(id), 'checkpoint.bin'));
  await expect(call('run.resume', { id })).rejects.toThrow(/no checkpoint/);
});

test('killing the process fails that run with a reason, and the next one goes on', async () => {
  const { start, runWhen, call, logOf } = await withProject();
  const [victim, next] = [await start(endless), await start(smallStudy(200))];
  await runWhen(victim.id, isUnderWay);
  process.kill(Number(/process (\d+)/.exec(await logOf(victim.id))[1]), 'SIGKILL');
  expect(await runWhen(victim.id, hasEnded)).toMatchObject({
    state: 'failed',
    failure: expect.stringContaining('ended unexpectedly'),
  });
  expect(await call('run.record', { id: victim.id })).toMatchObject({ status: 'failed' });
  expect(await runWhen(next.id, hasEnded)).toMatchObject({ state: 'finished' });
});

test('a waiting run can be cancelled, and an active one cannot be deleted', async () => {
  const { start, runWhen, call } = await withProject();
  const [going, waiting] = [await start(endless), await start(endless)];
  await call('run.cancel', { id: waiting.id, force: false });
  expect(await runWhen(waiting.id, hasEnded)).toMatchObject({ state: 'cancelled', step: 0, resumable: true });
  await expect(call('trash.put', { type: 'run', ids: [going.id] })).rejects.toThrow(/Cancel it first/);
  await expect(call('trash.put', { type: 'study', ids: [going.studyId] })).rejects.toThrow(/Cancel it first/);
  await call('run.cancel', { id: going.id, force: true });
  expect(await runWhen(going.id, hasEnded)).toMatchObject({ state: 'cancelled', failure: null });
});

test('shutting down leaves a checkpoint, and every run can be resumed after reopening', async () => {
  const { start, runWhen, workbench, home } = await withProject();
  const [going, waiting] = [await start(endless), await start(smallStudy(200))];
  await runWhen(going.id, isUnderWay);
  const folder = workbench.project.runFolder(going.id);
  await workbench.shutDown();

  const again = testWorkbench(home);
  await again.workbench.reopenLastProject();
  const { step } = JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'));
  expect(again.workbench.snapshot().runs).toMatchObject([
    { state: 'interrupted', resumable: true, step },
    { state: 'interrupted', resumable: true, step: 0 },
  ]);
  await again.call('run.resume', { id: waiting.id });
  expect(await again.runWhen(waiting.id, hasEnded)).toMatchObject({ state: 'finished' });
});

test('runs left active by a dead workbench are interrupted, unless their folders say that they finished', async () => {
  const { start, runWhen, workbench, call } = await withProject();
  const done = await start(smallStudy(200));
  await runWhen(done.id, hasEnded);
  const { project } = workbench;
  const abandoned = project.addRun(done.studyId, orderFor(endless));
  for (const { id } of [done, abandoned]) project.runs.update(id, { state: 'running' });
  await call('project.close');
  await call('project.open', { folder: project.folder });
  expect(workbench.snapshot().runs.map(({ state }) => state)).toEqual(['finished', 'interrupted']);
});

test('a process that cannot be launched fails its run', async () => {
  const { start, runWhen } = await withProject(temporaryFolder(), () => {
    throw new Error('Too many processes.');
  });
  const { id } = await start(endless);
  expect(await runWhen(id, hasEnded)).toMatchObject({ state: 'failed', failure: 'Too many processes.' });
});
