/** The layers that have few tests. The others have theirs in their folders. */
import { expect, test } from 'vitest';
import { colouredBy } from '../colours/colouring.ts';
import { draw, gridOf, linesIn, meshOver, notesIn, runWith } from '../testing/runs.ts';
import { coloursByTension } from './chains/colours.ts';

const size = [4, 4, 4];
const lengthOf = ([from, to]) => Math.hypot(...from.map((place, axis) => to[axis] - place));

test('arrows on one scale grow with the speed, and never pass their neighbours', async () => {
  const velocity = (frame) => gridOf(size, [2, 2, 2], () => [[400, 1, 4][frame], 0, 0]);
  const run = runWith({ size }, { velocity }, { times: [0, 1, 2] });
  const lengthAt = async (frame, steady) =>
    lengthOf(linesIn((await draw(run, [['arrows', { steady }]], { frame })).parts[0])[0]);
  const whole = await lengthAt(1, false);
  expect([await lengthAt(1, true), await lengthAt(0, true)]).toEqual([
    expect.closeTo(whole / 4, 5),
    expect.closeTo(whole, 5),
  ]);
});

test('the ellipses of a shear stress lie along the tension at 45°, and those of a pressure are circles', async () => {
  const stress = () => gridOf(size, [4, 4, 4], (x) => [9, 9, 0, x < 2 ? 0 : 3, 0, 0]);
  const drawing = await draw(runWith({ size }, { stress }), [['ellipses', {}]]);
  const axesOf = (line) => [
    [line[10], line[0]],
    [line[15], line[5]],
  ];
  const [round, flat] = [0, -1].map((n) => axesOf(linesIn(drawing.parts[0]).at(n)));
  expect(lengthOf(round[0]) / lengthOf(round[1])).toBeCloseTo(1, 4);
  expect(lengthOf(flat[0]) / lengthOf(flat[1])).toBeGreaterThan(10);
  const [dx, dy] = [0, 1].map((axis) => flat[0][1][axis] - flat[0][0][axis]);
  expect(dy / dx).toBeCloseTo(1, 4);
  expect(notesIn(drawing)).toEqual(['Flattest ellipse: principal stresses 6 apart']);
});

test('a spring has the colour of its tension, and a bead that of the mean of its springs', () => {
  const palette = { low: 0, high: 255, table: Uint8ClampedArray.from({ length: 1024 }, (_, at) => at >> 2) };
  const { ink, bondInk } = coloursByTension(
    {
      count: 2,
      beads: 3,
      bonds: [
        [0, 1],
        [1, 2],
      ],
    },
    Float32Array.of(10, 30, 100, 200),
    palette,
  );
  const reds = (bytes) => [...bytes].filter((_, at) => at % 4 === 0);
  expect([reds(bondInk), reds(ink)]).toEqual([
    [10, 30, 100, 200],
    [10, 20, 30, 100, 150, 200],
  ]);
});

test('one molecule is drawn with its own beads and tensions, on the scale of all', async () => {
  const chains = { count: 2, beads: 2, beadRadius: 0.1, bonds: [[0, 1]], tensionUnit: '' };
  const run = runWith(
    { size, unbounded: true, chains },
    {},
    { beads: Float32Array.of(0, 0, 0, 1, 0, 0, 2, 2, 2, 3, 2, 2), tensions: Float32Array.of(8, 0) },
  );
  const {
    parts: [{ points, bondInk }],
    scale,
  } = await draw(run, [['chains', { molecule: 1 }]]);
  expect([[...points], [...bondInk], scale.palette.high]).toEqual([[2, 2, 2, 3, 2, 2], [0x44, 0x01, 0x54, 255], 8]);
});

test('each edge of a mesh is drawn once, and again below an axis', async () => {
  const edgesOf = async (low) => {
    const run = runWith(
      { size: [4, 4, 0.1], planar: true, meshed: true },
      { psd: () => meshOver([0, low], [4, 4], 3, () => 1) },
    );
    return linesIn((await draw(run, [['grid', {}]])).parts[0]);
  };
  // Three by three squares have 24 sides and 9 diagonals.
  expect([(await edgesOf(0)).length, (await edgesOf(2)).length]).toEqual([33, 66]);
});

test('a probe reads twice a cell, and tells a solid from a value that is not finite', async () => {
  const pressure = () =>
    gridOf(
      [10, 1, 1],
      [10, 1, 1],
      (x) => (x > 8 && x < 9 ? Infinity : x),
      (x) => Math.abs(x - 3) < 0.9,
    );
  const run = runWith(
    { size: [10, 1, 1], shapes: [{ type: 'sphere', center: [3, 0.5, 0.5], radius: 0.9 }] },
    { pressure },
  );
  const { x, y, gaps } = (await draw(run, [['probe', { colouring: colouredBy('pressure') }]])).profile;
  expect(gaps.x).toEqual([2.5, 3, 3.5]);
  expect(y.slice(0, 14)).toEqual(
    x.slice(0, 14).map((place) => (gaps.x.includes(place) ? NaN : expect.closeTo(place, 6))),
  );
  expect(y[17]).toBeNaN();
});
