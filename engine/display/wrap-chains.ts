import type { Scene } from '../study/run-record.ts';

/** Shifts each chain of `beads`, whole, by box lengths along periodic axes until its centre is in the box. */
export function wrapChains(positions: ArrayLike<number>, { size, periodic }: Scene, beads: number): Float64Array {
  const wrapped = Float64Array.from(positions);
  for (let first = 0; first < wrapped.length; first += 3 * beads) {
    const end = first + 3 * beads;
    for (let axis = 0; axis < 3; axis++) {
      if (!periodic[axis]) continue;
      let sum = 0;
      for (let i = first + axis; i < end; i += 3) sum += wrapped[i];
      const shift = size[axis] * Math.floor(sum / beads / size[axis]);
      for (let i = first + axis; i < end; i += 3) wrapped[i] -= shift;
    }
  }
  return wrapped;
}
