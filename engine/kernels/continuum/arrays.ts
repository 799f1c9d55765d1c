import { forEachIndex, type Layout } from './layout.ts';

/** constant + Σ weights[n] fields[n]. */
export interface Combination {
  fields: Float64Array[];
  weights: number[];
  constant: number;
}

function valueAt({ fields, weights, constant }: Combination, at: number): number {
  let sum = constant;
  for (let n = 0; n < fields.length; n++) sum += weights[n] * fields[n][at];
  return sum;
}

/** Over whole arrays, ghosts included. `to` may be one of the fields. */
export function combine(to: Float64Array, combination: Combination): void {
  for (let at = 0; at < to.length; at++) to[at] = valueAt(combination, at);
}

/** The largest, over the cells, of the sum of the combinations' magnitudes. Infinity if any is not finite. */
export function largestSum(layout: Layout, combinations: Combination[]): number {
  let largest = 0;
  forEachIndex(layout, layout.cells, (at) => {
    let sum = 0;
    for (const combination of combinations) sum += Math.abs(valueAt(combination, at));
    largest = Math.max(largest, sum);
  });
  return Number.isNaN(largest) ? Infinity : largest;
}
