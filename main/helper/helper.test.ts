import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { childLauncher } from '../processes/child-launcher.ts';
import { smallStudy, temporaryFolder, testWorkbench } from '../testing/workbench.ts';
import { Helper } from './helper.ts';

/** A workbench with a project, and the ids of its helper's living processes. */
async function watched() {
  const living = new Set();
  const launch = (listeners) => {
    let own;
    return childLauncher('dist/helper.cjs')({
      ...listeners,
      spawn: (pid) => living.add((own = pid)),
      exit(how) {
        living.delete(own);
        listeners.exit(how);
      },
    });
  };
  const bench = testWorkbench(undefined, undefined, launch);
  await bench.call('project.createDefault');
  await bench.call('session.read');
  return { ...bench, living };
}

/** An export that never ends, since its run's table is a pipe that nothing writes to. */
async function endlessExport({ call, runWhen, workbench }, ticket) {
  const { id } = await call('run.start', { studyId: (await call('study.add', { draft: smallStudy(100) })).id });
  await runWhen(id, ({ state }) => state === 'finished');
  const [table, parent] = [join(workbench.project.runFolder(id), 'series.csv'), temporaryFolder()];
  rmSync(table);
  execFileSync('mkfifo', [table]);
  const outcome = call('run.export', { id, format: 'csv', parent, ticket }).catch(({ message }) => message);
  await expect
    .poll(() => readdirSync(parent, { recursive: true }).join(), { timeout: 60_000 })
    .toContain('results.csv');
  return { outcome, parent };
}

const patiently = { timeout: 60_000 };

describe.skipIf(process.platform === 'win32')('while an export is stuck', () => {
  test('a study is checked in another process; and cancelling ends the export, which leaves nothing', async () => {
    const bench = await watched();
    const { outcome, parent } = await endlessExport(bench, 'mine');
    const [stuck] = bench.living;
    expect((await bench.call('study.check', { draft: smallStudy(100), ticket: 'other' })).estimate.steps).toBe(100);
    await bench.call('task.cancel', { ticket: 'other' });
    expect(bench.living.size).toBe(2);

    await bench.call('task.cancel', { ticket: 'mine' });
    expect([await outcome, readdirSync(parent), bench.living.has(stuck)]).toEqual(['It was cancelled.', [], false]);
    expect(bench.living.size).toBe(1);
  });

  test('closing the project cancels it, and shutting down leaves no process', async () => {
    const bench = await watched();
    const { outcome, parent } = await endlessExport(bench);
    await bench.call('project.close');
    expect([await outcome, readdirSync(parent)]).toEqual(['It was cancelled.', []]);
    expect((await bench.call('study.form', { kind: 'lattice', units: 'lattice' })).type).toBe('group');
    await bench.workbench.shutDown();
    expect(bench.living.size).toBe(0);
  });

  test('the death of its process is told, and the next task has a new one', async () => {
    const bench = await watched();
    const { outcome } = await endlessExport(bench);
    for (const pid of bench.living) process.kill(pid, 'SIGKILL');
    expect(await outcome).toMatch(/helper process ended unexpectedly \(signal SIGKILL\)/);
    expect((await bench.call('study.check', { draft: smallStudy(100) })).problems).toEqual([]);
  });
});

test('an import that is cancelled is not kept, even if it was read in time', async () => {
  const { call, workbench } = await watched();
  const upload = { fileName: 'a.csv', base64: Buffer.from('time,stress\n1,2\n3,4\n').toString('base64') };
  const outcome = call('data.import', { ...upload, ticket: 'a' }).catch(({ message }) => message);
  await call('task.cancel', { ticket: 'a' });
  expect([await outcome, existsSync(join(workbench.project.folder, 'data'))]).toEqual(['It was cancelled.', false]);
  expect(await call('data.import', upload)).toEqual({ file: 'data/a.csv', isNew: true });
});

test('many tasks at once each get their own answer, and one process is left', async () => {
  const { call, living } = await watched();
  const durations = Array.from({ length: 40 }, (_, n) => 100 + n);
  const checks = await Promise.all(durations.map((duration) => call('study.check', { draft: smallStudy(duration) })));
  expect(checks.map(({ estimate }) => estimate.steps)).toEqual(durations);
  await expect.poll(() => living.size, patiently).toBe(1);
});

test('a helper that cannot start fails each task with the cause, and a check shows that as its problem', async () => {
  const missing = childLauncher('dist/no-such-helper.cjs');
  const helper = new Helper(missing);
  for (const { reason } of await Promise.allSettled([helper.ask('suites', []), helper.ask('suites', [])]))
    expect(reason.message).toMatch(/ended unexpectedly \(exit code 1: .*Cannot find module/);

  const { call } = testWorkbench(undefined, undefined, missing);
  await call('project.createDefault');
  const { problems } = await call('study.check', { draft: smallStudy(100) });
  expect(problems).toEqual([{ path: '', message: expect.stringMatching(/could not be checked. The helper/) }]);
});
