/** The outer eigenvalues of a large real operator, by Arnoldi's method (Saad 2011, chapter 6). */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled } from './vectors.ts';

export interface RitzPair {
  real: number;
  /** Of a conjugate pair only the one with this positive is given. */
  imaginary: number;
  /** |A v − θ v| for a unit vector v. */
  residual: number;
  /** The real part of v. */
  vector(): Float64Array;
}

/** It pauses after each product. */
export function* arnoldi(
  apply: (vector: Float64Array) => Float64Array,
  dot: (a: Float64Array, b: Float64Array) => number,
  start: Float64Array,
  steps: number,
): Generator<void, RitzPair[], void> {
  const basis: Float64Array[] = [];
  const hessenberg = new Matrix(steps + 1, steps);
  let [next, length] = [start, Math.sqrt(dot(start, start))];
  for (let isOpen = length > 0; isOpen && basis.length < steps;) {
    const column = basis.push(next.map((value) => value / length)) - 1;
    next = apply(basis[column]);
    const whole = Math.sqrt(dot(next, next));
    // Orthogonalising again is needed only where the first time cancelled most of the vector.
    for (let pass = 0; pass === 0 || (pass === 1 && length < 0.05 * whole); pass++) {
      for (const [row, earlier] of basis.entries()) {
        const part = dot(earlier, next);
        hessenberg.set(row, column, hessenberg.get(row, column) + part);
        addScaled(next, -part, earlier);
      }
      length = Math.sqrt(dot(next, next));
    }
    hessenberg.set(column + 1, column, length);
    isOpen = length > 1e-12 * whole;
    yield;
  }
  if (basis.length === 0) return [];
  if (!Number.isFinite(length)) throw new Error('The eigenvalues could not be found: a product is no number.');

  const last = basis.length - 1;
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    hessenberg.subMatrix(0, last, 0, last),
  );
  return realEigenvalues.flatMap((real, n) => {
    const imaginary = imaginaryEigenvalues[n];
    if (imaginary < 0) return [];
    const parts = (imaginary > 0 ? [n, n + 1] : [n]).map((column) => eigenvectorMatrix.getColumn(column));
    const size = Math.hypot(...parts.flat());
    const vector = () => {
      const sum = new Float64Array(start.length);
      for (const [k, each] of basis.entries()) addScaled(sum, parts[0][k] / size, each);
      return sum;
    };
    return { real, imaginary, residual: (length * Math.hypot(...parts.map((part) => part[last]))) / size, vector };
  });
}
