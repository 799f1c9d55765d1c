import { addLayer, hideLayers } from './support/layers.ts';
import { changedShare, colouredShare, photograph } from './support/pixels.ts';
import { button, expectState, field, openTab, pickExample } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('a new user runs the example, watches it, quits, and finds it all there', async ({ launch, home }) => {
  const first = await launch();
  const { page } = first;
  let summary, lastPicture;

  await test.step('picks the example, which makes a project', async () => {
    await Promise.all([pickExample(page), expect(page.getByText(/in a new project at/)).toContainText(home)]);
    await expect(page.getByRole('complementary', { name: 'Check' })).toContainText('Mach number');
  });

  await test.step('changes parameters, and runs it', async () => {
    await field(page, 'time.duration').fill('12000');
    await field(page, 'time.averageFrom').fill('2000');
    await expect(page.getByTestId('estimate')).toContainText('12,000');
    await button(page, 'Run').click();
    await expectState(page, 'Finished');
    await expect(page.getByTestId('viewer-time')).toContainText('12000');
  });

  await test.step('sees the chain move, and the velocity and pressure volumes', async () => {
    const last = await page.getByTestId('viewer-frame').getAttribute('max');
    await expect(page.getByTestId('viewer-notes')).toContainText(
      /Averaged from t = 2\d+ .* to 12000.*Averaged along x and z/,
    );
    await hideLayers(page, 'Slice', 'Arrows');
    await page.getByTestId('viewer-frame').fill('0');
    const chainAtStart = await photograph(page, '0:');
    await page.getByTestId('viewer-frame').fill(last);
    const chainAtEnd = await photograph(page, `${last}:`);
    // A chain covers a few hundred pixels, and a volume over a tenth of the view.
    for (const chain of [chainAtStart, chainAtEnd]) expect(colouredShare(chain)).toBeGreaterThan(2e-4);
    expect(colouredShare(chainAtEnd)).toBeLessThan(0.02);
    expect(changedShare(chainAtStart, chainAtEnd)).toBeGreaterThan(colouredShare(chainAtEnd));

    await addLayer(page, 'Volume');
    const velocity = await photograph(page, `${last}:velocity`);
    await page.getByTestId('viewer-field').selectOption('pressure');
    lastPicture = await photograph(page, `${last}:pressure`);
    expect(colouredShare(velocity)).toBeGreaterThan(0.08);
    expect(colouredShare(lastPicture)).toBeGreaterThan(0.04);
    expect(changedShare(velocity, lastPicture)).toBeGreaterThan(0.08);
  });

  await test.step('reads the plots and the summary, and makes a note', async () => {
    await expect(page.locator('[data-testid^="plot-"] canvas').first()).toBeVisible();
    await openTab(page, 'Summary');
    await expect(page.getByRole('row', { name: /Gyration radius/ }).first()).toContainText(/\d ± \d/);
    summary = await page.getByTestId('summary').innerText();
    await page.getByRole('textbox', { name: 'Notes' }).fill('It tumbles.');
  });

  await first.quit();
  const { page: reopened } = await launch();

  await test.step('finds the same page, results, view, log and study', async () => {
    await expectState(reopened, 'Finished');
    await expect(reopened.getByTestId('summary')).toHaveText(summary, { useInnerText: true });
    await expect(reopened.getByRole('textbox', { name: 'Notes' })).toHaveValue('It tumbles.');
    await openTab(reopened, 'Overview');
    expect(changedShare(await photograph(reopened, /:pressure$/), lastPicture)).toBeLessThan(0.01);
    await openTab(reopened, 'Log');
    await expect(reopened.getByRole('log')).toContainText('Finished.');
    await reopened.getByRole('treeitem', { name: 'Polymer in a channel' }).click();
    await expect(field(reopened, 'time.duration')).toHaveValue('12000');
  });
});
