import { join } from 'node:path';
import { settled } from './support/layers.ts';
import { photograph } from './support/pixels.ts';
import { button, chooseFromMenu, expectState, field, openTab, runDropped } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('runs are tagged, searched, compared, deleted and restored', async ({ launch, home }) => {
  const { page, menu, download } = await launch();
  await runDropped(page, {
    name: 'Channel',
    kind: 'continuum',
    fluid: { solventViscosity: 1 },
    geometry: { type: 'channel', length: 1, width: 1, pressureGradient: 12 },
  });
  await button(page, 'Edit study').click();
  await field(page, 'fluid.solventViscosity').fill('2');
  await button(page, 'Run').click();
  await expectState(page, 'Finished');
  await openTab(page, 'Summary');
  await page.getByRole('textbox', { name: 'Tags' }).fill('thick');
  await page.keyboard.press('Enter');

  await menu('View', 'History');
  const rows = page.getByRole('region', { name: 'Runs' }).locator('tbody tr');
  await page.getByRole('searchbox').fill('thick');
  await expect(rows).toHaveText([/Run 2/]);
  await menu('View', 'Trash');
  await menu('View', 'History');
  await expect(page.getByRole('searchbox')).toHaveValue('thick');
  await page.getByRole('searchbox').fill('');
  await expect(rows).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'Select all' }).press('Space');
  await page.getByRole('button', { name: /^Compare/ }).click();
  await expect(page.getByTestId(/^plot-profile-velocity/)).toContainText(/Solvent viscosity 2.*Solvent viscosity 1/s);
  await openTab(page, 'Settings and results');
  await expect(page.getByRole('row', { name: /Solvent viscosity/ })).toHaveText(/2\s*1$/);
  await openTab(page, 'Fields');
  await page.getByLabel('Difference').selectOption({ index: 1 });
  await page.getByTestId('viewer-component').selectOption('0');
  await settled(page);
  // The peak speeds are 0.75 and 1.5, and their difference is of one sign.
  const bars = page.getByTestId('viewer-colour-bar');
  await expect(bars).toHaveText([/^0\.00\.51\.01\.5Vel|1\.4Vel/, /^0\.00\.51\.01\.5Vel|1\.4Vel/, /^−0\.[67].*0\.0Vel/]);
  const axes = page.getByTestId('viewer-axes');
  const unzoomed = await axes.last().textContent();
  await page.getByTestId('viewer-canvas').first().press('+');
  await expect(axes.last()).not.toHaveText(unzoomed);
  const svg = await download(
    () => chooseFromMenu(page.getByRole('main'), 'Export the view', 'SVG'),
    join(home, 'both.svg'),
  );
  expect(String(svg)).toMatch(/(<image.*Solvent viscosity \d.*){2}<image.*Less Solvent viscosity 1/s);

  await page.getByRole('treeitem', { name: /^Run 1/ }).click();
  await photograph(page, '0:velocity');
  await menu('Run', 'Delete run');
  await expect(page.getByRole('treeitem', { name: /^Run/ })).toHaveCount(1);
  await menu('View', 'Trash');
  await page.getByRole('button', { name: /^Restore Run 1/ }).click();
  await expect(page.getByRole('treeitem', { name: /^Run/ })).toHaveCount(2);

  await menu('View', 'History');
  await expect(rows).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'Select all' }).press('Space');
  await page.getByRole('searchbox').fill('thick');
  await expect(page.getByText('1 run selected here, and 1 not shown')).toBeVisible();
  await button(page, 'Delete').click();
  await expect(page.getByRole('treeitem', { name: /^Run/ })).toHaveText([/Run 1/]);
});
