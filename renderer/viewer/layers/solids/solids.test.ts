import { expect, test } from 'vitest';
import { lengthPerPixel, lensOf, presetCamera } from '../../camera/camera.ts';
import { colouredBy } from '../../colours/colouring.ts';
import { wallArrow } from '../../overlay/annotations.ts';
import { spaceOf } from '../../space/space.ts';
import { cross, dot } from '../../space/vectors.ts';
import { draw, gridOf, runWith, triples, worst } from '../../testing/runs.ts';

const size = [8, 8, 8];
const sphere = { type: 'sphere', center: [4, 4, 4], radius: 2 };
const fromCentre = ([x, y, z]) => Math.hypot(x - 4, y - 4, z - 4);
const greys = {
  ...colouredBy('wallStress'),
  looks: { 'wallStress:0': { map: 'greys', range: { from: 'typed', low: 0, high: 255 } } },
};

test('a sphere is drawn rounder as the view comes closer, to within half a pixel', async () => {
  const run = runWith({ size, shapes: [sphere] }, {});
  for (const zoom of [1, 30]) {
    const [{ points, corners }] = (await draw(run, [['solids', {}]], { zoom })).parts;
    const middles = triples(corners).map(([a, b]) =>
      [0, 1, 2].map((axis) => (points[3 * a + axis] + points[3 * b + axis]) / 2),
    );
    const pixel =
      8 * lengthPerPixel(lensOf({ ...presetCamera('oblique'), zoom }, [1, 1, 1], { width: 300, height: 300 }));
    expect(worst(middles, (point) => fromCentre(point) - 2)).toBeLessThan(pixel / 2);
  }
});

test('a pull along x gives a sphere the wall shear stress τ sin θ cos θ, whatever the pressure', async () => {
  const stress = () =>
    gridOf(
      size,
      [8, 8, 8],
      () => [1400, 1000, 1000, 0, 0, 0],
      (...point) => fromCentre(point) < 2,
    );
  const run = runWith({ size, shapes: [sphere] }, { stress });
  for (const flat of [false, true]) {
    const { points, ink } = (await draw(run, [['solids', { colouring: greys }]], { flat })).parts.at(-1);
    const exact = (point) => {
      const cos = (point[0] - 4) / fromCentre(point);
      return 400 * Math.abs(cos) * Math.sqrt(1 - cos * cos);
    };
    expect(worst([...triples(points).entries()], ([n, point]) => ink[4 * n] - exact(point))).toBeLessThan(1);
  }
});

test('the walls of a channel take the stress at the walls, and not that half a cell away', async () => {
  const shapes = ['low', 'high'].map((side) => ({ type: 'wall', axis: 1, side, velocity: [0, 0, 0] }));
  const run = runWith({ size, shapes }, { stress: () => gridOf(size, [2, 4, 2], (_, y) => [0, 0, 0, 4 - y, 0, 0]) });
  const { scale } = await draw(run, [['solids', { colouring: colouredBy('wallStress') }]]);
  expect(scale.palette.high).toBeCloseTo(4, 4);
});

test('a body that crosses a periodic face is cut there, and comes in at the other', async () => {
  const run = runWith({ size, periodic: [true, false, false], shapes: [{ ...sphere, center: [7.5, 4, 4] }] }, {});
  const [{ points, corners }] = (await draw(run, [['solids', {}]])).parts;
  const xs = [...corners].map((n) => points[3 * n]);
  const reach = (part) => [Math.min(...part), Math.max(...part)].map((x) => Number(x.toFixed(3)) + 0);
  expect([reach(xs.filter((x) => x < 4)), reach(xs.filter((x) => x > 4))]).toEqual([
    [0, 1.5],
    [5.5, 8],
  ]);
});

test('only a sliding wall has an arrow, and it points the way of the wall', () => {
  const wall = (speed) => ({ type: 'wall', axis: 1, side: 'high', velocity: [speed, 0, 0] });
  const { scene, shapes } = spaceOf({ size, periodic: [true, false, true], shapes: [wall(0), wall(-1e-6), sphere] });
  expect(shapes.map((shape) => wallArrow(scene, shape))).toEqual([
    undefined,
    { tail: [5.2, 8, 4], head: [2.8, 8, 4] },
    undefined,
  ]);
});

test('while the picture moves, a sphere has far fewer triangles, and nearly its volume', async () => {
  const [{ corners, draft }] = (await draw(runWith({ size, shapes: [sphere] }, {}), [['solids', {}]])).parts;
  const points = triples(draft.points);
  const volume = triples(draft.corners).reduce(
    (sum, [a, b, c]) => sum + dot(points[a], cross(points[b], points[c])) / 6,
    0,
  );
  expect(draft.corners.length).toBeLessThan(corners.length / 3);
  expect(volume / ((4 / 3) * Math.PI * 2 ** 3)).toBeCloseTo(1, 1);
});
