import { BLOCK, placeOf, type SlotArrays } from './slots.ts';
import { dyadicPart, isotropicPart } from './tensor.ts';

/** The most slots in the first range of a pair. */
export const LONGEST_TILE = 256;

export interface PairList {
  /** The start and end of a tile, and of a range of whole blocks that is either apart from it or starts with it. */
  ranges: Int32Array;
  /** The first pair of each task, and the end of the last. */
  starts: Int32Array;
  /** The number of rounds, and of tasks in each. The tasks of a round have no block in common. */
  sectors: number;
}

/** Adds the velocities that the beads of each pair of ranges give one another. A tile with itself counts once. */
export function sumPairs({ positions, forces, velocities }: SlotArrays, { ranges, starts, sectors }: PairList): void {
  const push = (to: number, from: number, x: number, y: number, z: number, isotropic: number, dyadic: number) => {
    const along = dyadic * (x * forces[from] + y * forces[from + BLOCK] + z * forces[from + 2 * BLOCK]);
    velocities[to] += isotropic * forces[from] + along * x;
    velocities[to + BLOCK] += isotropic * forces[from + BLOCK] + along * y;
    velocities[to + 2 * BLOCK] += isotropic * forces[from + 2 * BLOCK] + along * z;
  };
  for (let at = 0; at < 4 * starts[sectors * sectors]; at += 4) {
    for (let one = ranges[at]; one < ranges[at + 1]; one++) {
      for (let other = ranges[at + 2]; other < ranges[at + 3]; other++) {
        const i = placeOf(one);
        const j = placeOf(other);
        const x = positions[i] - positions[j];
        const y = positions[i + BLOCK] - positions[j + BLOCK];
        const z = positions[i + 2 * BLOCK] - positions[j + 2 * BLOCK];
        const distance = Math.sqrt(x * x + y * y + z * z);
        const isotropic = isotropicPart(distance);
        const dyadic = dyadicPart(distance);
        push(j, i, x, y, z, isotropic, dyadic);
        if (ranges[at] !== ranges[at + 2]) push(i, j, x, y, z, isotropic, dyadic);
      }
    }
  }
}
