import { expect, test } from 'vitest';
import { draw, gridOf, linesIn, notesIn, runWith } from '../../testing/runs.ts';

/** A cube or square of side `scale`. `velocityAt` is given places from −0.5 to 0.5. */
function flow(velocityAt, { n = 48, depth = 1, scale = 1, radius = 0 } = {}) {
  const size = [scale, scale, (scale * depth) / n];
  const centred = (point) => point.map((place) => place / scale - 0.5);
  const shapes = radius > 0 ? [{ type: 'cylinder', center: [0.5, 0.5, 0], radius, axis: 2 }] : [];
  const velocity = () =>
    gridOf(
      size,
      [n, n, depth],
      (...point) => velocityAt(...centred(point)),
      (x, y) => Math.hypot(x - 0.5, y - 0.5) < radius,
    );
  return async (settings = {}, view = {}) => {
    const drawing = await draw(
      runWith({ size, planar: depth === 1, shapes }, { velocity }),
      [['streamlines', settings]],
      view,
    );
    return Object.assign(
      linesIn(drawing.parts[0]).map((line) => line.map(centred)),
      { notes: notesIn(drawing) },
    );
  };
}
const spread = (values) => Math.max(...values) - Math.min(...values);
const heightsOf = (lines) => lines.map(([[, y]]) => y).toSorted((a, b) => a - b);
const poiseuille = (_, y) => [0.25 - y * y, 0, 0];

test.each([1, 1e-6])('a channel of side %d has evenly spaced lines from inlet to outlet', async (scale) => {
  const lines = await flow(poiseuille, { scale })({ density: 0 });
  expect(heightsOf(lines)).toEqual([-4, -3, -2, -1, 0, 1, 2, 3, 4].map((n) => expect.closeTo(n / 10, 6)));
  for (const line of lines) expect([line[0][0] < -0.499, line.at(-1)[0] > 0.499]).toEqual([true, true]);
});

test('lines from a port have equal flux between them, and those from a line start evenly along it', async () => {
  const fluxBelow = (y) => 0.5 + 1.5 * y - 2 * y ** 3;
  const fromPort = await flow(poiseuille)({ seeds: 'port', density: 0 });
  expect(heightsOf(fromPort).map(fluxBelow)).toEqual([1, 3, 5, 7, 9, 11].map((n) => expect.closeTo(n / 12, 2.5)));
  const fromLine = await flow(poiseuille)({
    seeds: 'line',
    density: 0,
    line: [
      [0.3, 0.2, 0.5],
      [0.7, 0.7, 0.5],
    ],
  });
  expect(heightsOf(fromLine)).toEqual([-3, -2, -1, 0, 1, 2].map((n) => expect.closeTo(n / 10, 6)));
});

test('lines from a sphere each pass through its surface', async () => {
  const lines = await flow(() => [0, 0, 1], { n: 4, depth: 4 })({
    seeds: 'sphere',
    centre: [0.6, 0.5, 0.5],
    radius: 0.2,
  });
  expect(lines.length).toBeGreaterThan(15);
  for (const line of lines)
    expect(Math.min(...line.map(([x, y, z]) => Math.abs(Math.hypot(x - 0.1, y, z) - 0.2)))).toBeLessThan(1e-6);
});

test.each([
  { density: 0 },
  {
    seeds: 'line',
    line: [
      [0.6, 0.5, 0.5],
      [0.9, 0.5, 0.5],
    ],
  },
])('a rigid rotation has circles, which close and are not gone round again: %j', async (settings) => {
  const circles = (await flow((x, y) => [-y, x, 0])(settings)).filter(([[x, y]]) => Math.hypot(x, y) < 0.47);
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

test('past a cylinder, lines keep their stream function in its frame and in that of the far fluid, and stay outside it', async () => {
  const a = 0.2;
  const past = flow(
    (x, y) => [1 - (a * a * (x * x - y * y)) / (x * x + y * y) ** 2, (-2 * a * a * x * y) / (x * x + y * y) ** 2, 0],
    { n: 96, radius: a },
  );
  for (const speed of [0, 1]) {
    const lines = await past({ density: 0.1 }, { treatment: { observer: [speed, 0, 0] } });
    expect(lines.length).toBeGreaterThan(8);
    for (const line of lines) {
      expect(Math.min(...line.map(([x, y]) => Math.hypot(x, y)))).toBeGreaterThan(a - 1e-6);
      expect(spread(line.map(([x, y]) => y * (1 - speed - (a * a) / (x * x + y * y))))).toBeLessThan(0.004);
    }
  }
});

test('in uniaxial extension, x y² and y / z are constant along a line', async () => {
  const lines = await flow((x, y, z) => [2 * x, -y, -z], { n: 16, depth: 16 })({ density: 0.15 });
  expect(lines.length).toBeGreaterThan(8);
  for (const line of lines) {
    expect(spread(line.map(([x, y]) => x * y * y))).toBeLessThan(1e-4);
    const off = line.filter(([, y, z]) => Math.hypot(y, z) > 1e-3);
    expect(
      spread([
        0,
        ...off.map(
          ([, y, z]) => Math.atan2(Math.abs(y), Math.abs(z)) - Math.atan2(Math.abs(off[0][1]), Math.abs(off[0][2])),
        ),
      ]),
    ).toBeLessThan(1e-3);
  }
});

test('a flow that leaves the plane says so, and a fluid at rest, or one that flows straight through it, has no lines', async () => {
  expect((await flow(() => [1, 0, 1])()).notes).toEqual(['Streamlines of the velocity within the slice']);
  for (const velocity of [
    [0, 0, 0],
    [1e-9, 0, 1],
  ])
    expect([...(await flow(() => velocity)())]).toEqual([]);
});
