import { purposes } from '../kernels/random.ts';
import { RandomStream } from '../numerics/random-stream.ts';
import { refuse } from '../study/problem.ts';
import { CellList } from './cell-list.ts';
import type { ChainModel } from './chain-model.ts';
import type { Space } from './space.ts';

const TRIES_A_BEAD = 40;
const STEPS_BACK = 8;
const RETREATS = 2000;

/**
 * Grows chains bead by bead, with equilibrium bond lengths in random directions, clear of each other and by
 * `clearance` of the solids. Growth leaves a swollen chain a little too compact, which its first relaxation time mends.
 */
export function placeChains(
  model: ChainModel,
  chains: number,
  space: Space,
  clearance: number,
  seed: number,
): Float64Array {
  const { beads, bond, exclusion } = model;
  const positions = new Float64Array(3 * beads * chains);
  // A soft core is kept to its diameter, or to what a tight bond leaves of it.
  const apart = exclusion?.force
    ? Math.min(exclusion.diameter, 0.98 * (bond?.quantile(0.5) ?? Infinity))
    : exclusion?.diameter;
  const placed = apart ? new CellList(positions, space, apart) : undefined;

  function isFree(bead: number): boolean {
    const [x, y, z] = positions.subarray(3 * bead, 3 * bead + 3);
    let free = !space.solids || space.solids.distance(x, y, z) > clearance;
    if (free) placed?.forEachNear(bead, () => (free = false));
    return free;
  }

  function tryToPlace(bead: number, random: RandomStream): boolean {
    for (let attempt = 0; attempt < TRIES_A_BEAD; attempt++) {
      const length = bond?.quantile(random.uniform()) ?? 0;
      const isFirst = bead % beads === 0;
      const position = isFirst
        ? space.size.map((size) => size * random.uniform())
        : random.direction().map((unit, axis) => positions[3 * (bead - 1) + axis] + length * unit);
      positions.set(position, 3 * bead);
      if (isFree(bead)) return true;
    }
    return false;
  }

  for (let chain = 0; chain < chains; chain++) {
    const random = new RandomStream(seed, purposes.chainPlacement, chain);
    const first = chain * beads;
    for (let bead = first, retreats = 0; bead < first + beads;) {
      if (tryToPlace(bead, random)) {
        placed?.add(bead);
        bead++;
        continue;
      }
      if (++retreats > RETREATS + beads)
        refuse(
          'domain.chains',
          `there is no room for chain ${chain + 1} of ${chains}. Use fewer or shorter chains, or a larger domain.`,
        );
      const back = Math.max(first, bead - Math.ceil(STEPS_BACK / Math.sqrt(random.uniform())));
      while (bead > back) {
        bead--;
        placed?.removeLast(bead);
      }
    }
  }
  return positions;
}
