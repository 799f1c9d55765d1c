/** The dense fronts of a sparse LU factorisation. A front is square, and stored by columns that are `pitchOf` apart. */

/** Zeros below each column let a vector run past its end. */
export const pitchOf = (size: number): number => 8 * Math.ceil(size / 8) + 8;

/** What `eliminate` keeps of a front: the columns of L below the diagonal, and then the rows of U from it on. */
export const factorLength = (size: number, pivots: number): number => pivots * (2 * size - pivots);

/** Adds a square block, stored by columns, to the rows and columns `places`. A place may come twice. */
export function addBlock(front: Float64Array, size: number, block: Float64Array, places: Int32Array): void {
  const [pitch, count] = [pitchOf(size), places.length];
  for (let j = 0, from = 0; j < count; j++) {
    const column = places[j] * pitch;
    for (let i = 0; i < count; i++) front[column + places[i]] += block[from++];
  }
}

/**
 * Gaussian elimination of the first `order.length` unknowns. Only their own rows are exchanged, each judged against its
 * largest entry, and `order` says which came to each place. `rest` becomes the Schur complement, by columns. False if a
 * pivot is zero or no number.
 */
export function eliminate(
  front: Float64Array,
  size: number,
  order: Int32Array,
  factor: Float64Array,
  rest: Float64Array,
): boolean {
  const [pitch, pivots] = [pitchOf(size), order.length];
  const largest = new Float64Array(pivots);
  for (let i = 0; i < pivots; i++) order[i] = i;
  for (let j = 0; j < size; j++)
    for (let i = 0; i < pivots; i++) largest[i] = Math.max(largest[i], Math.abs(front[j * pitch + i]));

  for (let k = 0; k < pivots; k++) {
    const column = k * pitch;
    let [best, weight] = [k, 0];
    for (let i = k; i < pivots; i++) {
      const share = Math.abs(front[column + i]) / largest[order[i]];
      if (share > weight) [best, weight] = [i, share];
    }
    if (!(weight > 0 && weight < Infinity)) return false;
    [order[k], order[best]] = [order[best], order[k]];
    for (let at = 0; at < size * pitch && best !== k; at += pitch) {
      const kept = front[at + k];
      front[at + k] = front[at + best];
      front[at + best] = kept;
    }
    const inverse = 1 / front[column + k];
    for (let i = k + 1; i < size; i++) front[column + i] *= inverse;
    for (let other = column + pitch; other < size * pitch; other += pitch) {
      const entry = front[other + k];
      if (entry !== 0) for (let i = k + 1; i < size; i++) front[other + i] -= entry * front[column + i];
    }
  }

  let to = 0;
  for (let k = 0; k < pivots; k++) for (let i = k + 1; i < size; i++) factor[to++] = front[k * pitch + i];
  for (let k = 0; k < pivots; k++) for (let j = k; j < size; j++) factor[to++] = front[j * pitch + k];
  to = 0;
  for (let j = pivots; j < size; j++) for (let i = pivots; i < size; i++) rest[to++] = front[j * pitch + i];
  return true;
}
