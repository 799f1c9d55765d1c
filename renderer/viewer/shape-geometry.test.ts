import { expect, test } from 'vitest';
import { placeObstacle, wallArrow, wallCorners } from './shape-geometry.ts';

const scene = { size: [8, 4, 4], periodic: [true, false, true] };
const box = [1, 0.5, 0.5];

test.each([0, 1, 2])('walls across axis %d face the fluid', (axis) => {
  for (const side of ['low', 'high']) {
    const [a, b, c] = wallCorners(box, { axis, side });
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const normal = (b[u] - a[u]) * (c[v] - b[v]) - (b[v] - a[v]) * (c[u] - b[u]);
    expect([a[axis], Math.sign(normal)]).toEqual(side === 'low' ? [0, 1] : [box[axis], -1]);
  }
});

test('only a sliding wall has an arrow, and it points the way of the wall', () => {
  const wall = { axis: 1, side: 'high' };
  expect(wallArrow(box, { ...wall, velocity: [0, 0, 0] })).toBeUndefined();
  const { tail, head } = wallArrow(box, { ...wall, velocity: [-1e-6, 0, 0] });
  expect(head.map((part, axis) => part - tail[axis])).toEqual([expect.closeTo(-0.3), 0, 0]);
});

test('an obstacle across a periodic face appears on both sides, and across a wall on one', () => {
  const { centres } = placeObstacle(scene, { type: 'sphere', center: [7.5, 0, 2], radius: 1 });
  expect(centres).toEqual([
    [7.5 / 8, 0, 0.25],
    [-0.5 / 8, 0, 0.25],
  ]);
});

test('a cylinder with no length spans the box once', () => {
  expect(placeObstacle(scene, { type: 'cylinder', center: [4, 2, 0], radius: 1, axis: 2 })).toEqual({
    sides: [0.25, 0.25, 0.5],
    centres: [[0.5, 0.25, 0.25]],
  });
});

test('a box that joins its periodic image is drawn as one piece', () => {
  expect(placeObstacle(scene, { type: 'box', center: [4, 2, 1], size: [2, 2, 9] })).toEqual({
    sides: [0.25, 0.25, 0.5],
    centres: [[0.5, 0.25, 0.25]],
  });
});
