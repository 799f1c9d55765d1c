import { purposes } from '../../kernels/random.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { refuse, rounded } from '../../study/problem.ts';
import { distanceSquared, type Space } from '../geometry/space.ts';
import { CellList } from './cell-list.ts';
import type { ChainModel } from './chain-model.ts';
import { Growth } from './growth.ts';
import { pushApart } from './push-apart.ts';
import { isRing } from './topology.ts';

const TRIES_A_BEAD = 40;
const STEPS_BACK = 8;
const RETREATS = 2000;
const THINNINGS = 3;
const UNWRAPPED = new Float64Array(3);

/** The shares of the volume that cores can fill: by growth, by pushing apart after it, and in the growth before that. */
const FILLING = { grown: 0.3, pushed: 0.55, beforePushing: 0.2 };

/** A soft core is kept to its diameter, or to what a tight bond leaves of it. */
const coreOf = ({ exclusion, bond }: ChainModel): number =>
  Math.min(exclusion?.diameter ?? 0, exclusion?.force ? 0.98 * (bond?.quantile(0.5) ?? Infinity) : Infinity);

const fillingOf = (model: ChainModel, chains: number, diameter: number, volume: number): number =>
  (chains * model.beads * Math.PI * diameter ** 3) / (6 * volume);

/** Beads whose repulsion stays finite may overlap, so any number of them fit. */
const isPenetrable = ({ exclusion }: ChainModel): boolean => Number.isFinite(exclusion?.force?.energy(0));

/** Why the chains cannot be placed in this volume. */
export function roomFault(model: ChainModel, chains: number, volume: number, amongSolids: boolean): string | undefined {
  const filled = fillingOf(model, chains, model.exclusion?.diameter ?? 0, volume);
  const most = amongSolids ? FILLING.grown : isPenetrable(model) ? Infinity : FILLING.pushed;
  if (filled <= most) return undefined;
  return `the beads would fill ${rounded(100 * filled, 2)}% of the domain, and at most ${rounded(100 * most)}% can be placed. Use fewer chains or a larger domain.`;
}

/** Chains whose beads do not overlap. Where there is too little room to grow them so, they grow thinner and then swell. */
export function placeChains(
  model: ChainModel,
  chains: number,
  space: Space,
  clearance: number,
  seed: number,
): Float64Array {
  const apart = coreOf(model);
  const filled = fillingOf(model, chains, apart, space.size[0] * space.size[1] * space.size[2]);
  let thinner = space.solids ? apart : apart * Math.min(1, Math.cbrt(FILLING.beforePushing / filled));
  const grow = () => growChains(model, chains, space, { clearance, apart: thinner }, seed);
  let positions = grow();
  // A long chain is trapped in a crowd that a short one gets through.
  for (let tries = 0; typeof positions === 'number' && !space.solids && tries < THINNINGS; tries++) {
    thinner *= 0.85;
    positions = grow();
  }
  if (typeof positions === 'number')
    refuse(
      'domain.chains',
      `there is no room for chain ${positions + 1} of ${chains}. Use fewer or shorter chains, or a larger domain.`,
    );
  if (thinner < apart && !isPenetrable(model) && !pushApart(positions, model, space, apart))
    refuse('domain.chains', 'leave no room to part their beads. Use fewer or shorter chains, or a larger domain.');
  return positions;
}

/**
 * Grows chains bead by bead, with equilibrium bond lengths and turns, `apart` from each other and by `clearance` of the
 * solids. Growth leaves a swollen chain a little too compact, and a ring near its equilibrium only: the first relaxation
 * time mends both. Returns their positions, or the number of the chain that found no room.
 */
function growChains(
  model: ChainModel,
  chains: number,
  space: Space,
  { clearance, apart }: { clearance: number; apart: number },
  seed: number,
): Float64Array | number {
  const { beads, bond } = model;
  const positions = new Float64Array(3 * beads * chains);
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
      if (++retreats > RETREATS + beads) return chain;
      const back = Math.max(first, bead - Math.ceil(STEPS_BACK / Math.sqrt(random.uniform())));
      while (bead > back) {
        bead--;
        placed?.removeLast(bead);
      }
    }
  }
  return positions;
}
