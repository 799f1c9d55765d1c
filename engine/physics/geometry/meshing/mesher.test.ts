import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { loopOf } from '../outline.ts';
import { elementCount, ElementPoint, QUADRATURE, vertexCount } from './element.ts';
import { Locator } from './locator.ts';
import { meshOutline } from './mesher.ts';
import { intersection, isotropic, lengthIn } from './metric.ts';
import { gradedMetric, plainSizing } from './sizing.ts';

const polygon = (points) => loopOf(points.map((from) => ({ from })));
const hole = ([x, y], radius) =>
  loopOf([1, -1].map((side) => ({ from: [x + side * radius, y], arc: { centre: [x, y], angle: -Math.PI } })));

function areaOf(mesh) {
  const point = new ElementPoint();
  const parts = Array.from({ length: elementCount(mesh) }, (_, element) =>
    QUADRATURE.map(([xi, eta, weight]) => weight * point.moveTo(mesh, element, xi, eta).jacobian),
  ).flat();
  expect(Math.min(...parts)).toBeGreaterThan(0);
  return parts.reduce((sum, part) => sum + part);
}

const graded = (curves) => meshOutline(curves, gradedMetric(plainSizing(curves)));

test('any outline with holes is covered once, by curved elements that fit it', async () => {
  const size = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
  const outlines = fc.record({
    reaches: fc.array(size(5, 12), { minLength: 7, maxLength: 12 }),
    radii: fc.array(size(0.02, 0.98), { maxLength: 3 }),
  });
  const property = fc.asyncProperty(outlines, async ({ reaches, radii }) => {
    const turn = (2 * Math.PI) / reaches.length;
    const star = polygon(reaches.map((reach, n) => [reach * Math.cos(n * turn), reach * Math.sin(n * turn)]));
    const mesh = graded([...star, ...radii.flatMap((radius, n) => hole([2 * n - 2, 0.1], radius))]);
    const whole = reaches.reduce((sum, reach, n) => sum + (reach * reaches.at(n - 1) * Math.sin(turn)) / 2, 0);
    // Straight sides would miss the holes' area by a hundred times as much.
    expect(Math.abs(areaOf(mesh) - radii.reduce((rest, radius) => rest - Math.PI * radius ** 2, whole))).toBeLessThan(
      2e-4,
    );
    const [vertices, sides] = [vertexCount(mesh), mesh.nodes.length / 2 - vertexCount(mesh)];
    expect(vertices - sides + elementCount(mesh)).toBe(1 - radii.length);
  });
  await fc.assert(property, { seed: 14, numRuns: 15 });
});

test('sides have about unit length in a metric that is thin round a hole', () => {
  const metricAt = (x, y) => {
    const r = Math.hypot(x, y);
    const [across, along, c, s] = [(0.01 + 0.2 * Math.abs(r - 1)) ** -2, (0.08 * r ** 2) ** -2, x / r, y / r];
    return [across * c * c + along * s * s, (across - along) * c * s, across * s * s + along * c * c];
  };
  const mesh = meshOutline(
    [
      ...polygon([
        [-2, -2],
        [2, -2],
        [2, 2],
        [-2, 2],
      ]),
      ...hole([0, 0], 1),
    ],
    metricAt,
  );
  expect(areaOf(mesh)).toBeWithin(16 - Math.PI, 1e-6);
  const lengths = Array.from(mesh.sides, (_, side) => {
    const [a, b, middle] = [side % 3, (side + 1) % 3, 3 + (side % 3)].map(
      (n) => 2 * mesh.elements[2 * (side - (side % 3)) + n],
    );
    return lengthIn(
      metricAt(mesh.nodes[middle], mesh.nodes[middle + 1]),
      mesh.nodes[b] - mesh.nodes[a],
      mesh.nodes[b + 1] - mesh.nodes[a + 1],
    );
  });
  expect(lengths.filter((length) => length > 0.5 && length < 1.6).length / lengths.length).toBeGreaterThan(0.95);
});

test('a mirrored outline gives a symmetric mesh, in which points are found', () => {
  const half = loopOf([
    { from: [-3, 0], mirror: true },
    { from: [-1, 0], arc: { centre: [0, 0], angle: -Math.PI } },
    { from: [1, 0], mirror: true },
    ...[
      [4, 0],
      [4, 2],
      [-3, 2],
    ].map((from) => ({ from })),
  ]);
  const mesh = graded(half);
  expect(areaOf(mesh)).toBeWithin(28 - Math.PI, 1e-5);
  const places = new Set(
    Array.from({ length: mesh.nodes.length / 2 }, (_, n) => `${mesh.nodes[2 * n]} ${mesh.nodes[2 * n + 1]}`),
  );
  expect([...places].filter((place) => !places.has(`${place.split(' ')[0]} ${-Number(place.split(' ')[1])}`))).toEqual(
    [],
  );

  const locator = new Locator(mesh);
  for (let angle = 0.1; angle < 6.2; angle += 0.37) {
    expect(locator.find(0.999 * Math.cos(angle), 0.999 * Math.sin(angle))).toBeUndefined();
    const { element, xi, eta } = locator.find(1.001 * Math.cos(angle), 1.001 * Math.sin(angle));
    expect(new ElementPoint().moveTo(mesh, element, xi, eta).y).toBeCloseTo(1.001 * Math.sin(angle), 9);
  }
});

test('an outline that crosses itself says where', () => {
  const crossed = polygon([
    [0, 0],
    [4, 0],
    [0.3, 3],
    [4.1, 3.3],
  ]);
  let failure;
  try {
    meshOutline(crossed, () => isotropic(0.5));
  } catch (error) {
    failure = error;
  }
  expect(failure.message).toMatch(/crosses or touches itself/);
  expect(Math.hypot(failure.position[0] - 2, failure.position[1] - 1.6)).toBeLessThan(0.6);
});

test('the intersection of two metrics takes the finer of each along their common axes', () => {
  const turned = ([a, b]) => [0.64 * a + 0.36 * b, 0.48 * (a - b), 0.36 * a + 0.64 * b];
  for (const [n, part] of intersection(turned([1, 9]), turned([4, 2])).entries())
    expect(part).toBeCloseTo(turned([4, 9])[n], 12);
});
