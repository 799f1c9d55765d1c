import { purposes } from '../kernels/random.ts';
import { RandomStream } from '../numerics/random-stream.ts';
import { refuse } from '../study/problem.ts';
import { CellList } from './cell-list.ts';
import type { ChainModel } from './chain-model.ts';
import { Growth } from './growth.ts';
import { distanceSquared, type Space } from './space.ts';
import { isRing } from './topology.ts';

const TRIES_A_BEAD = 40;
const STEPS_BACK = 8;
const RETREATS = 2000;
const UNWRAPPED = new Float64Array(3);

/**
 * Grows chains bead by bead, with equilibrium bond lengths and turns, clear of each other and by `clearance` of the
 * solids. Growth leaves a swollen chain a little too compact, and a ring near its equilibrium only: the first relaxation
 * time mends both.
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

  const ring = isRing(model);
  // Stiff joints would seldom let a ring close, so it grows with free ones.
  const growth = new Growth(ring ? { ...model, bending: 0 } : model);
  const [closing] = model.bonds[beads - 1] ?? [];

  /** The second half of a ring keeps near enough to the tip of the first to meet it. */
  function canClose(bead: number): boolean {
    const place = bead % beads;
    if (!ring || !bond || place <= closing) return true;
    const gap = Math.sqrt(distanceSquared(positions, bead, bead - place + closing, UNWRAPPED));
    const left = beads - place;
    return gap <= bond.quantile(0.99) * left ** 0.6 && (left > 1 || gap >= bond.quantile(0.01));
  }

  function isFree(bead: number): boolean {
    const [x, y, z] = positions.subarray(3 * bead, 3 * bead + 3);
    let free = !space.solids || space.solids.distance(x, y, z) > clearance;
    if (free) placed?.forEachNear(bead, () => (free = false));
    return free;
  }

  function tryToPlace(bead: number, random: RandomStream): boolean {
    for (let attempt = 0; attempt < TRIES_A_BEAD; attempt++) {
      const length = bond?.quantile(random.uniform()) ?? 0;
      const place = bead % beads;
      const position =
        place === 0
          ? space.size.map((size) => size * random.uniform())
          : growth.next(positions.subarray(3 * (bead - place)), place, length, random);
      positions.set(position, 3 * bead);
      if (canClose(bead) && isFree(bead)) return true;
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
