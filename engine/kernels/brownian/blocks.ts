/** Symmetric and triangular matrices, stored as the 3 × 3 blocks on and below the diagonal, row after row. */
import type { Kernel } from './program.ts';

/** The slots of a matrix with this many rows of blocks. */
export const matrixLength = (blocks: number): number => (9 * blocks * (blocks + 1)) / 2;

/** Where an entry lies. Its block is on or below the diagonal. */
export const entryAt = (row: number, column: number): number =>
  matrixLength((row / 3) | 0) + 9 * ((column / 3) | 0) + 3 * (row % 3) + (column % 3);

/** Of a symmetric matrix only the lower triangle is ever read. */
export const symmetricEntryAt = (row: number, column: number): number =>
  row >= column ? entryAt(row, column) : entryAt(column, row);

/** Cholesky's L of the input, with L Lᵀ = A. `integers[0]` is the number of rows of blocks. */
export const factor: Kernel = (memory, { out, inputs, integers }) => {
  memory.fill(0, out.at, out.at + out.length);
  for (let row = 0; row < 3 * integers[0]; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = memory[inputs[0].at + entryAt(row, column)];
      for (let k = 0; k < column; k++) rest -= memory[out.at + entryAt(row, k)] * memory[out.at + entryAt(column, k)];
      memory[out.at + entryAt(row, column)] =
        row === column ? Math.sqrt(rest) : rest / memory[out.at + entryAt(column, column)];
    }
  }
};

// The inputs of the rest are a matrix and a vector.

export const symmetricProduct: Kernel = (memory, { out, inputs }) => {
  for (let row = 0; row < out.length; row++) {
    let sum = 0;
    for (let k = 0; k < out.length; k++)
      sum += memory[inputs[0].at + symmetricEntryAt(row, k)] * memory[inputs[1].at + k];
    memory[out.at + row] = sum;
  }
};

export const lowerProduct: Kernel = (memory, { out, inputs }) => {
  for (let row = 0; row < out.length; row++) {
    let sum = 0;
    for (let k = 0; k <= row; k++) sum += memory[inputs[0].at + entryAt(row, k)] * memory[inputs[1].at + k];
    memory[out.at + row] = sum;
  }
};

/** L⁻¹ v. */
export const solveLower: Kernel = (memory, { out, inputs }) => {
  for (let row = 0; row < out.length; row++) {
    let rest = memory[inputs[1].at + row];
    for (let k = 0; k < row; k++) rest -= memory[inputs[0].at + entryAt(row, k)] * memory[out.at + k];
    memory[out.at + row] = rest / memory[inputs[0].at + entryAt(row, row)];
  }
};

/** L⁻ᵀ v. */
export const solveUpper: Kernel = (memory, { out, inputs }) => {
  for (let row = out.length - 1; row >= 0; row--) {
    let rest = memory[inputs[1].at + row];
    for (let k = row + 1; k < out.length; k++) rest -= memory[inputs[0].at + entryAt(k, row)] * memory[out.at + k];
    memory[out.at + row] = rest / memory[inputs[0].at + entryAt(row, row)];
  }
};
