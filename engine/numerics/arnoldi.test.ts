import { expect, test } from 'vitest';
import { arnoldi } from './arnoldi.ts';
import { dot } from './vectors.ts';

test('the outer eigenvalues of a large operator are found, with their vectors', () => {
  // A rotation with the eigenvalues 1 ± 2i, one stretch by 3, and many within the unit circle.
  const apply = (v) => v.map((value, n) => [v[0] - 2 * v[1], 2 * v[0] + v[1], 3 * value][n] ?? value * Math.sin(n));
  const work = arnoldi(apply, dot, new Float64Array(500).fill(1), 30);
  let step = work.next();
  while (!step.done) step = work.next();
  const outer = step.value
    .filter(({ real, imaginary }) => Math.hypot(real, imaginary) > 1.1)
    .sort((a, b) => a.real - b.real);
  expect(outer.map(({ real, imaginary }) => [real, imaginary].map((part) => Number(part.toFixed(9))))).toEqual([
    [1, 2],
    [3, 0],
  ]);
  expect(outer[1].residual).toBeLessThan(1e-9);
  expect(Math.abs(outer[1].vector()[2])).toBeCloseTo(1, 9);
});
