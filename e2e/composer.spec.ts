// With COILFLOW_PICTURES=1 the run is long enough for a smooth profile, and the manual's pictures are retaken.
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { addPanel, expectPdf, exportFigure, keepForManual, settled, textsOf } from './support/figures.ts';
import { button, chooseFromMenu, expectState, runDropped, takePicture } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const example = JSON.parse(readFileSync('assets/examples/polymer-in-a-channel.json', 'utf8'));
const [duration, times] = process.env.COILFLOW_PICTURES ? [40_000, 20] : [1000, 2];
const study = { ...example, time: { duration, averageFrom: duration / 4 }, output: { frames: 2 } };
const patience = { timeout: times * 120_000 };

test('a figure after Usta, of a confined chain beside its profile, follows its run', async ({ launch, home }) => {
  test.setTimeout(patience.timeout);
  const { page, download, menu } = await launch();
  const host = { page, download, home };
  const [main, dialog] = [page.getByRole('main'), page.getByRole('dialog')];
  const figures = page.getByRole('region', { name: 'Figures' });
  const showRun = () => page.getByRole('treeitem', { name: /^Run 1/ }).click();
  const methods = page.getByRole('textbox', { name: 'Methods' });
  const profileOf = (svg) => /<path d="([^"]+)" fill="none" stroke="#009e73" stroke-width="1.5"/.exec(svg)[1];

  await test.step('composes it', async () => {
    await runDropped(page, study);
    await figures.getByRole('button', { name: 'Start a figure' }).click();
    await addPanel(page, /Run 1/, /^Centre of mass across/);
    await addPanel(page, /Run 1/, /^The view/);
    await button(page, 'Move (b) earlier').click();
    await button(page, 'Edit (b)').click();
    await dialog.getByLabel('Title of x').fill('Height y_c of the centre of mass');
    await dialog.getByLabel('Least x').fill('0');
    await dialog.getByLabel('Greatest x').fill(String(study.domain.size[1]));
    await dialog.getByLabel('Colour of Concentration').click();
    await page.getByRole('button', { name: 'Green' }).click();
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await settled(page);
    await expect(page.getByRole('textbox', { name: 'Caption' })).toHaveValue(/^\(a\) .* \(b\) Centre of mass across/);
    await expect(methods).toHaveValue(/lattice Boltzmann.*\[1\] O\. B\. Usta/s);
    await page.getByRole('region', { name: 'Methods text' }).getByRole('button', { name: 'Copy' }).click();
    await expect(page.getByText('Copied.')).toBeVisible();
    await methods.fill(`We simulated one chain. ${await methods.inputValue()}`);
  });

  const first = String(await exportFigure(host, 'SVG'));
  expect(textsOf(first)).toEqual(expect.arrayContaining(['(a)', '(b)', 'Height yc of the centre of mass (Δx)', '0']));

  await test.step('follows the run when it is extended, and says that the edited text has not', async () => {
    await showRun();
    await menu('Run', 'Extend run…');
    await dialog.getByLabel('Times as long').fill(String(times));
    await dialog.getByRole('button', { name: 'Extend' }).click();
    await figures.getByRole('button', { name: 'Figure 1' }).click();
    await button(page, 'Update, and keep my edits').waitFor(patience);
    await expect(main.getByText(/is being extended/)).toBeHidden(patience);
    await settled(page);
    await button(page, 'Update, and keep my edits').click();
    await expect(methods).toHaveValue(new RegExp(`^We simulated one chain.*duration ${times * duration}`));
    expect(profileOf(String(await exportFigure(host, 'SVG')))).not.toBe(profileOf(first));
    await takePicture(page, 'figure-composer');
    await keepForManual(host, 'figure-usta');
  });

  await test.step('exports it at its size', async () => {
    expectPdf(await exportFigure(host, 'PDF'), { width: 170, images: 1, words: ['Concentration / mean', '(Δx)'] });
    const png = await exportFigure(host, 'PNG');
    expect(PNG.sync.read(png).width).toBe(Math.round((170 / 25.4) * 300));
    expect(png.readUInt32BE(png.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(300, 1);
  });

  await test.step('comes back from being deleted, and says when its run is in the trash', async () => {
    await chooseFromMenu(main, 'Figure actions', 'Delete');
    await expect(main).toContainText('There are no figures yet');
    await menu('Edit', 'Undo');
    await expect(methods).toHaveValue(/^We simulated one chain/);
    await showRun();
    await expectState(page, 'Finished');
    await menu('Run', 'Delete run');
    await expect(page.getByRole('treeitem', { name: /^Run 1/ })).toBeHidden();
    await figures.getByRole('button', { name: 'Figure 1' }).click();
    await expect(main.getByRole('alert')).toContainText('(a) (b) Run 1 is in the trash');
    await chooseFromMenu(main, /^Export$/, 'PDF');
    await expect(page.getByText('The figure cannot be exported')).toBeAttached();
  });
});
