import { button } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('validation starts and stops from the app, shows its tables and plots, and is kept', async ({ launch }) => {
  const first = await launch();
  await button(first.page, 'Check against the papers').click();
  await button(first.page, 'Run the full form').click();
  await expect(first.page.getByTestId('mobility-degrees')).toContainText('Waiting');
  await button(first.page, 'Stop').click();
  await button(first.page, 'Run mobility-degrees').click();
  await expect(first.page.getByTestId('mobility-degrees')).toContainText('8 passed');
  await first.quit();

  const { page, menu } = await launch();
  await menu('Help', 'Validation');
  const suite = page.getByTestId('mobility-degrees');
  await suite.getByRole('button', { expanded: false }).click();
  await expect(suite.getByRole('row', { name: /κ = 100: degree/ })).toContainText('Jiang: 7');
  await expect
    .poll(() => suite.getByRole('img', { name: /^The degree/ }).evaluate((image) => image.naturalWidth))
    .toBe(640);
});
