/** Filling the matrices of `blocks.ts`. */
import { entryAt, symmetricEntryAt } from './blocks.ts';
import type { Kernel } from './program.ts';

/** The factors of I and of r̂r̂ in the block of two beads that are x radii apart. */
export const isotropicPart = (x: number): number => (x < 2 ? 1 - (9 / 32) * x : 0.75 / x + 0.5 / (x * x * x));
export const dyadicPart = (x: number): number => (x < 2 ? (3 / 32) * x : 0.75 / x - 1.5 / (x * x * x));

/**
 * The Rotne–Prager–Yamakawa tensor over a lone bead's mobility, from positions and the bead radius a. For beads r apart
 * it is (3a/4r + a³/2r³) I + (3a/4r − 3a³/2r³) r̂r̂, and where they overlap (1 − 9r/32a) I + (3r/32a) r̂r̂.
 */
export const rotnePrager: Kernel = (memory, { out, inputs }) => {
  const positions = inputs[0].at;
  const radius = memory[inputs[1].at];
  const separation = [0, 0, 0];
  for (let i = 0; i < inputs[0].length; i += 3) {
    for (let j = 0; j <= i; j += 3) {
      for (let axis = 0; axis < 3; axis++)
        separation[axis] = memory[positions + i + axis] - memory[positions + j + axis];
      const square = separation[0] ** 2 + separation[1] ** 2 + separation[2] ** 2;
      const x = Math.sqrt(square) / radius;
      const isotropic = isotropicPart(x);
      const dyadic = square === 0 ? 0 : dyadicPart(x) / square;
      for (let a = 0; a < 3; a++) {
        for (let b = 0; b < 3; b++)
          memory[out.at + entryAt(i + a, j + b)] = (a === b ? isotropic : 0) + dyadic * separation[a] * separation[b];
      }
    }
  }
};

/**
 * Gᵀ A G + shift × I, where column p of G is pair p's vector on its second bead, and minus that on its first. The inputs
 * are the pairs' vectors, the shift and the symmetric A, or no A for the identity. Rows past the last pair, which fill
 * the last block, hold the shift alone.
 */
export const project: Kernel = (memory, { out, inputs, integers }) => {
  const pairs = integers.length / 2;
  const vectors = inputs[0].at;
  const entry = (row: number, column: number) =>
    inputs.length > 2 ? memory[inputs[2].at + symmetricEntryAt(row, column)] : Number(row === column);
  memory.fill(0, out.at, out.at + out.length);
  for (let p = 0; p < pairs; p++) {
    for (let q = 0; q <= p; q++) {
      let sum = 0;
      for (let ends = 0; ends < 4; ends++) {
        const row = 3 * integers[2 * p + (ends >> 1)];
        const column = 3 * integers[2 * q + (ends & 1)];
        const sign = ends === 0 || ends === 3 ? 1 : -1;
        for (let a = 0; a < 3; a++) {
          for (let b = 0; b < 3; b++)
            sum += sign * memory[vectors + 3 * p + a] * entry(row + a, column + b) * memory[vectors + 3 * q + b];
        }
      }
      memory[out.at + entryAt(p, q)] = sum;
    }
  }
  for (let p = 0; p < 3 * Math.ceil(pairs / 3); p++) memory[out.at + entryAt(p, p)] += memory[inputs[1].at];
};
