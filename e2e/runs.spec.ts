import {
  button,
  expectState,
  field,
  openTab,
  pickExample,
  processId,
  startEndlessRun,
  stepReached,
} from './support/steps.ts';
import { expect, test } from './support/test.ts';
import { spawnSync } from 'node:child_process';

function isAlive(pid) {
  if (process.platform === 'win32') return spawnSync('tasklist', ['/fi', `pid eq ${pid}`]).stdout.includes(String(pid));
  // A process that has ended is still listed, as Z, until its parent collects it.
  return /^[^Z]/.test(String(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)]).stdout).trim());
}

test('killing the process of a run fails that run, and the workbench goes on', async ({ launch }) => {
  const { page } = await launch();
  await pickExample(page);
  await startEndlessRun(page);
  process.kill(await processId(page), 'SIGKILL');
  await expectState(page, 'Failed');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('ended unexpectedly');

  await button(page, 'Edit study').click();
  await field(page, 'time.averageFrom').fill('100');
  await field(page, 'time.duration').fill('500');
  await button(page, 'Run').click();
  await openTab(page, 'Log');
  await expectState(page, 'Finished');

  await page.getByRole('treeitem', { name: 'Run 1 Failed' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(page.getByRole('treeitem', { name: /^Run/ })).toHaveText([/Run 2/]);
});

test('a run is shown live, and resumes where a cancel or a quit stopped it', async ({ launch }) => {
  const first = await launch();
  const { page } = first;
  await pickExample(page);
  await page.getByRole('button', { name: /^Advanced.*Output/ }).click();
  await field(page, 'output.frames').fill('1000');
  await field(page, 'time.duration').fill('4000000');
  await button(page, 'Run').click();
  await expect(page.getByTestId('viewer')).toHaveAttribute('data-drawn', /^[1-9]\d*:velocity/);
  await expect(page.getByRole('region', { name: 'Run queue' })).toContainText('left');
  await openTab(page, 'Log');

  await button(page, 'Cancel').click();
  await expectState(page, 'Cancelled');
  const cancelledAt = await stepReached(page);
  await button(page, 'Resume').click();
  await expect(page.getByRole('log')).toContainText(`from step ${cancelledAt}.`);
  await expect.poll(() => stepReached(page)).toBeGreaterThan(cancelledAt);

  const [pid, seen] = [await processId(page), await stepReached(page)];
  await first.quit();
  expect(isAlive(pid)).toBe(false);
  const { page: reopened, menu } = await launch();
  await expectState(reopened, 'Interrupted');
  // The step comes from the run's record, which is read after its state is shown.
  await expect.poll(() => stepReached(reopened)).toBeGreaterThanOrEqual(seen);
  const quitAt = await stepReached(reopened);
  await menu('Run', 'Resume run');
  await expect(reopened.getByRole('log')).toContainText(`from step ${quitAt}.`);
});

test('a run does not outlive a workbench that is killed, and is found interrupted', async ({ launch }) => {
  const first = await launch();
  await pickExample(first.page);
  await startEndlessRun(first.page);
  const pid = await processId(first.page);
  expect(isAlive(pid)).toBe(true);
  await first.crash();
  await expect.poll(() => isAlive(pid)).toBe(false);
  await expectState((await launch()).page, 'Interrupted');
});
