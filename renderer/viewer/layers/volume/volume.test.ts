import { expect, test } from 'vitest';
import { mixedClouds } from '../../painters/gl/cloud.ts';
import { draw, gridOf, notesIn, runWith } from '../../testing/runs.ts';

const volumeOf = (size, cells, valueAt, settings = {}, view = {}, shapes = []) =>
  draw(runWith({ size, shapes }, { psd: () => gridOf(size, cells, valueAt) }), [['volume', settings]], view);
const alphasOf = ({ rgba }) => [...rgba].filter((_, at) => at % 4 === 3);

test('a volume has the same colours at any scale of lengths and values', async () => {
  const bytes = async (scale, cell) =>
    (await volumeOf([4 * cell, 3 * cell, 2 * cell], [4, 3, 2], (x, y) => (scale * x * y) / cell ** 2)).parts[0].rgba;
  expect(await bytes(2 ** 40, 2 ** -20)).toEqual(await bytes(1, 1));
  expect(await bytes(2 ** -60, 1)).toEqual(await bytes(1, 1));
});

test('its opacity adds up to the true volume of the fluid that is not clipped', async () => {
  const sphere = { type: 'sphere', center: [8, 8, 8], radius: 4.3 };
  const { parts } = await volumeOf(
    [16, 16, 16],
    [16, 16, 16],
    () => 1,
    { clip: { axis: 0, position: 0.9, keep: 'low' } },
    {},
    [sphere],
  );
  expect(alphasOf(parts[0]).reduce((sum, alpha) => sum + alpha) / 255).toBeWithin(
    0.9 * 16 ** 3 - (4 / 3) * Math.PI * 4.3 ** 3,
    0.002,
  );
});

test('a field that is longer than the graphics card allows is reduced along that side, and says so', async () => {
  const drawing = await volumeOf([100, 4, 4], [100, 4, 4], (x) => 100 + x, {}, { side: 64 });
  expect(drawing.parts[0]).toMatchObject({ dimensions: [50, 4, 4], spacing: [2, 1, 1], origin: [1, 0.5, 0.5] });
  expect(notesIn(drawing)).toEqual(['Volume reduced from 100 × 4 × 4 to 50 × 4 × 4 cells for the graphics card']);
});

test('a small feature of a large box is drawn alone, whole and in its place', async () => {
  const [cloud] = (
    await volumeOf([40, 40, 40], [40, 40, 40], (x, y, z) =>
      Number(Math.max(Math.abs(x - 30), Math.abs(y - 10), Math.abs(z - 20)) < 2),
    )
  ).parts;
  expect(cloud).toMatchObject({ dimensions: [8, 8, 8], origin: [26.5, 6.5, 16.5] });
  expect(alphasOf(cloud).filter(Boolean)).toEqual(Array(64).fill(255));
});

test('two volumes mix as mists do: their optical depths add, and weight their colours', () => {
  const cloud = (depth, ...rgba) => ({ dimensions: [1, 1, 1], origin: [0, 0, 0], depth, rgba: Uint8Array.from(rgba) });
  expect(mixedClouds([cloud(1, 200, 0, 0, 255), cloud(6, 0, 0, 90, 85)])).toEqual([cloud(7, 67, 0, 60, 109)]);
});
