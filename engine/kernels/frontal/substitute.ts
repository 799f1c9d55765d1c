import { factorLength } from './front.ts';

/** Each array holds one front after another, in the order of their elimination. */
export interface Factorisation {
  sizes: Int32Array;
  pivots: Int32Array;
  /** Those of each front, with its pivots first. */
  unknowns: Int32Array;
  /** These two are as `eliminate` leaves them. */
  order: Int32Array;
  factor: Float64Array;
}

/** Replaces b by the solution of L U x = b. */
export function substitute({ sizes, pivots, unknowns, order, factor }: Factorisation, values: Float64Array): void {
  const work = new Float64Array(sizes.reduce((most, size) => Math.max(most, size), 0));
  let [first, done, start] = [0, 0, 0];
  for (let front = 0; front < sizes.length; front++) {
    const size = sizes[front];
    const count = pivots[front];
    for (let i = 0; i < size; i++) work[i] = values[unknowns[first + (i < count ? order[done + i] : i)]];
    for (let k = 0, at = start; k < count; k++) {
      const known = work[k];
      for (let i = k + 1; i < size; i++) work[i] -= factor[at++] * known;
    }
    for (let i = 0; i < size; i++) values[unknowns[first + i]] = work[i];
    first += size;
    done += count;
    start += factorLength(size, count);
  }
  for (let front = sizes.length - 1; front >= 0; front--) {
    const size = sizes[front];
    const count = pivots[front];
    first -= size;
    for (let i = 0; i < size; i++) work[i] = values[unknowns[first + i]];
    for (let k = count - 1, row = start; k >= 0; k--) {
      row -= size - k;
      let rest = work[k];
      for (let j = k + 1; j < size; j++) rest -= factor[row + j - k] * work[j];
      values[unknowns[first + k]] = work[k] = rest / factor[row];
    }
    start -= factorLength(size, count);
  }
}
