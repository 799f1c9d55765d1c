const MOST_SWEEPS = 60;

/**
 * The eigenvalues of a symmetric tridiagonal matrix, by QL sweeps with implicit shifts and without allocation.
 * `values` holds the diagonal and is left with the eigenvalues, in no order. `coupling[n]` joins rows n and n + 1, and is
 * spoilt. `rows` holds `rowCount` rows of `size` numbers, which are multiplied by the matrix of eigenvectors: rows of the
 * identity become those rows of it.
 */
export function diagonalise(
  size: number,
  values: Float64Array,
  coupling: Float64Array,
  rows: Float64Array,
  rowCount: number,
): void {
  coupling[size - 1] = 0;
  for (let top = 0; top < size; top++) {
    for (let sweeps = 0; ; sweeps++) {
      let bottom = top;
      while (Math.abs(coupling[bottom]) > Number.EPSILON * (Math.abs(values[bottom]) + Math.abs(values[bottom + 1])))
        bottom++;
      if (bottom === top) break;
      if (sweeps === MOST_SWEEPS) throw new Error('The eigenvalues of a tridiagonal matrix did not converge.');

      const ratio = (values[top + 1] - values[top]) / (2 * coupling[top]);
      const shift = values[top] - coupling[top] / (ratio + (ratio < 0 ? -1 : 1) * Math.sqrt(ratio * ratio + 1));
      let pivot = values[bottom] - shift;
      let sine = 1;
      let cosine = 1;
      let moved = 0;
      for (let n = bottom - 1; n >= top; n--) {
        const bulge = sine * coupling[n];
        const kept = cosine * coupling[n];
        const length = Math.sqrt(bulge * bulge + pivot * pivot);
        coupling[n + 1] = length;
        sine = length > 0 ? bulge / length : 0;
        cosine = length > 0 ? pivot / length : 1;
        const below = values[n + 1] - moved;
        const mixed = (values[n] - below) * sine + 2 * cosine * kept;
        moved = sine * mixed;
        values[n + 1] = below + moved;
        pivot = cosine * mixed - kept;
        for (let at = n; at < rowCount * size; at += size) {
          const right = rows[at + 1];
          rows[at + 1] = sine * rows[at] + cosine * right;
          rows[at] = cosine * rows[at] - sine * right;
        }
      }
      values[top] -= moved;
      coupling[top] = pivot;
      coupling[bottom] = 0;
    }
  }
}
