/** Symmetric matrices, kept as the rows of their lower triangle one after another. */

export const rowStart = (row: number): number => (row * (row + 1)) / 2;

/** Replaces A by L, where L Lᵀ = A. Returns false, with the matrix spoilt, if A is not positive definite. */
export function factorCholesky(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const row = rowStart(i);
    for (let j = 0; j <= i; j++) {
      const other = rowStart(j);
      let rest = matrix[row + j];
      for (let n = 0; n < j; n++) rest -= matrix[row + n] * matrix[other + n];
      if (j === i && !(rest > 0)) return false;
      matrix[row + j] = j === i ? Math.sqrt(rest) : rest / matrix[other + j];
    }
  }
  return true;
}

/** Replaces b by the solution of L Lᵀ x = b. */
export function solveCholesky(factor: Float64Array, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) {
    const row = rowStart(i);
    for (let n = 0; n < i; n++) values[i] -= factor[row + n] * values[n];
    values[i] /= factor[row + i];
  }
  for (let i = values.length - 1; i >= 0; i--) {
    const row = rowStart(i);
    values[i] /= factor[row + i];
    for (let n = 0; n < i; n++) values[n] -= factor[row + n] * values[i];
  }
}
