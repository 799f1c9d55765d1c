import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { FlexibleGmres } from './flexible-gmres.ts';
import { dot } from './vectors.ts';

const SIZE = 30;
const arrays = {
  create: () => new Float64Array(SIZE),
  dot,
  blend: (to, keep, factor, from) => to.set(to.map((value, n) => keep * value + factor * from[n])),
};
/** Convection and diffusion along a line, which is not symmetric. */
const matrix = Matrix.from1DArray(
  SIZE,
  SIZE,
  Array.from({ length: SIZE ** 2 }, (_, n) => [-1.5, 2.5, -0.5][(n % SIZE) - Math.floor(n / SIZE) + 1] ?? 0),
);
const given = Float64Array.from({ length: SIZE }, (_, n) => Math.sin(n * n));
const exact = solve(matrix, Matrix.columnVector([...given])).to1DArray();
const apply = (from, to) => to.set(matrix.mmul(Matrix.columnVector([...from])).to1DArray());
const copy = (from, to) => to.set(from);

function run(system, restart, mostIterations = 500) {
  const solution = new Float64Array(SIZE);
  const gmres = new FlexibleGmres(arrays, restart);
  return { solution, ...gmres.solve(system, given, solution, { tolerance: 1e-11, mostIterations }) };
}

test.each([4, SIZE])('with a restart every %i it agrees with elimination, and the residual never grows', (restart) => {
  const { solution, converged, residuals } = run({ apply, precondition: copy }, restart);
  expect(converged).toBe(true);
  for (const [n, value] of exact.entries()) expect(solution[n]).toBeCloseTo(value, 9);
  expect(residuals).toEqual(residuals.toSorted((a, b) => b - a));
});

test('it takes as many iterations as the matrix has distinct eigenvalues', () => {
  const diagonal = (from, to) => to.set(from.map((value, n) => value * [1, -2, 5][n % 3]));
  expect(run({ apply: diagonal, precondition: copy }, SIZE).residuals).toHaveLength(1 + 3);
});

test('the preconditioner may change at every call', () => {
  let calls = 0;
  const precondition = (from, to) => {
    calls++;
    to.set(from.map((value, n) => value * (1.5 + Math.sin(calls * n))));
  };
  const { solution } = run({ apply, precondition }, SIZE);
  for (const [n, value] of exact.entries()) expect(solution[n]).toBeCloseTo(value, 9);
});

test('it gives up at the limit, on a system with no solution, and on one that is not finite', () => {
  expect(run({ apply, precondition: copy }, 4, 6)).toMatchObject({ converged: false, residuals: { length: 7 } });
  const singular = run({ apply: (from, to) => to.set(from.with(1, 0)), precondition: copy }, 1);
  expect(singular.converged).toBe(false);
  expect(singular.residuals.at(-1)).toBeCloseTo(Math.abs(given[1]), 9);
  expect(run({ apply: (_, to) => to.fill(NaN), precondition: copy }, 4).converged).toBe(false);
});
