/**
 * The mobility D of a chain that is too long for its matrix to be kept. Both operations take its positions, a vector, and
 * the bead radius followed by a relative tolerance. The native ones use single precision where that tolerance allows.
 */
import { dyadicPart, isotropicPart } from './mobility.ts';
import type { Kernel } from './program.ts';

const MOST_PRODUCTS = 1500;
/** The shares of the tolerance that the iteration and the quadrature may have. The rest is for rounding. */
const SHARES = { iteration: 0.8, quadrature: 0.01 };
/** Added to the diagonal for each bead, so that rounding leaves no eigenvalue below zero where beads coincide. */
const LIFT = 16 * Number.EPSILON;

function multiply(positions: Float64Array, radius: number, vector: Float64Array, product: Float64Array): void {
  const r = [0, 0, 0];
  product.set(vector);
  for (let i = 0; i < positions.length; i += 3) {
    for (let j = 0; j < i; j += 3) {
      for (let axis = 0; axis < 3; axis++) r[axis] = positions[i + axis] - positions[j + axis];
      const square = r[0] ** 2 + r[1] ** 2 + r[2] ** 2;
      const x = Math.sqrt(square) / radius;
      const isotropic = isotropicPart(x);
      const dyadic = square === 0 ? 0 : dyadicPart(x) / square;
      const ofI = dyadic * (r[0] * vector[i] + r[1] * vector[i + 1] + r[2] * vector[i + 2]);
      const ofJ = dyadic * (r[0] * vector[j] + r[1] * vector[j + 1] + r[2] * vector[j + 2]);
      for (let axis = 0; axis < 3; axis++) {
        product[i + axis] += isotropic * vector[j + axis] + ofJ * r[axis];
        product[j + axis] += isotropic * vector[i + axis] + ofI * r[axis];
      }
    }
  }
}

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, n) => sum + value * b[n], 0);

/** √x = Σ w x/(x + t) for x up to `largest`: the trapezoidal rule in ln t, for √x = (1/π) ∫ x/(x + t) dt/√t. */
function quadrature(error: number, largest: number): { shifts: number[]; weights: number[] } {
  const spacing = (2 * Math.PI ** 2) / Math.log(2 / error);
  const count = Math.ceil(Math.log(largest / error ** 4) / spacing) + 1;
  const shifts = Array.from({ length: count }, (_, n) => error ** 2 * Math.exp(n * spacing));
  return { shifts, weights: shifts.map((shift) => (spacing * Math.sqrt(shift)) / Math.PI) };
}

/**
 * √D v by Lanczos' method (Ando, Chow, Saad and Skolnick 2012). Among its vectors Q, D is a tridiagonal T, and the answer
 * is |v| Q √T e₁. By the quadrature that is a sum of solutions of (D + t) y = v, each with a residual ρ that the
 * elimination of T + t gives. D has no negative eigenvalue, so the error is at most Σ w ρ: a bound, and not an estimate.
 */
function root(positions: Float64Array, radius: number, tolerance: number, vector: Float64Array, out: Float64Array) {
  const beads = positions.length / 3;
  const norm = Math.sqrt(dot(vector, vector));
  out.fill(0);
  if (norm === 0) return;
  const { shifts, weights } = quadrature(SHARES.quadrature * tolerance, beads);
  const basis = [vector.map((value) => value / norm)];
  const [diagonal, coupling]: number[][] = [[], []];
  // For each row of T + t and each shift: the pivot, and the right-hand side once the rows above are eliminated.
  const [pivots, sides]: number[][][] = [[], [shifts.map(() => 1)]];
  for (let k = 0; ; k++) {
    if (k === MOST_PRODUCTS)
      throw new Error(
        'method.tolerance: the noise of a chain did not reach it. Loosen it, or use the noise "cholesky".',
      );
    const next = new Float64Array(vector.length);
    multiply(positions, radius, basis[k], next);
    if (k > 0) for (let n = 0; n < next.length; n++) next[n] -= coupling[k - 1] * basis[k - 1][n];
    const along = dot(next, basis[k]);
    for (let n = 0; n < next.length; n++) next[n] -= along * basis[k][n];
    diagonal.push(along + LIFT * beads);
    coupling.push(Math.sqrt(dot(next, next)));
    pivots.push(shifts.map((shift, j) => diagonal[k] + shift - (k > 0 ? coupling[k - 1] ** 2 / pivots[k - 1][j] : 0)));
    sides.push(sides[k].map((side, j) => (-coupling[k] * side) / pivots[k][j]));
    const bound = weights.reduce((sum, weight, j) => sum + weight * Math.abs(sides[k + 1][j]), 0);
    // |√D v|² is vᵀ D v. NaN ends the iteration too, and is passed on.
    if (!(bound > SHARES.iteration * tolerance * Math.sqrt(diagonal[0]))) break;
    basis.push(next.map((value) => value / coupling[k]));
  }

  const sum = diagonal.map(() => 0);
  for (const [j, weight] of weights.entries()) {
    for (let k = sum.length - 1, solved = 0; k >= 0; k--) {
      solved = (sides[k][j] - coupling[k] * solved) / pivots[k][j];
      sum[k] += weight * solved;
    }
  }
  for (const [k, each] of basis.entries()) {
    const share = diagonal[k] * sum[k] + coupling[k] * (sum[k + 1] ?? 0) + (k > 0 ? coupling[k - 1] * sum[k - 1] : 0);
    for (let n = 0; n < out.length; n++) out[n] += norm * share * each[n];
  }
}

const arrayAt = (memory: Float64Array, { at, length }: { at: number; length: number }) =>
  memory.subarray(at, at + length);

/** D v. */
export const mobilityProduct: Kernel = (memory, { out, inputs: [positions, vector, settings] }) =>
  multiply(arrayAt(memory, positions), memory[settings.at], arrayAt(memory, vector), arrayAt(memory, out));

/** √D v, with the symmetric root. */
export const mobilityRoot: Kernel = (memory, { out, inputs: [positions, vector, settings] }) =>
  root(
    arrayAt(memory, positions),
    memory[settings.at],
    memory[settings.at + 1],
    arrayAt(memory, vector),
    arrayAt(memory, out),
  );
