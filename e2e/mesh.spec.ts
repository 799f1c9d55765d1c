import { addLayer } from './support/layers.ts';
import { colouredShare, photograph } from './support/pixels.ts';
import { button, chooseFromMenu, expectState, field, openTab, runDropped } from './support/steps.ts';
import { expect, test } from './support/test.ts';

test('a steady flow on the mesh gives its error and its stability, and starts another study', async ({ launch }) => {
  const { page } = await launch();
  await runDropped(page, {
    name: 'Cylinder',
    kind: 'continuum',
    fluid: { solventViscosity: 1 },
    geometry: { type: 'cylinder', radius: 1, width: 4, length: 16, meanInflow: 1 },
  });
  await expect(page.getByTestId('run-work')).toContainText(/stage \d \(Level 3/);
  expect(colouredShare(await photograph(page, '0:velocity'))).toBeGreaterThan(0.1);

  await addLayer(page, 'Mesh');
  await expect(page.getByTestId('viewer-notes')).toContainText(/^\d+ elements$/);

  await openTab(page, 'Summary');
  // The published drag of a cylinder that blocks half of a channel is 132.358.
  await expect(page.getByRole('row', { name: /^Drag coefficient/ })).toContainText(/132\.3[56]\d*± \d/);
  await expect(page.getByRole('row', { name: /residual/ })).toContainText('not estimated');
  await expect(page.getByText(/^stable/)).toBeVisible();

  await chooseFromMenu(page.getByRole('main'), 'Run actions', 'Start a new study from this run');
  await expect(field(page, 'start.file')).toHaveValue('data/run-1-state.vtu');
  await expect(page.getByTestId('preview')).toContainText('mesh of triangles');
  await button(page, 'Run').click();
  await expectState(page, 'Finished');
});
