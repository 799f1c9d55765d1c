import { expect, test } from 'vitest';
import { colouredBy } from '../../colours/colouring.ts';
import { draw, gridOf, notesIn, pixelsIn, runWith, triples, worst } from '../../testing/runs.ts';
import { streaksAlong } from './texture.ts';

const size = [8, 8, 8];
const fromCentre = ([x, y, z]) => Math.hypot(x - 4, y - 4, z - 4);
const linear = (x, y, z) => 10 * x + 5 * y + 15 * z;
const run = runWith(
  { size, shapes: [{ type: 'sphere', center: [4, 4, 4], radius: 2.2 }] },
  { pressure: () => gridOf(size, [8, 8, 8], linear, (...point) => fromCentre(point) < 2.2) },
);
/** Grey is the value itself. */
const greys = {
  ...colouredBy('pressure'),
  looks: { 'pressure:0': { map: 'greys', range: { from: 'typed', low: 0, high: 255 } } },
};

test.each([[[0, 0, 1]], [[1, 0, 0]], [[1, -2, 0.5]]])(
  'a slice across %j has the colours of a linear field, in the fluid alone',
  async (normal) => {
    const [image] = (await draw(run, [['slice', { normal, through: [0.45, 0.5, 0.55], colouring: greys }]])).parts;
    const pixels = pixelsIn(image);
    const seen = pixels.filter(({ colour }) => colour[3] === 255);
    const room = ({ point }) => Math.min(fromCentre(point) - 2.2, ...point, ...point.map((place) => 8 - place));
    expect(
      worst(seen, ({ point }) => point.reduce((sum, place, n) => sum + normal[n] * (place - [3.6, 4, 4.4][n]), 0)),
    ).toBeLessThan(1e-9);
    expect(worst(seen, ({ point, colour }) => colour[0] - linear(...point))).toBeLessThan(0.6);
    expect(seen.filter((pixel) => room(pixel) < 0)).toEqual([]);
    expect(pixels.filter((pixel) => room(pixel) > 0.1 && pixel.colour[3] < 255)).toEqual([]);
  },
);

test.each([
  [
    '2D',
    { flat: true, flatCamera: { stretched: false, zoom: 150, centre: [(4 + 2.2 * 0.6) / 8, (4 + 2.2 * 0.8) / 8] } },
  ],
  [
    '3D',
    {
      camera: {
        preset: 'oblique',
        azimuth: 10,
        elevation: 5,
        zoom: 100,
        offset: [(2.2 * 0.6) / 8, (2.2 * 0.8) / 8, 0],
      },
    },
  ],
])('seen from close by in the %s view, it ends within a pixel of the true surface', async (_, view) => {
  const image = (await draw(run, [['slice', { colouring: greys }]], view)).parts.at(-1);
  const pixel = (image.raster.high[0] - image.raster.low[0]) / image.raster.width;
  // Cells are 1 wide.
  expect(pixel).toBeLessThan(0.01);
  const [fluid, solid] = [255, 0].map((alpha) => pixelsIn(image).filter(({ colour }) => colour[3] === alpha));
  const nearest = (pixels, sign) =>
    pixels.reduce((least, { point }) => Math.min(least, sign * (fromCentre(point) - 2.2)), Infinity);
  for (const gap of [nearest(fluid, 1), nearest(solid, -1)]) expect(gap / pixel).toBeWithin(0.5, 0.5);
});

test('contours lie at multiples of their interval', async () => {
  const drawing = await draw(run, [['slice', { contours: true, filled: false, intervals: { 'pressure:0': 20 } }]]);
  const values = triples(drawing.parts[0].points).map((point) => linear(...point));
  expect(new Set(values.map((value) => Math.round(value / 20))).size).toBeGreaterThan(4);
  expect(worst(values, (value) => value - 20 * Math.round(value / 20))).toBeLessThan(1e-3);
  expect(notesIn(drawing)).toEqual(['Contours every 20']);
});

test('a field that the run lacks is named, and nothing stands in for it', async () => {
  expect(await draw(run, [['slice', { colouring: colouredBy('stretch') }]])).toEqual({
    parts: [],
    notes: [{ text: 'This run has no field “stretch”', kind: 'warning' }],
  });
});

test('a flow texture is alike along the flow and not across it, with unit variance', () => {
  const streaks = streaksAlong(new Float32Array(200 * 200), new Float32Array(200 * 200).fill(1), 200);
  const correlation = (shift) =>
    streaks.reduce((sum, value, n) => sum + value * streaks[(n + shift) % streaks.length], 0) / streaks.length;
  expect(correlation(0)).toBeWithin(1, 0.1);
  expect(correlation(3 * 200)).toBeGreaterThan(0.85);
  expect(Math.abs(correlation(3))).toBeLessThan(0.1);
});
