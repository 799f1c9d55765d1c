// Follows docs/tutorial.md. With COILFLOW_PICTURES=1 it also retakes the page's screenshots.
import { join } from 'node:path';
import { button, chooseFromMenu, expectState, field, openTab, takePicture } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('the tutorial leads from an empty workbench to a curve of shear thinning', async ({ launch, home }) => {
  const { page, menu, download } = await launch();
  const picture = (name) => takePicture(page, `tutorial-${name}`);
  const fill = async (values) => {
    for (const [key, text] of Object.entries(values)) await field(page, key).fill(text);
  };

  await test.step('Make the study', async () => {
    await menu('Study', 'New study…');
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('textbox').fill('Six beads in shear');
    await dialog.getByText(/^Brownian dynamics/).click();
    await dialog.getByText(/^Reduced units/).click();
    await dialog.getByRole('button', { name: 'Create' }).click();
    await field(page, 'polymer.spring').selectOption('Hookean');
    await fill({ 'time.duration': '200', 'flow.rate': '1', 'polymer.beads': '6', 'polymer.hStar': '0' });
    await expect(page.getByRole('heading', { name: /^Ready/ })).toBeVisible();
    await picture('form');
  });

  await test.step('Run it, and check the result', async () => {
    await button(page, 'Run').click();
    await expectState(page, 'Finished');
    await page.locator('[data-testid="viewer"][data-settled="true"]').waitFor();
    await picture('run');
    await openTab(page, 'Summary');
    const row = await page.getByRole('row', { name: /^Viscosity/ }).innerText();
    const [value, error] = /([\d.]+) ± ([\d.]+)/.exec(row).slice(1).map(Number);
    expect(error).toBeLessThan(0.05 * value);
    expect(Math.abs(value - 35 / 3)).toBeLessThan(3 * error);
    await picture('summary');
  });

  await test.step('Sweep the rate', async () => {
    await button(page, 'Edit study').click();
    await field(page, 'polymer.spring').selectOption('FENE');
    await fill({ 'polymer.spring.b': '50' });
    await field(page, 'sweep').selectOption('flow.rate');
    await field(page, 'sweep.parameters.0.spacing').selectOption('Logarithmic steps');
    await fill({ 'sweep.parameters.0.from': '0.1', 'sweep.parameters.0.to': '10' });
    await button(page, 'Run sweep').click();
    await expectState(page, 'Finished');
    await page.getByRole('combobox', { name: 'Result' }).selectOption('viscosity');
    await picture('sweep');
  });

  await test.step('Take the figure with you', async () => {
    const exportData = () =>
      chooseFromMenu(page.getByTestId(/^plot-/), 'Axes, overlays and export', 'Export its data as CSV');
    const rows = String(await download(exportData, join(home, 'curve.csv')))
      .trim()
      .split('\n')
      .slice(1);
    const viscosities = rows.map((line) => Number(line.split(',')[2]));
    expect(viscosities).toHaveLength(5);
    expect(viscosities).toEqual(viscosities.toSorted((a, b) => b - a));
    expect(viscosities[0]).toBeGreaterThan(3 * viscosities[4]);
  });
});
