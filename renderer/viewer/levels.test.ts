import { expect, test } from 'vitest';
import { levelOf, paletteOf } from './colour-maps.ts';
import { sightStress } from './derived/birefringence.ts';
import { contoursOf } from './derived/contours.ts';
import { flowOf } from './derived/flow-sampler.ts';
import { isosurfaceOf } from './derived/isosurface.ts';
import { sliceImage } from './field-images.ts';
import { colourPixels } from './flat/flat-images.ts';
import { mergeLevels } from './merge-levels.ts';
import { sectionOf, valueOn } from './plane.ts';
import { scalarsOf } from './scalars.ts';

/** Three levels of 8³ cells round the middle of a box of side 16. `valueAt` is given a point and its level's spacing. */
function nested(valueAt, spacing = 2) {
  const origin = 8 - 3.5 * spacing;
  const points = Array.from({ length: 512 }, (_, at) =>
    [at & 7, (at >> 3) & 7, at >> 6].map((n) => origin + n * spacing),
  );
  const values = Float32Array.from(points.flatMap((point) => valueAt(point, spacing)));
  return {
    dimensions: [8, 8, 8],
    origin: [origin, origin, origin],
    spacing: [spacing, spacing, spacing],
    components: values.length / 512,
    values,
    finer: spacing > 0.5 ? nested(valueAt, spacing / 2) : undefined,
  };
}
const scalars = (valueAt) => scalarsOf(nested(valueAt), { field: { components: [''] }, component: 0 });
const ownSpacing = scalars((_, spacing) => spacing);
const middle = { axis: 2, coordinate: 8 };
/** Along x through the middle, and the spacing of the finest level there. */
const stations = [
  [3.9, 2],
  [4.1, 1],
  [5.9, 1],
  [6.1, 0.5],
  [9.9, 0.5],
  [10.1, 1],
  [12.1, 2],
];

test('the range, a section and the flow come from the finest level at each place', () => {
  expect(ownSpacing.extent).toEqual({ low: 0.5, high: 2 });
  const flow = flowOf(
    nested((_, spacing) => [spacing, 0, 0]),
    [16, 16, 16],
  );
  for (const [x, spacing] of stations) {
    expect(valueOn(sectionOf(ownSpacing, middle), [x, 8])).toBeCloseTo(spacing, 6);
    expect(flow([x, 8, 8])[0]).toBeCloseTo(spacing, 6);
  }
  expect(valueOn(sectionOf(ownSpacing, { axis: 2, coordinate: 5 }), [8, 8])).toBe(1);
});

test('so do the pixels of a slice and of the 2D view, and the points of a volume', () => {
  const palette = paletteOf('viridis', { low: 0, high: 2.1 });
  const slice = sliceImage(ownSpacing, palette, [16, 16, 16], { axis: 2, position: 0.5 }).rgba;
  const raster = { low: [0, 0], high: [16, 16], width: 512, height: 512, leastFluid: 0 };
  const flat = colourPixels(sectionOf(ownSpacing, middle), palette, raster);
  const volume = mergeLevels(ownSpacing);
  expect(volume).toMatchObject({ dimensions: [32, 32, 32], origin: [0.25, 0.25, 0.25] });
  for (const [x, spacing] of stations) {
    const green = palette.table[4 * levelOf(palette, spacing) + 1];
    for (const rgba of [slice, flat]) expect(rgba[4 * (512 * 256 + Math.floor(32 * x)) + 1]).toBe(green);
    expect(volume.values[Math.floor(2 * x) + 32 * (16 + 32 * 16)]).toBe(spacing);
  }
  expect(mergeLevels(ownSpacing, 20 ** 3).dimensions).toEqual([16, 16, 16]);
});

test('contours and surfaces cross the levels with no gap, and are not drawn twice', () => {
  const ramp = scalars(([x]) => x);
  const [{ pieces }] = contoursOf(sectionOf(ramp, middle), [8.1]);
  let length = 0;
  for (let at = 0; at < pieces.length; at += 4) length += Math.abs(pieces[at + 3] - pieces[at + 1]);
  // Between the outermost points, and half a fine cell of overlap at each of the four interfaces.
  expect(length).toBeCloseTo(14 + 2 * 0.5 + 2 * 0.25, 6);
  const { points, triangles } = isosurfaceOf(ramp, 8.1);
  expect(triangles.length / 6).toBe(3 * 7 ** 2 - 2 * 3 ** 2);
  expect(new Set(triangles).size).toBe(points.length / 3);
});

test('a line of sight adds up the finest data along it', () => {
  const { normal, largest } = sightStress(
    nested((_, spacing) => [1 / spacing, 0, 0, 0, 0, 0]),
    2,
  );
  expect(valueOn(normal, [8, 8])).toBeCloseTo((8 * 0.5 + 4 * 1 + 4 * 2) / 16, 6);
  expect(valueOn(normal, [5, 8])).toBeCloseTo((8 * 0.5 + 8 * 1) / 16, 6);
  expect(largest).toBeCloseTo(1, 6);
});
