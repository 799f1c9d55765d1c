import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { changedShare, colouredShare, photograph } from './support/pixels.ts';
import { button, chooseFromMenu, expectState, field, openTab, pickExample, runDropped } from './support/steps.ts';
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

async function withOptions(page, change) {
  await page.getByRole('button', { name: 'Display options' }).click();
  await change();
  await page.getByRole('button', { name: 'Display options' }).click();
  await expect(page.getByText('Colour range')).toBeHidden();
  return photograph(page, '0:velocity');
}

test('the volume is drawn alike at any scale, and thirty openings take no more contexts', async ({ launch }) => {
  const { page } = await launch();
  await page.evaluate(() => {
    const original = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'getContext').value;
    window.contexts = new Set();
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      const context = original.call(this, type, options);
      if (type.startsWith('webgl')) window.contexts.add(context);
      return context;
    };
  });
  const pictures = [];
  for (const study of [duct('Plain', 1, 1), duct('Tiny', 1e-6, 1), duct('Fast', 1, 1e12)]) {
    await runDropped(page, study);
    pictures.push(await withOptions(page, () => page.getByText('Box and its size').click()));
  }
  expect(colouredShare(pictures[0])).toBeGreaterThan(0.1);
  for (const picture of pictures.slice(1)) expect(changedShare(picture, pictures[0])).toBeLessThan(0.001);

  const lost = () => page.evaluate(() => [...window.contexts].map((context) => context.isContextLost()));
  const before = await lost();
  expect(before).toContain(false);
  for (let opening = 0; opening < 30; opening++) {
    await openTab(page, 'Log');
    await openTab(page, 'Overview');
    await expect(page.getByTestId('viewer')).toHaveAttribute('data-drawn', '0:velocity');
  }
  expect(changedShare(await photograph(page, '0:velocity'), pictures[0])).toBeLessThan(0.001);
  expect(await lost()).toEqual(before);
});

test('a volume is clipped, recoloured, given arrows, probed and exported', async ({ launch, home }) => {
  const { page, download } = await launch();
  await runDropped(page, duct('Duct', 1, 1));
  const whole = await photograph(page, '0:velocity');
  const clipped = await withOptions(page, () => page.getByText('Clip the field').click());
  expect(colouredShare(clipped)).toBeLessThan(0.85 * colouredShare(whole));
  const logarithmic = await withOptions(page, () => page.getByText('Logarithmic colours').click());
  expect(changedShare(logarithmic, clipped)).toBeGreaterThan(0.05);
  const clear = await withOptions(page, async () => {
    for (const knot of await page.getByRole('slider', { name: /^Opacity at/ }).all()) await knot.press('Home');
  });
  expect(colouredShare(clear)).toBeLessThan(0.005);
  await page.getByText('Arrows', { exact: true }).click();
  await expect(page.getByText(/^Longest arrow/)).toBeVisible();
  expect(changedShare(await photograph(page, '0:velocity'), clear)).toBeGreaterThan(0.005);

  await page.getByRole('radio', { name: 'Slice' }).click();
  await button(page, 'Probe').click();
  // In the middle of a square duct of side a, u = 0.0737 a² |∇p| / η.
  await expect(page.getByTestId('probe-values')).toContainText(/18\.[789]/);
  const image = PNG.sync.read(
    await download(
      () => chooseFromMenu(page.getByRole('main'), 'Export the view', '2000 pixels'),
      join(home, 'view.png'),
    ),
  );
  expect(image.width).toBe(2000);
  expect(colouredShare(image)).toBeGreaterThan(0.03);
});

test('a planar flow gets a 2D view with contours and fringes, and makes a movie', async ({ launch, home }) => {
  const { page, download } = await launch();
  const example = JSON.parse(readFileSync('assets/examples/cross-slot.json', 'utf8'));
  await runDropped(page, {
    ...example,
    grid: { spacing: '0.125 mm' },
    time: { duration: '1 s' },
    output: { frames: 10 },
  });
  await page.getByTestId('viewer-field').selectOption('psd');
  const colours = await photograph(page, '10:psd');
  await expect(page.getByTestId('viewer-axes')).toContainText('x (mm)');
  await page.getByText('Contours', { exact: true }).click();
  expect(changedShare(await photograph(page, '10:psd'), colours)).toBeGreaterThan(0.005);

  const movie = await download(
    () => chooseFromMenu(page.getByRole('main'), 'Export the view', 'Movie'),
    join(home, 'movie'),
  );
  expect(movie.toString('latin1', 0, 64)).toMatch(/ftyp|webm/);
  expect(movie.length).toBeGreaterThan(10_000);

  await page.getByRole('radio', { name: 'Fringes' }).click();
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
