import { expect, test } from 'vitest';
import { valueOn } from '../../fields/sheet.ts';
import { draw, gridOf, meshOver, runWith } from '../../testing/runs.ts';
import { intensityOf, sightStress, stressPerFringe } from './birefringence.ts';

const along = (axis, tensors) => ({
  dimensions: [1, 1, 1].with(axis, tensors.length),
  origin: [0.5, 0.5, 0.5],
  spacing: [1, 1, 1],
  values: Float32Array.from(tensors.flatMap((tensor) => tensor ?? Array(6).fill(0))),
  solid: Uint8Array.from(tensors, (tensor) => !tensor),
});

test('light sees Δσ = √((σ_uu − σ_vv)² + 4σ_uv²) across its path, and nothing of the pressure', () => {
  const stress = [105, 102, 110, 2, 3, 6];
  expect([0, 1, 2].map((sight) => sightStress(along(sight, [stress]), sight).largest)).toEqual([10, 13, 5]);
});

test('layers add as tensors: crossed ones cancel, and a solid adds nothing', () => {
  const [alongX, alongY] = [0, 1].map((axis) => Array(6).fill(0).with(axis, 6));
  expect(sightStress(along(2, [alongX, alongY]), 2).largest).toBe(0);
  expect(sightStress(along(2, [alongX, undefined, alongX]), 2).largest).toBe(4);
  expect(sightStress(along(2, [undefined]), 2).normal.values[0]).toBeNaN();
});

test('a stress that is not finite is counted', () => {
  expect(sightStress(along(0, [[NaN, 0, 0, 0, 0, 0], undefined, [1, 0, 0, 0, 0, 0]]), 2)).toMatchObject({
    notFinite: 1,
    largest: 1,
  });
});

test('I = sin²(π C Δσ d / λ), whatever the sign of C', () => {
  const perFringe = stressPerFringe({ coefficient: -4e-9, wavelength: 546e-9, depth: 0.01 });
  expect(perFringe).toBeCloseTo(13650, 6);
  expect(intensityOf(5000 / perFringe)).toBeCloseTo(Math.sin((Math.PI * 4e-9 * 5000 * 0.01) / 546e-9) ** 2, 12);
});

test('a stress that grows linearly shows each of its fringes, though they are finer than the grid', async () => {
  const size = [1, 1, 0.5];
  const run = runWith(
    { size, planar: true },
    { stress: () => gridOf(size, [2, 2, 1], (x) => [10 * x, 0, 0, 0, 0, 0]) },
  );
  async function greys(width) {
    const view = {
      size: { width: width + 80, height: 116 },
      flatCamera: { stretched: true, zoom: 1, centre: [0.5, 0.5] },
    };
    const [{ rgba }] = (await draw(run, [['fringes', { coefficient: width === 400 ? 1 : 2.2 }]], view)).parts;
    return Array.from({ length: width }, (_, x) => rgba[4 * x]);
  }
  (await greys(400)).forEach((grey, x) =>
    expect(Math.abs(grey - 255 * Math.sin((Math.PI * (x + 0.5)) / 40) ** 2)).toBeLessThan(1),
  );
  // Twenty-two fringes on twenty pixels would otherwise look like two.
  expect(await greys(20)).toEqual(Array(20).fill(128));
});

test('a line of sight adds up the finest data along it', () => {
  const level = (side, value) =>
    gridOf([side, side, side], [8, 8, 8], () => [value, 0, 0, 0, 0, 0], undefined, Array(3).fill(8 - side / 2));
  const { normal } = sightStress({ ...level(16, 0.5), finer: { ...level(8, 1), finer: level(4, 2) } }, 2);
  expect(valueOn(normal, [8, 8])).toBeCloseTo((8 * 0.5 + 4 * 1 + 4 * 2) / 16, 6);
  expect(valueOn(normal, [5, 8])).toBeCloseTo((8 * 0.5 + 8 * 1) / 16, 6);
});

test('light through a tube adds up the stress along its chord', async () => {
  // τ_xx = 1 − r² gives the order (4/3)(1 − y²)^(3/2).
  const stress = () => meshOver([0, 1], [0.25, 2], 2, (_, y) => [1 - (y - 1) ** 2, 0, 0, 0, 0, 0]);
  const run = runWith({ size: [0.25, 2, 0.1], planar: true, meshed: true, axisymmetric: true }, { stress });
  const { sheet } = (await draw(run, [['fringes', { coefficient: 1 }]])).readout;
  for (const y of [0, -0.6]) expect(valueOn(sheet, [0.1, 1 + y])).toBeWithin((4 / 3) * (1 - y * y) ** 1.5, 0.003);
});
