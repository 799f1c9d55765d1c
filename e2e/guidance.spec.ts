/** What helps a user to find their way: the searches, the manual, the focus, and the words of a warning. */
import { button, dropFiles, expectState, field, openTab, pickExample } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('a user finds an example, reads its page of the manual, and is followed by the focus', async ({ launch }) => {
  const { page, menu } = await launch();
  const [heading, dialog] = [page.getByRole('heading', { level: 1 }), page.getByRole('dialog')];

  await test.step('Examples are found by their words and by their models', async () => {
    const [search, cards] = [page.getByLabel('Search the examples'), page.locator('.example h3')];
    await search.fill('giesek junction');
    await expect(cards).toHaveText(['T-junction']);
    await search.fill('giesek lattice');
    await expect(page.getByText('No example has all of those words')).toBeVisible();
    await search.fill('fraenkel CHANNEL');
    await pickExample(page);
    await expect(heading).toBeFocused();
    await expect(page.getByRole('complementary', { name: 'Check' })).toContainText(/Wall shear rate.*Weissenberg/);
  });

  await test.step('The form leads to its page, with its equations typeset', async () => {
    await button(page, 'Manual').click();
    const [article, text] = [page.getByRole('article'), page.locator('.manual-text')];
    await expect(article).toHaveAccessibleName('Lattice Boltzmann');
    await expect(text).toBeFocused();
    // Of a fraction, which only its styles stack.
    const parts = article.locator('.katex-html .mfrac').first().locator('.mord.mtight:not(:has(.mord))');
    expect((await parts.first().boundingBox()).y).toBeGreaterThan((await parts.last().boundingBox()).y + 5);
    await page.evaluate(() => document.fonts.ready);
    expect(
      await page.evaluate(() =>
        [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family),
      ),
    ).toContain('KaTeX_Math');

    await article.getByRole('link', { name: 'springs, repulsion and bending' }).click();
    await expect(article).toHaveAccessibleName('Brownian dynamics');
    await button(page, 'Back').click();
    await expect(article.getByRole('link', { name: 'springs, repulsion and bending' })).toBeInViewport();

    const search = page.getByLabel('Search the manual');
    await search.fill('chain cannot stretch without end');
    await search.press('Enter');
    await expect(article.locator('[data-found]')).toContainText('A real chain cannot stretch without end');
    await expect(article.locator('[data-found]')).toBeInViewport();
    await expect(search).toBeFocused();
    await expect
      .poll(() =>
        article
          .getByRole('img')
          .first()
          .evaluate((image) => image.naturalWidth),
      )
      .toBeGreaterThan(0);
    for (let n = 0; n < 2; n++) await button(page, 'Back').click();
    await expect(heading).toHaveText('Polymer in a channel');
  });

  await test.step('A warning has the labels of the form, and the steps are those of its check', async () => {
    await field(page, 'time.averageFrom').fill('100');
    await field(page, 'time.duration').fill('500');
    await expect(page.getByTestId('estimate')).toContainText('Steps500');
    await button(page, 'Run').click();
    await expect(heading).toContainText('Run 1');
    await expect(heading).toBeFocused();
    await openTab(page, 'Log');
    await expectState(page, 'Finished');
    await expect(page.getByTestId('run-work')).toContainText('· 500 steps in');
    for (const tab of ['Log', 'Summary']) {
      await openTab(page, tab);
      await expect(page.getByRole('main')).toContainText('Time › Duration: averaging starts before');
    }
  });

  await test.step('The tree keeps the focus as it is walked, and gives it up to a command', async () => {
    const study = page.getByRole('treeitem', { name: 'Polymer in a channel' });
    await study.press('Enter');
    await expect(field(page, 'time.duration')).toBeVisible();
    await expect(study).toBeFocused();
    await menu('Study', 'Duplicate');
    await expect(heading).toHaveText('Polymer in a channel copy');
    await expect(heading).toBeFocused();
  });

  await test.step('Enter closes a dialog for good, however long it is held', async () => {
    const fit = { model: 'oldroyd-b', modes: 1, data: [{ file: 'moduli.csv', test: 'oscillation' }] };
    await dropFiles(page, {
      'moduli.csv': 'w (rad/s),G\' (Pa),G" (Pa)\n0.5,2,4\n1,5,5\n2,8,4\n3,9,3\n',
      'fit.json': JSON.stringify({ coilflow: 1, name: 'Gel', kind: 'rheometry', units: 'physical', fit }),
    });
    await expect(heading).toHaveText('Gel');
    await button(page, 'Run').click();
    const save = button(page, 'Save as a material…');
    await save.click();
    await expect(dialog.getByRole('textbox')).toBeFocused();
    await page.keyboard.down('Enter');
    await expect(save).toBeFocused();
    await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await expect(page.getByText('Saved as Gel')).toBeVisible();
    await expect(dialog).toBeHidden();

    await button(page, 'Send to a microbead…').press('Enter');
    await expect(dialog.getByRole('textbox')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(field(page, 'geometry.radius')).toBeVisible();
    await expect(heading).toBeFocused();
  });
});
