import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { countGraphics, graphicsHeld } from './support/graphics.ts';
import { addLayer, hideLayers, selectLayer, settled, showLayer, withOptions } from './support/layers.ts';
import { changedShare, colouredShare, photograph } from './support/pixels.ts';
import { button, chooseFromMenu, expectState, field, pickExample, runDropped } from './support/steps.ts';
import { expect, test } from './support/test.ts';

const duct = (name, spacing, speed) => ({
  name,
  kind: 'continuum',
  fluid: { solventViscosity: 1 },
  geometry: {
    type: 'channel',
    length: 16 * spacing,
    width: 16 * spacing,
    span: 16 * spacing,
    pressureGradient: speed / spacing ** 2,
  },
  grid: { spacing },
});

async function volumeAlone(page) {
  await hideLayers(page, 'Slice', 'Streamlines');
  await addLayer(page, 'Volume');
}

test('a volume is drawn alike at any scale, and fifty openings of a scene hold nothing more of the graphics card', async ({
  launch,
}) => {
  const { page } = await launch();
  await countGraphics(page);
  const pictures = [];
  for (const study of [duct('Plain', 1, 1), duct('Tiny and fast', 1e-6, 1e12)]) {
    await runDropped(page, study);
    await volumeAlone(page);
    await withOptions(page, 'Display options', () => page.getByText('Box and its size').click());
    pictures.push(await photograph(page, '0:velocity'));
  }
  expect(colouredShare(pictures[0])).toBeGreaterThan(0.1);
  expect(changedShare(pictures[1], pictures[0])).toBeLessThan(0.001);

  for (const name of ['Slice', 'Streamlines']) await showLayer(page, name);
  const whole = await photograph(page, '0:velocity');
  // Within the page, which takes a quarter of the time.
  const reopen = (times) =>
    page.evaluate(async (count) => {
      const until = async (isSo) => {
        while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 2));
      };
      const tab = (name) => document.querySelector(`[role="tab"][data-tab-id="${name}"]`).click();
      for (let opening = 0; opening < count; opening++) {
        tab('log');
        await until(() => !document.querySelector('.viewer'));
        tab('overview');
        await until(() => document.querySelector('.viewer[data-drawn]'));
      }
    }, times);
  await reopen(2);
  await settled(page);
  const before = await graphicsHeld(page);
  expect(before).toMatchObject({ workers: 1, objects: { Texture: expect.any(Number) } });
  await reopen(48);
  expect(changedShare(await photograph(page, '0:velocity'), whole)).toBe(0);
  expect(await graphicsHeld(page)).toEqual(before);
});

test('layers are clipped, recoloured, dragged, probed, removed and exported', async ({ launch, home }) => {
  const { page, download, menu } = await launch();
  const picture = () => photograph(page, /^0:/);
  const adjusted = async (change) => (await withOptions(page, 'Layer options', change), picture());
  await runDropped(page, duct('Duct', 1, 1));
  await volumeAlone(page);
  const whole = await picture();
  const clipped = await adjusted(() => page.getByText('Clip the field').click());
  expect(colouredShare(clipped)).toBeLessThan(0.85 * colouredShare(whole));
  const logarithmic = await adjusted(() => page.getByText('Logarithmic colours').click());
  expect(changedShare(logarithmic, clipped)).toBeGreaterThan(0.05);
  const clear = await adjusted(async () => {
    for (const knot of await page.getByRole('slider', { name: /^Opacity at/ }).all()) await knot.press('Home');
  });
  expect(colouredShare(clear)).toBeLessThan(0.005);
  await addLayer(page, 'Arrows');
  await expect(page.getByText(/^Longest arrow/)).toBeVisible();
  expect(changedShare(await picture(), clear)).toBeGreaterThan(0.005);

  await addLayer(page, 'Isosurface');
  const surface = await picture();
  await page.getByRole('button', { name: 'Layer options' }).click();
  await page.getByRole('button', { name: 'Remove' }).click();
  expect(changedShare(await picture(), surface)).toBeGreaterThan(0.05);
  await menu('Edit', 'Undo');
  await hideLayers(page, 'Isosurface', 'Arrows');

  await showLayer(page, 'Slice');
  await selectLayer(page, 'Slice');
  const straight = await picture();
  const drag = (name, x, y) =>
    page.getByRole('button', { name }).dragTo(page.getByTestId('viewer-canvas'), { targetPosition: { x, y } });
  await drag('Move the slice', 200, 300);
  await expect.poll(async () => Number(await page.getByLabel('Slice position').inputValue())).toBeGreaterThan(0.6);
  await drag('Turn the slice', 330, 120);
  await expect(page.getByLabel('Slice axis')).toHaveValue('null');
  expect(changedShare(await picture(), straight)).toBeGreaterThan(0.05);

  await addLayer(page, 'Probe');
  // In the middle of a square duct of side a, u = 0.0737 a² |∇p| / η.
  await expect(page.getByTestId('probe-values')).toContainText(/18\.[789]/);
  const exported = (item, name) =>
    download(() => chooseFromMenu(page.getByRole('main'), 'Export the view', item), join(home, name));
  const image = PNG.sync.read(await exported('2000 pixels', 'view.png'));
  expect(image.width).toBe(2000);
  expect(colouredShare(image)).toBeGreaterThan(0.03);
});

test('a planar flow opens on its stress, with contours and fringes, and makes a movie and a PDF', async ({
  launch,
  home,
}) => {
  const { page, download } = await launch();
  const exported = (item) =>
    download(() => chooseFromMenu(page.getByRole('main'), 'Export the view', item), join(home, item));
  const example = JSON.parse(readFileSync('assets/examples/cross-slot.json', 'utf8'));
  await runDropped(page, {
    ...example,
    grid: { spacing: '0.125 mm' },
    time: { duration: '1 s' },
    output: { frames: 5 },
  });
  const colours = await photograph(page, '5:psd');
  await expect(page.getByTestId('viewer-axes')).toContainText('x (mm)');
  await page.getByText('Contours', { exact: true }).click();
  await expect(page.getByText(/^Contours every/)).toBeVisible();
  expect(changedShare(await photograph(page, '5:psd'), colours)).toBeGreaterThan(0.005);

  const movie = await exported('Movie');
  expect(movie.toString('latin1', 0, 64)).toMatch(/ftyp|webm/);
  expect(movie.length).toBeGreaterThan(10_000);
  expect((await exported('PDF')).toString('latin1')).toMatch(/^%PDF.*\/FontFile2/s);

  await addLayer(page, 'Fringes');
  await page.getByRole('textbox', { name: 'Stress-optical coefficient' }).fill('-4.5e-9');
  await expect(page.getByText(/^One fringe for each/)).toBeVisible();
});

test('dilute chains are coloured by tension, and a crowd of 100,000 beads is drawn', async ({ launch }) => {
  const { page } = await launch();
  await pickExample(page, 'λ-DNA in extension');
  await field(page, 'replicas').fill('16');
  await button(page, 'Run').click();
  await expectState(page, 'Finished');
  expect(colouredShare(await photograph(page, '50:'))).toBeGreaterThan(5e-4);
  await expect(page.getByTestId('viewer-colour-bar')).toContainText('Spring tension');

  await runDropped(page, {
    name: 'Crowd',
    kind: 'brownian',
    polymer: { beads: 10, spring: { law: 'hookean' } },
    domain: { type: 'periodic', chains: 10_000, concentration: 0.3 },
    time: { duration: 0.4, step: 0.1, averageFrom: 0 },
    output: { frames: 1 },
  });
  expect(colouredShare(await photograph(page, '1:'))).toBeGreaterThan(0.1);
});
