import { expect, test } from 'vitest';
import { fringePixels } from '../flat/flat-images.ts';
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

test('a stress that grows linearly shows each of its fringes, though they are finer than the grid', () => {
  const stress = sightStress(along(0, [Array(6).fill(0), [10, 0, 0, 0, 0, 0]]), 2);
  const greys = (width) =>
    fringePixels(stress, 1, { low: [0.5, 0], high: [1.5, 1], width, height: 1, leastFluid: 0 }).filter(
      (_, at) => at % 4 === 0,
    );
  greys(400).forEach((grey, x) =>
    expect(Math.abs(grey - 255 * Math.sin((Math.PI * (x + 0.5)) / 40) ** 2)).toBeLessThan(1),
  );
  // Ten fringes on nine pixels would otherwise look like one.
  expect([...greys(9)]).toEqual(Array(9).fill(128));
});
