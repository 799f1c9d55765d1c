/**
 * The Cholesky factor of a matrix of `blocks.ts`, in single precision. A panel's 48 rows are its beads' x, then their y
 * and then their z, and the columns are in the same order. Each panel lies column by column, to the end of its square on
 * the diagonal. Beads that only fill the last panel have the identity.
 */
import { TENSOR_AXES } from '../continuum/layout.ts';
import { entryOf, PANEL, panelsOf, tilesBefore } from './blocks.ts';

const ROWS = 3 * PANEL;

export const factorLength = (beads: number): number => ROWS * ROWS * tilesBefore(panelsOf(beads));

const beadOf = (row: number): number => PANEL * Math.floor(row / ROWS) + (row % PANEL);
const axisOf = (row: number): number => Math.floor(row / PANEL) % 3;
/** Where a row's first entry lies. The others follow at every 48th place. */
const startOf = (row: number): number => ROWS * ROWS * tilesBefore(Math.floor(row / ROWS)) + (row % ROWS);
const ENTRIES = [0, 1, 2].map((a) =>
  [0, 1, 2].map((b) => TENSOR_AXES.findIndex(([i, j]) => (i === a && j === b) || (i === b && j === a))),
);

/** Factors the matrix with `shift` added to its diagonal. Returns false if that is not positive definite. */
export function factorBlocks(blocks: Float32Array, beads: number, shift: number, factor: Float32Array): boolean {
  factor.fill(0);
  for (let row = 0; row < ROWS * panelsOf(beads); row++) {
    const own = startOf(row);
    for (let column = 0; column <= row; column++) {
      const other = startOf(column);
      let rest = blocks[entryOf(beadOf(row), beadOf(column), ENTRIES[axisOf(row)][axisOf(column)])];
      if (column === row) rest += beadOf(row) < beads ? shift : 1;
      for (let at = 0; at < ROWS * column; at += ROWS) rest -= factor[own + at] * factor[other + at];
      if (column === row && !(rest > 0)) return false;
      factor[own + ROWS * column] = column === row ? Math.sqrt(rest) : rest / factor[other + ROWS * column];
    }
  }
  return true;
}

/** The factor's products with any number of vectors, which lie one after another. */
export function multiplyFactor(factor: Float32Array, beads: number, vectors: Float64Array, products: Float64Array) {
  for (let first = 0; first < vectors.length; first += 3 * beads) {
    for (let row = 0; row < ROWS * panelsOf(beads); row++) {
      if (beadOf(row) >= beads) continue;
      let sum = 0;
      for (let column = 0, at = startOf(row); column <= row; column++, at += ROWS)
        if (beadOf(column) < beads) sum += factor[at] * vectors[first + 3 * beadOf(column) + axisOf(column)];
      products[first + 3 * beadOf(row) + axisOf(row)] = sum;
    }
  }
}
