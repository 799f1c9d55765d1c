import { expect, test } from 'vitest';
import { levelOf, paletteOf } from './colour-maps.ts';
import { exposureOf, sliceImage, volumeImage } from './field-images.ts';

const sides = [4, 3, 2];
function grid(valueAt, cell = 1) {
  const values = Float32Array.from({ length: 24 }, (_, i) =>
    valueAt((i % 4) + 0.5, (Math.floor(i / 4) % 3) + 0.5, Math.floor(i / 12) + 0.5),
  );
  return { dimensions: sides, origin: Array(3).fill(cell / 2), spacing: Array(3).fill(cell), values };
}
/** Red is the level itself. */
const ramp = (high) => ({ low: 0, high, table: Uint8ClampedArray.from({ length: 1024 }, (_, i) => i >> 2) });
const entry = (palette, value) => [...palette.table.subarray(4 * levelOf(palette, value)).subarray(0, 4)];

test('viridis runs between its published ends, #440154 and #fde725, and grows more opaque', () => {
  const palette = paletteOf('viridis', { low: 0, high: 1 });
  expect(entry(palette, -5)).toEqual([0x44, 0x01, 0x54, 20]);
  expect(entry(palette, 5)).toEqual([0xfd, 0xe7, 0x25, 255]);
});

test('a diverging map is grey and faint at zero, even in a lopsided range', () => {
  const [red, , blue, alpha] = entry(paletteOf('coolWarm', { low: -1, high: 4 }), 0);
  expect(Math.abs(red - blue)).toBeLessThan(3);
  expect(alpha).toBeLessThan(25);
});

test('a volume has the same colours at any scale of lengths and values', () => {
  const image = (scale, cell) =>
    volumeImage(
      grid((x, y) => scale * x * y, cell),
      paletteOf('viridis', { low: 0, high: 9.1 * scale }),
    ).rgba;
  expect(image(1e12, 1e-6)).toEqual(image(1, 1));
  expect(image(1e-20, 1)).toEqual(image(1, 1));
});

test('a solid point is clear, and coloured like the fluid beside it', () => {
  const { rgba } = volumeImage(
    grid((x) => (x < 1 ? NaN : 200)),
    ramp(255),
  );
  expect([...rgba.subarray(0, 8)]).toEqual([200, 200, 200, 0, 200, 200, 200, 200]);
});

test.each([0, 1, 2])('a slice across axis %d reproduces a linear field', (axis) => {
  const linear = (x, y, z) => 10 * x + 30 * y + 50 * z;
  const { dimensions, origin, spacing, rgba } = sliceImage(grid(linear), ramp(255), sides, { axis, position: 0.4 });
  expect(origin[axis]).toBeCloseTo(0.4 * sides[axis]);
  const [i, j, k] = dimensions.map((count) => Math.floor(0.6 * count));
  const exact = linear(...[i, j, k].map((index, along) => origin[along] + index * spacing[along]));
  expect(Math.abs(rgba[4 * (i + dimensions[0] * (j + dimensions[1] * k))] - exact)).toBeLessThanOrEqual(0.5);
});

test('a slice ends halfway to a solid point, with no fading towards it', () => {
  const scalars = grid((x) => (x < 1 ? NaN : 200));
  const { rgba } = sliceImage(scalars, ramp(255), sides, { axis: 2, position: 0.5 });
  // 512 pixels cover four cells.
  expect(rgba[4 * 127 + 3]).toBe(0);
  expect([...rgba.subarray(4 * 128, 4 * 129)]).toEqual([200, 200, 200, 255]);
});

test('a faint volume is made denser, within a limit, and its solids do not count', () => {
  const exposure = (...alphas) => exposureOf({ rgba: Uint8Array.from(alphas.flatMap((alpha) => [0, 0, 0, alpha])) });
  expect([exposure(255, 200), exposure(255, 0, 0, 0), exposure(0)]).toEqual([1, 1, 1]);
  expect(exposure(255, 20, 20, 20)).toBeGreaterThan(1.5);
  expect(exposure(20, 20)).toBe(3);
});
