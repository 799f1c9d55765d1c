import { expect, test } from 'vitest';
import { streamlinesOf } from './streamlines.ts';

/** A cube or square of side `scale`. `velocityAt` is given places from −0.5 to 0.5, and gives nothing in a solid. */
function field(velocityAt, { n = 48, depth = 1, scale = 1 } = {}) {
  const velocities = Array.from({ length: n * n * depth }, (_, at) =>
    velocityAt(...[at % n, Math.floor(at / n) % n, Math.floor(at / n / n)].map((index) => (index + 0.5) / n - 0.5)),
  );
  const data = {
    dimensions: [n, n, depth],
    origin: Array(3).fill(scale / n / 2),
    spacing: Array(3).fill(scale / n),
    values: Float32Array.from(velocities.flatMap((velocity) => velocity ?? [0, 0, 0])),
    solid: Uint8Array.from(velocities, (velocity) => !velocity),
  };
  const plane = depth === 1 ? { axis: 2, coordinate: scale / n / 2 } : undefined;
  return (spacing) =>
    streamlinesOf(data, [scale, scale, (scale * depth) / n], spacing * scale, plane).map((line) =>
      line.map((point) => point.map((place) => place / scale - 0.5)),
    );
}
const spread = (values) => Math.max(...values) - Math.min(...values);

test.each([1, 1e-6])('a channel of side %d has evenly spaced lines from inlet to outlet', (scale) => {
  const lines = field((x, y) => [scale * (0.25 - y * y), 0, 0], { scale })(0.11);
  const heights = lines.map(([[, y]]) => y).toSorted((a, b) => a - b);
  expect(heights).toHaveLength(9);
  heights.forEach((y, index) => expect(y).toBeCloseTo(0.11 * (index - 4), 9));
  for (const line of lines) expect([line[0][0] < -0.48, line.at(-1)[0] > 0.48]).toEqual([true, true]);
});

test('a rigid rotation has circles, which close and are not gone round again and again', () => {
  const circles = field((x, y) => [-y, x, 0])(0.1).filter(([[x, y]]) => Math.hypot(x, y) < 0.47);
  expect(circles.length).toBeGreaterThanOrEqual(3);
  for (const line of circles) {
    expect(spread(line.map(([x, y]) => Math.hypot(x, y)))).toBeLessThan(1e-4);
    const turned = line
      .slice(1)
      .reduce((sum, [x, y], at) => sum + Math.asin((line[at][0] * y - line[at][1] * x) / (x * x + y * y)), 0);
    expect(turned / (2 * Math.PI)).toBeGreaterThan(0.98);
    expect(turned / (2 * Math.PI)).toBeLessThan(1.4);
  }
});

test('past a cylinder, lines keep their stream function y (1 − a²/r²) and stay outside', () => {
  const a = 0.2;
  const lines = field(
    (x, y) => {
      const r2 = x * x + y * y;
      return r2 < a * a ? undefined : [1 - (a * a * (x * x - y * y)) / r2 ** 2, (-2 * a * a * x * y) / r2 ** 2, 0];
    },
    { n: 96 },
  )(0.08);
  expect(lines.length).toBeGreaterThan(8);
  for (const line of lines) {
    expect(Math.min(...line.map(([x, y]) => Math.hypot(x, y)))).toBeGreaterThan(a - 0.5 / 96);
    expect(spread(line.map(([x, y]) => y * (1 - (a * a) / (x * x + y * y))))).toBeLessThan(0.004);
  }
});

test('in uniaxial extension, x y² and y / z are constant along a line', () => {
  const lines = field((x, y, z) => [2 * x, -y, -z], { n: 16, depth: 16 })(0.25);
  expect(lines.length).toBeGreaterThan(8);
  for (const line of lines) {
    const inner = line.filter((point) => point.every((place) => Math.abs(place) < 0.42));
    expect(spread(inner.map(([x, y]) => x * y * y))).toBeLessThan(1e-4);
    expect(spread(inner.map(([, y, z]) => Math.atan2(Math.abs(y), Math.abs(z))))).toBeLessThan(1e-3);
  }
});

test('a fluid at rest, or one that flows straight through the plane, has no lines', () => {
  expect(field(() => [0, 0, 0])(0.1)).toEqual([]);
  expect(field(() => [1e-9, 0, 1])(0.1)).toEqual([]);
});
