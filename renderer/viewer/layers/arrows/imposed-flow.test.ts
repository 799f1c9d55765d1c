import { expect, test } from 'vitest';
import { flowArrows, gradientInWords, strongestGradient } from './imposed-flow.ts';

const only = (entry, rate) => Array(9).fill(0).with(entry, rate);
const box = [1, 0.5, 0.5];

test('arrows of a shear run along x in proportion to y, on one scale for all frames', () => {
  const strongest = strongestGradient([{}, { velocityGradient: only(1, -4) }, { velocityGradient: only(1, 2) }]);
  const slopes = (rate) =>
    flowArrows(only(1, rate), strongest, box).map(({ middle, vector }) => vector[0] / (middle[1] - 0.25));
  const [slope] = slopes(2);
  expect(slope).toBeGreaterThan(0);
  for (const other of slopes(-4)) expect(other).toBeCloseTo(-2 * slope, 12);
  expect(slopes(0)).toEqual([]);
});

test('a flow in x and z is drawn in that plane', () => {
  const arrows = flowArrows(only(2, 1), only(2, 1), box);
  expect(new Set(arrows.map(({ middle }) => middle[1]))).toEqual(new Set([0.25]));
});

test('a gradient in words names its entries by row and column', () => {
  expect(gradientInWords(only(1, 2), 's')).toEqual(['∂u_x/∂y = 2 s⁻¹']);
  expect(gradientInWords(only(6, -0.5), '')).toEqual(['∂u_z/∂x = −0.5']);
});
