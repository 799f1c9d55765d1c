import { join } from 'node:path';
import { PNG } from 'pngjs';
import { addPanel, choose, exportFigure, expectPdf, keepForManual, settled, textsOf } from './support/figures.ts';
import { button, chooseFromMenu, dropFiles, expectState, field, openTab } from './support/steps.ts';
import { expect, test } from './support/test.ts';

/** One Maxwell mode of 10 Pa and 0.5 s in a solvent of 1 Pa s, as a rheometer in Germany would write it. */
function rheometerFile() {
  const rows = Array.from({ length: 21 }, (_, n) => {
    const omega = 10 ** (n / 5 - 2);
    const loss = (5 * omega) / (1 + (omega / 2) ** 2);
    return [omega / (2 * Math.PI), (loss * omega) / 2, loss + omega].map((value) => value.toPrecision(7)).join(';');
  });
  return `Sample 3, frequency sweep\r\n\r\nFrequency;G';G''\r\n${rows.join('\r\n').replaceAll('.', ',')}\r\n`;
}

test('a rheometer file becomes a fluid, a sweep of the microbead, and a figure', async ({ launch, home }) => {
  const { page, download, menu } = await launch();
  const dialog = page.getByRole('dialog');
  const preview = page.getByRole('region', { name: 'Preview' });

  await test.step('drops the files, and says what the doubtful column holds', async () => {
    await dropFiles(page, {
      'notes.txt': 'Nothing but words.',
      'speeds.csv': 'Force (pN),Speed (nm/s)\n1,9\n2,19\n4,37\n',
      'sample 3.csv': rheometerFile(),
    });
    await expect(page.getByText('notes.txt cannot be imported')).toBeVisible();
    await expect(preview.getByRole('alert')).toContainText('could be in Hz or in rad/s');
    await preview.getByLabel('What column 1 holds').selectOption('Frequency');
    await expect(preview).toContainText('21 rows · Oscillation');
  });

  await test.step('fits Rolie-Poly', async () => {
    await button(page, 'Fit a fluid…').click();
    await dialog.getByLabel('Model').selectOption('Rolie-Poly');
    await dialog.getByRole('button', { name: 'Create the study' }).click();
    await button(page, 'Run').click();
    await expectState(page, 'Finished');
    await openTab(page, 'Summary');
    const cells = page.getByRole('row', { name: /^Zero-shear viscosity/ }).getByRole('cell');
    await expect(cells.first()).toHaveText(/^(6$|6\.0000|5\.9999)/);
  });

  await test.step('sends the fluid to the microbead, and sweeps the force', async () => {
    await button(page, 'Send to a microbead…').click();
    await dialog.getByRole('button', { name: 'Save' }).click();
    await expect(field(page, 'fluid.modes.0.modulus')).toHaveValue('10 Pa');
    await field(page, 'geometry.boxSize').fill('2 um');
    await field(page, 'grid.spacing').fill('0.125 um');
    await field(page, 'sweep').selectOption('geometry.force');
    await field(page, 'sweep.parameters.0.spacing').selectOption('log');
    for (const [key, text] of Object.entries({ from: '0.25 pN', to: '1 pN', count: '3' }))
      await field(page, `sweep.parameters.0.${key}`).fill(text);
    await button(page, 'Run sweep').click();
    await expectState(page, 'Finished');
  });

  await test.step('overlays measurements, and exports the figure, its data and a report', async () => {
    await page.getByRole('combobox', { name: 'Result' }).selectOption('beadSpeed');
    const plot = page.locator('[data-testid^="plot-"]');
    const fromPlot = (item) => () => chooseFromMenu(plot, 'Axes, overlays and export', item);
    await fromPlot('Overlay measured points…')();
    await dialog.getByLabel('File').selectOption('speeds.csv');
    await expect(dialog.getByLabel(/Bead speed/)).toContainText('Speed (nm/s)');
    await dialog.getByRole('button', { name: 'Overlay' }).click();
    await expect(plot).toContainText('Speed, speeds.csv');

    const saved = (start, name) => download(start, join(home, name));
    expect(String(await saved(fromPlot('Export as SVG'), 'figure.svg'))).toMatch(/^<svg.*Bead speed.*speeds\.csv/s);
    expect(PNG.sync.read(await saved(fromPlot('Export as PNG'), 'figure.png')).width).toBe(2560);
    const rows = String(await saved(fromPlot('Export its data as CSV'), 'figure.csv')).split('\n');
    const [force, speed] = rows[1].split(',').slice(1).map(Number);
    // Linear response: Hasimoto's 0.352 F / 6πηR in a box of four radii, to what four cells a radius allow.
    expect(force).toBe(0.25e-12);
    expect(speed / ((0.352 * force) / (6 * Math.PI * 6 * 0.5e-6))).toBeCloseTo(1, 1);
    expect(String(await saved(() => menu('Run', 'Export results…'), 'report.html'))).toMatch(/Fang.*<svg|<svg.*Fang/s);
  });

  await test.step('composes a figure after Fang: speed against force, beside the stress', async () => {
    const plot = page.locator('[data-testid^="plot-"]');
    await chooseFromMenu(plot, 'Axes, overlays and export', 'Overlay a theory…');
    await dialog.getByRole('textbox').fill('0.352*x/(6*pi*6*0.5e-6)');
    await dialog.getByRole('button', { name: 'Overlay' }).click();
    await chooseFromMenu(plot, 'Axes, overlays and export', 'Edit the plot…');
    await dialog.getByLabel('Show Speed, speeds.csv').press('Space');
    await dialog.getByLabel('Name of 0.352').fill('Hasimoto, at zero shear');
    await dialog.getByLabel('Title of y').fill('Bead speed U');
    await dialog.getByLabel('Name of Bead speed').fill('Rolie-Poly');
    await dialog.getByLabel('Marker of Bead speed').selectOption('diamond');
    await dialog.getByLabel('Least x').fill('0');
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await expect(dialog.getByRole('alert')).toContainText('A logarithmic x cannot reach 0');
    await dialog.getByLabel('Logarithmic x').press('Space');
    await dialog.getByLabel('Least y').fill('0');
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await chooseFromMenu(plot, 'Axes, overlays and export', 'Add to a figure…');
    await dialog.getByLabel('Name').fill('After Fang');
    await dialog.getByRole('button', { name: 'Add' }).click();
    await page.getByRole('region', { name: 'Figures' }).getByRole('button', { name: 'After Fang' }).click();
    await addPanel(page, /Sweep 1/, /^The view at .* 1 pN/);

    await button(page, 'Edit (b)').click();
    await choose(dialog.getByTestId('viewer-field').first(), /stress/i);
    await expect(dialog.getByTestId('viewer')).toHaveAttribute('data-settled', 'true');
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await page.getByLabel('Journal').selectOption('APS: two columns');
    await settled(page);

    const svg = String(await exportFigure({ page, download, home }, 'SVG'));
    expect(svg).toMatch(/^<svg [^>]*width="178mm"/);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(['(a)', '(b)', 'Rolie-Poly', 'Hasimoto, at zero shear']));
    expect(svg).not.toContain('speeds.csv');
    expect(svg.match(/<image /g)).toHaveLength(1);
    const pdf = await exportFigure({ page, download, home }, 'PDF');
    expectPdf(pdf, { width: 178, images: 1, words: ['(a)', '(b)', 'Force (pN)', 'Bead speed U (nm/s)', 'Rolie-Poly'] });
    const words = String(await exportFigure({ page, download, home }, 'Caption and methods'));
    expect(words).toMatch(/^After Fang\. \(a\) Bead speed U against .*\(b\) .*Methods.*\[1\] F\. Fang \(2020\)/s);
    expect(words).toContain('takes 250 fN, 500 fN and 1 pN');
    await keepForManual({ page, download, home }, 'figure-fang');
  });

  await test.step('still makes the report once the measurements are removed, and says so in the figure', async () => {
    await page.getByRole('button', { name: 'Data', exact: true }).click();
    await button(page, 'Remove speeds.csv').click();
    await expect(button(page, 'Remove speeds.csv')).toBeHidden();
    await page.getByRole('treeitem', { name: /^Sweep 1/ }).click();
    const report = String(await download(() => menu('Run', 'Export results…'), join(home, 'later.html')));
    expect(/<figure>.*?<\/figure>/s.exec(report)[0]).toContain('The points of speeds.csv are left out');
  });

  await test.step('finds the fluid among the materials of another study', async () => {
    await menu('Study', 'New study…');
    await dialog.getByText(/^Rheometry/).click();
    await dialog.getByText(/^Physical units/).click();
    await dialog.getByRole('button', { name: 'Create' }).click();
    await chooseFromMenu(page.getByRole('main'), 'Materials', 'sample 3');
    await expect(field(page, 'fluid.modes.0.relaxationTime')).toHaveValue('0.5 s');
    await page.getByRole('heading', { level: 1 }).click();
    await menu('Edit', 'Undo');
    await expect(field(page, 'fluid.modes.0.relaxationTime')).toHaveValue('1 s');
  });
});
