/** A sparse matrix by rows: those of row n are the entries from `starts[n]` up to `starts[n + 1]`. */
export interface SparseRows {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

/** to = keep · to + factor · from. `from` may be `to`. */
export function blend(to: Float64Array, keep: number, factor: number, from: Float64Array): void {
  for (let n = 0; n < to.length; n++) to[n] = keep * to[n] + factor * from[n];
}

export function removeMean(values: Float64Array): void {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += values[n];
  for (let n = 0; n < values.length; n++) values[n] -= sum / values.length;
}

/** Adds a factor times the matrix times `from`. */
export function addProduct(
  { starts, columns, values }: SparseRows,
  factor: number,
  from: Float64Array,
  to: Float64Array,
) {
  for (let row = 0; row < to.length; row++) {
    let sum = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) sum += values[entry] * from[columns[entry]];
    to[row] += factor * sum;
  }
}

/** The same with the matrix transposed. */
export function addTransposed(
  { starts, columns, values }: SparseRows,
  factor: number,
  from: Float64Array,
  to: Float64Array,
) {
  for (let row = 0; row < from.length; row++) {
    const weight = factor * from[row];
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) to[columns[entry]] += values[entry] * weight;
  }
}
