import { expect, test } from 'vitest';
import { markersNear, solidRegions, wallLines } from './sections.ts';

const sceneWith = (shape, periodic = [false, false, false]) => ({ size: [20, 10, 10], periodic, shapes: [shape] });
const signedArea = (ring) =>
  ring.reduce((sum, [x, y], at) => sum + (ring.at(at - 1)[0] * y - ring.at(at - 1)[1] * x) / 2, 0);
const areaOf = (scene, axis, coordinate) =>
  solidRegions(scene, { axis, coordinate })
    .flatMap(({ outlines }) => outlines.map((ring, hole) => (hole ? -1 : 1) * Math.abs(signedArea(ring))))
    .reduce((sum, area) => sum + area, 0);
const letterU = [
  [0, 0],
  [0, 4],
  [1, 4],
  [1, 1],
  [1, 1],
  [5, 1],
  [5, 4],
  [6, 4],
  [6, 0],
  [3, 0],
];

test('a sphere of radius 5 is cut 3 from its centre in a circle of radius 4, and its periodic image too', () => {
  const sphere = { type: 'sphere', center: [2, 5, 5], radius: 5 };
  expect(areaOf(sceneWith(sphere), 0, 5) / (16 * Math.PI)).toBeCloseTo(1, 3);
  expect(areaOf(sceneWith(sphere), 0, 19)).toBe(0);
  expect(areaOf(sceneWith(sphere, [true, false, false]), 0, 19) / (16 * Math.PI)).toBeCloseTo(1, 3);
});

test('a cylinder or a tube is a circle across its axis and a chord along it', () => {
  const cylinder = sceneWith({ type: 'cylinder', center: [10, 5, 5], radius: 5, axis: 2 });
  expect(areaOf(cylinder, 2, 1) / (25 * Math.PI)).toBeCloseTo(1, 3);
  expect(areaOf(cylinder, 0, 13)).toBeCloseTo(8 * 10, 9);
  const tube = sceneWith({ type: 'tube', radius: 5 });
  expect(areaOf(tube, 0, 1)).toBeCloseTo(100 - 25 * Math.PI, 1);
  expect(areaOf(tube, 2, 8)).toBeCloseTo(20 * (10 - 8), 9);
});

test('a concave prism is cut in as many pieces as the plane meets', () => {
  const scene = sceneWith({ type: 'prism', outline: letterU });
  expect(solidRegions(scene, { axis: 1, coordinate: 2 })).toHaveLength(2);
  expect([areaOf(scene, 1, 2), areaOf(scene, 0, 3), areaOf(scene, 2, 5)]).toEqual([20, 10, 12]);
});

test('a wall is a line in the planes that cross it, and markers show near their plane', () => {
  const scene = {
    ...sceneWith({ type: 'wall', axis: 1, side: 'high' }),
    markers: { positions: [1, 2, 3, 4, 5, 6], radius: 0.5 },
  };
  expect(wallLines(scene, { axis: 2 })).toEqual([
    [
      [0, 10],
      [20, 10],
    ],
  ]);
  expect(wallLines(scene, { axis: 1 })).toEqual([]);
  expect(markersNear(scene, { axis: 0, coordinate: 3.5 })).toEqual([[6, 5]]);
});
