/** Nonlinear least squares within bounds, for parameters whose natural changes are about 1. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot } from './vectors.ts';

/** A new array each time. Not finite where the parameters make no sense. */
export type Residuals = (parameters: number[]) => Float64Array;

export interface Bounds {
  low: number[];
  /** A parameter whose bounds are equal is held. */
  high: number[];
}

const NUDGE = 1e-5;
const LONGEST_STEP = 2;
const DAMPING = { first: 1e-3, least: 1e-14, most: 1e6 };

export function sumOfSquares(residuals: Float64Array): number {
  const sum = dot(residuals, residuals);
  return Number.isNaN(sum) ? Infinity : sum;
}

/** The derivatives of the residuals by each parameter, from a nudge that stays within the bounds. Zero for a held one. */
export function slopesOf(residuals: Residuals, at: number[], { low, high }: Bounds): Float64Array[] {
  const base = residuals(at);
  return at.map((value, n) => {
    for (const nudge of [NUDGE, -NUDGE]) {
      if (value + nudge > high[n] || value + nudge < low[n]) continue;
      const slope = residuals(at.with(n, value + nudge));
      for (let row = 0; row < slope.length; row++) slope[row] = (slope[row] - base[row]) / nudge;
      if (sumOfSquares(slope) < Infinity) return slope;
    }
    return new Float64Array(base.length);
  });
}

export const products = (rows: Float64Array[], columns: Float64Array[]): Matrix =>
  new Matrix(rows.map((row) => columns.map((column) => dot(row, column))));

/** For any damping μ, as a share of the largest eigenvalue: (JᵀJ + μ)⁻¹. */
export function dampedInverse(slopes: Float64Array[]): (damping: number) => Matrix {
  const { diagonal, rightSingularVectors: axes } = new SingularValueDecomposition(products(slopes, slopes));
  return (damping) =>
    axes
      .clone()
      .divRowVector(diagonal.map((value) => value + damping * (diagonal[0] || 1)))
      .mmul(axes.transpose());
}

/** Levenberg–Marquardt. A parameter stays at a bound for as long as the gradient presses it there. */
export function minimise(
  residuals: Residuals,
  start: number[],
  bounds: Bounds,
  { iterations, tolerance }: { iterations: number; tolerance: number },
): { parameters: number[]; cost: number; converged: boolean } {
  const { low, high } = bounds;
  const within = (values: number[]) => values.map((value, n) => Math.min(high[n], Math.max(low[n], value)));
  let [parameters, damping] = [within(start), DAMPING.first];
  let base = residuals(parameters);
  let cost = sumOfSquares(base);
  for (let iteration = 0, slow = 0; iteration < iterations && cost < Infinity; iteration++) {
    const slopes = slopesOf(residuals, parameters, bounds);
    const gradient = slopes.map((slope) => dot(slope, base));
    const free = [...parameters.keys()].filter((n) =>
      gradient[n] > 0 ? parameters[n] > low[n] : parameters[n] < high[n],
    );
    if (free.length === 0) return { parameters, cost, converged: true };
    const inverse = dampedInverse(free.map((n) => slopes[n]));
    const before = cost;
    while (cost === before && damping < DAMPING.most) {
      const step = inverse(damping).mmul(Matrix.columnVector(free.map((n) => -gradient[n])));
      const moved = parameters.map((value, n) => value + (free.includes(n) ? step.get(free.indexOf(n), 0) : 0));
      const tried = within(moved);
      const isShort = tried.every((value, n) => Math.abs(value - parameters[n]) <= LONGEST_STEP);
      const next = isShort ? residuals(tried) : base;
      if (sumOfSquares(next) < cost) [parameters, base, cost] = [tried, next, sumOfSquares(next)];
      damping = cost < before ? Math.max(damping / 10, DAMPING.least) : damping * 4;
    }
    slow = before - cost <= tolerance * cost ? slow + 1 : 0;
    if (cost === before || slow === 3) return { parameters, cost, converged: true };
  }
  return { parameters, cost, converged: false };
}
