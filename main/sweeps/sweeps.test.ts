import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planSweep } from '../../engine/run/sweep/plan.ts';
import { smallStudy, testWorkbench } from '../testing/workbench.ts';
import { projectLedger } from './project-ledger.ts';
import { runSweep } from './run-sweep.ts';
import { inQueue } from './starts.ts';

async function withStudy() {
  const bench = testWorkbench();
  const { call, workbench } = bench;
  await call('project.createDefault');
  const { id: studyId } = workbench.project.studies.add({});
  async function sweep(...values) {
    await call('study.save', {
      id: studyId,
      draft: { ...smallStudy(1), sweep: { parameters: [{ key: 'time.duration', values }] } },
    });
    return (await call('sweep.start', { studyId })).id;
  }
  async function ended(id) {
    await expect.poll(() => workbench.project.sweeps.get(id).active, { timeout: 100_000 }).toBe(0);
    return (await call('sweep.read', { id })).points;
  }
  return { ...bench, sweep, ended };
}

test('a sweep goes on past a failed point, and another reuses its finished ones, which outlive it', async () => {
  const { sweep, ended, call, workbench } = await withStudy();
  const first = await sweep(40, -1, 60);
  const points = await ended(first);
  expect(points.map(({ state }) => state)).toEqual(['finished', 'failed', 'finished']);
  expect(points[1].failure).toMatch(/time.duration: must be greater than zero/);

  const second = await sweep(60);
  expect(await ended(second)).toMatchObject([{ runId: points[2].runId, reused: true, summary: points[2].summary }]);
  const folders = [0, 2].map((place) => workbench.project.runFolder(points[place].runId));
  await call('trash.put', { type: 'sweep', ids: [first] });
  await call('trash.empty');
  expect(folders.map((folder) => existsSync(folder))).toEqual([false, true]);
  expect(workbench.snapshot().sweeps).toMatchObject([{ id: second, points: 1, finished: 1 }]);
});

test('a cancelled sweep goes on with the points that are left, and makes a deleted one again', async () => {
  const { sweep, ended, call } = await withStudy();
  const id = await sweep(40, 50, 60);
  await expect(call('trash.put', { type: 'sweep', ids: [id] })).rejects.toThrow(/Cancel it first/);
  await call('sweep.cancel', { id });
  const stopped = await ended(id);
  expect(stopped.map(({ state }) => state)).toContain('cancelled');
  await call('trash.put', { type: 'run', ids: [stopped[0].runId] });
  await call('sweep.resume', { id });
  const points = await ended(id);
  expect(points.map(({ state }) => state)).toEqual(['finished', 'finished', 'finished']);
  expect(points.map(({ runId }, place) => runId === stopped[place].runId)).toEqual([false, true, true]);
});

test('points that are alike share a run, and a second Resume starts nothing twice', async () => {
  const { sweep, ended, call, workbench } = await withStudy();
  const id = await sweep(40, 50, 40);
  await call('sweep.cancel', { id });
  await ended(id);
  await Promise.all([call('sweep.resume', { id }), call('sweep.resume', { id })]);
  const runs = (await ended(id)).map(({ runId }) => runId);
  expect([runs[2], new Set(runs).size]).toEqual([runs[0], 2]);
  for (const run of runs)
    expect(workbench.project.runs.log(run).filter(({ message }) => message === 'Finished.')).toHaveLength(1);
});

test("a point that has not begun is started with its sweep's revision", async () => {
  const { call, workbench, ended } = await withStudy();
  const { project } = workbench;
  const study = { ...smallStudy(40), sweep: { parameters: [{ key: 'seed', values: [1] }] } };
  const plan = planSweep(study, project.studyFolder, 99);
  const [{ id: studyId }] = project.studies.all();
  const id = project.sweeps.add(studyId, plan);
  const ledger = projectLedger(project, id, studyId, () => false);
  await runSweep(plan.points, ledger, inQueue(workbench.queue, 1));
  expect((await ended(id))[0].failure).toMatch(/revision 99/);
  await expect(call('sweep.resume', { id })).rejects.toThrow(/revision 99/);
});

test('a copy of a study reuses its points, and keeps them when the first is deleted for good', async () => {
  const { sweep, ended, call, workbench } = await withStudy();
  const [point] = await ended(await sweep(40));
  const [{ id }] = workbench.project.studies.all();
  const copy = await call('study.duplicate', { id });
  expect((await call('study.check', { draft: copy.draft })).figures.reused.value).toBe(1);
  const second = (await call('sweep.start', { studyId: copy.id })).id;
  await call('trash.put', { type: 'study', ids: [id] });
  await call('trash.empty');
  const [kept] = (await call('sweep.read', { id: second })).points;
  expect(kept).toMatchObject({ state: 'finished', reused: true, summary: point.summary });
  expect((await call('run.record', { id: kept.runId })).summary).toEqual(point.summary);
  expect((await call('run.settings', { id: kept.runId })).started).toEqual(copy.draft);
});
