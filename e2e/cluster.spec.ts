import { hasSlurm, startSlurm } from '../main/testing/slurm.ts';
import { chooseFromMenu, dropFiles, expectState } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const study = {
  coilflow: 1,
  name: 'Dumbbells',
  kind: 'brownian',
  polymer: { beads: 2, spring: { law: 'hookean' } },
  flow: { type: 'shear', rate: 1 },
  time: { duration: 40, step: 0.1 },
};

test('a study is sent to the cluster, found finished after a quit, and extended there', async ({ launch }) => {
  test.skip(!hasSlurm, 'Slurm is not installed.');
  const stopSlurm = await startSlurm();
  try {
    const first = await launch();
    await dropFiles(first.page, { 'study.json': JSON.stringify(study) });
    await expect(first.page.getByRole('heading', { level: 1 })).toHaveText(study.name);
    await first.menu('Run', 'Run on the cluster…');
    await first.page.getByLabel('Time limit').fill('soon');
    await first.page.getByRole('button', { name: 'Submit' }).click();
    await expect(first.page.getByRole('dialog').getByRole('alert')).toContainText('must be minutes');
    await first.page.getByLabel('Time limit').fill('10');
    await first.page.getByRole('button', { name: 'Submit' }).click();
    await expect(first.page.getByTestId('run-state')).toBeVisible();
    await first.quit();

    const { page } = await launch();
    await expectState(page, 'Finished');
    await chooseFromMenu(page.getByRole('main'), 'Run actions', 'Extend…');
    await page.getByRole('button', { name: 'Extend', exact: true }).click();
    await expect(page.getByTestId('run-work')).toContainText('· 800 steps');
    await expectState(page, 'Finished');
  } finally {
    await stopSlurm();
  }
});
