import { expect, test } from 'vitest';
import { colouredBy } from '../../colours/colouring.ts';
import { levelOf } from '../../colours/maps.ts';
import { cross, dot } from '../../space/vectors.ts';
import { draw, gridOf, meshOver, notesIn, runWith, triples, worst } from '../../testing/runs.ts';

const size = [2, 2, 2];
const radiusOf = ([x, y, z]) => Math.hypot(x - 1, y - 1, z - 1);
const at = (level, more = {}) => [
  ['isosurface', { field: 'pressure', colouring: colouredBy(null), levels: { 'pressure:0': level }, ...more }],
];
const facesOf = ({ points, corners }) =>
  triples(corners).map((face) => face.map((n) => [...points.subarray(3 * n, 3 * n + 3)].map((place) => place - 1)));
/** By the divergence theorem; positive when the triangles are anticlockwise from outside. */
const volumeWithin = (surface) => facesOf(surface).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
const areaOf = (surface) =>
  facesOf(surface).reduce(
    (sum, [a, b, c]) => sum + Math.hypot(...cross(...[b, c].map((end) => end.map((place, n) => place - a[n])))) / 2,
    0,
  );

test('a sphere of two cells in radius is closed, faces outwards, and is round to half a per cent', async () => {
  const run = runWith({ size }, { pressure: () => gridOf(size, [8, 9, 10], (...point) => -(radiusOf(point) ** 2)) });
  const [surface] = (await draw(run, at(-0.25))).parts;
  // Linear interpolation alone would lose 15% of it.
  expect(volumeWithin(surface)).toBeWithin((4 * Math.PI * 0.5 ** 3) / 3, 0.015);
  expect(worst(triples(surface.points), (point) => radiusOf(point) / 0.5 - 1)).toBeLessThan(0.005);
  // Euler: V − E + F = 2, with E = 3F/2.
  expect(surface.points.length / 3 - surface.corners.length / 6).toBe(2);
  expect(worst([...surface.normals.keys()], (n) => surface.normals[n] - (surface.points[n] - 1) / 0.5)).toBeLessThan(
    0.02,
  );
});

test('a plane runs from the faces of the box to the true surface of a solid, and can be coloured by another field', async () => {
  const onGrid = (valueAt) => () => gridOf(size, [10, 10, 10], valueAt, (...point) => radiusOf(point) < 0.5);
  const run = runWith(
    { size, shapes: [{ type: 'sphere', center: [1, 1, 1], radius: 0.5 }] },
    { pressure: onGrid((_, y) => y), psd: onGrid((x) => x) },
  );
  const {
    parts: [surface],
    scale: { palette },
  } = await draw(run, at(1.3, { colouring: colouredBy('psd') }));
  expect(areaOf(surface)).toBeWithin(4 - Math.PI * (0.25 - 0.09), 0.002);
  const used = [...new Set(surface.corners)];
  expect(worst(used, (n) => surface.points[3 * n + 1] - 1.3)).toBeLessThan(1e-5);
  expect(
    worst(used, (n) => surface.ink[4 * n] - palette.table[4 * levelOf(palette, surface.points[3 * n])]),
  ).toBeLessThan(4);
});

test('it crosses the levels of a refined grid with no gap, and only a seam twice', async () => {
  const nested = () => ({
    ...gridOf(size, [16, 16, 16], (x) => x),
    finer: gridOf([1, 1, 1], [16, 16, 16], (x) => x, undefined, [0.5, 0.5, 0.5]),
  });
  const area = areaOf((await draw(runWith({ size }, { pressure: nested }), at(1.01))).parts[0]);
  expect(area).toBeGreaterThan(4);
  expect(area).toBeLessThan(4 + 4 * (3 / 32));
});

test.each([false, true])(
  'a revolved flow has a surface of revolution, less a quarter when it is cut open: %s',
  async (cutOpen) => {
    const pressure = () => meshOver([0, 1], [2, 2], 2, (x, y) => -((x - 1) ** 2) - (y - 1) ** 2);
    const run = runWith({ size: [2, 2, 0.1], planar: true, meshed: true, axisymmetric: true }, { pressure });
    const [surface] = (await draw(run, at(-0.25), { revolved: true, cutOpen })).parts;
    expect(volumeWithin(surface)).toBeWithin(((cutOpen ? 3 : 4) * Math.PI * 0.5 ** 3) / 3, 0.005);
  },
);

test('a level that the field does not reach has no surface, and says what it does reach', async () => {
  const drawing = await draw(runWith({ size }, { pressure: () => gridOf(size, [4, 4, 4], (x) => x) }), at(3));
  expect([drawing.parts[0].corners.length, notesIn(drawing)]).toEqual([
    0,
    ['No surface at 3. This frame runs from 0.25 to 1.75.'],
  ]);
});
