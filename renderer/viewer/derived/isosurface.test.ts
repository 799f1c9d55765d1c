import { expect, test } from 'vitest';
import { isosurfaceOf } from './isosurface.ts';

/** The cube from −1 to 1, with a different spacing along each axis. */
function grid(valueAt) {
  const dimensions = [32, 28, 24];
  const spacing = dimensions.map((count) => 2 / count);
  const origin = spacing.map((step) => step / 2 - 1);
  const values = Float32Array.from({ length: 32 * 28 * 24 }, (_, at) =>
    valueAt(
      ...[at % 32, Math.floor(at / 32) % 28, Math.floor(at / 896)].map((i, axis) => origin[axis] + i * spacing[axis]),
    ),
  );
  return { dimensions, origin, spacing, values };
}
const triple = (array, index) => [...array.subarray(3 * index, 3 * index + 3)];

/** By the divergence theorem; positive when the triangles are anticlockwise from outside. */
function volumeWithin({ points, triangles }) {
  let sum = 0;
  for (let at = 0; at < triangles.length / 3; at++) {
    const [a, b, c] = triple(triangles, at).map((corner) => triple(points, corner));
    sum += a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return sum / 6;
}

test('a level of 1 − r is a closed sphere of volume 4πr³/3, facing outwards', () => {
  const surface = isosurfaceOf(
    grid((x, y, z) => 1 - Math.hypot(x, y, z)),
    0.2,
  );
  expect(volumeWithin(surface) / ((4 * Math.PI * 0.8 ** 3) / 3)).toBeCloseTo(1, 1.8);
  // Euler: V − E + F = 2, with E = 3F/2.
  expect(surface.points.length / 3 - surface.triangles.length / 6).toBe(2);
  const errors = surface.normals.map((part, at) => Math.abs(part - surface.points[at] / 0.8));
  expect(Math.max(...errors)).toBeLessThan(0.01);
});

test('a plane is exact, and ends at a solid without wrapping it', () => {
  const { points, normals } = isosurfaceOf(
    grid((x, y, z) => (Math.hypot(x, y, z) < 0.5 ? NaN : y)),
    0.1,
  );
  expect(points.length).toBeGreaterThan(1000);
  for (let at = 0; at < points.length / 3; at++) {
    expect(points[3 * at + 1]).toBeCloseTo(0.1, 6);
    expect(normals[3 * at + 1]).toBeCloseTo(-1, 6);
    expect(Math.hypot(...triple(points, at))).toBeGreaterThan(0.49);
  }
});

test('a level that the field does not reach has no surface', () => {
  expect(
    isosurfaceOf(
      grid((x) => x),
      2,
    ).triangles,
  ).toHaveLength(0);
});
