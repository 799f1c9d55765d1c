/**
 * The direct sum u_i = Σ_j D_ij f_j of the Rotne–Prager–Yamakawa tensor, in units of a lone bead's mobility. For beads
 * of radius a at the distance r, along the unit vector n, D_ij is
 *
 *     (3a/4r) [(1 + 2a²/3r²) I + (1 − 2a²/r²) n n]    for r ≥ 2a,
 *     (1 − 9r/32a) I + (3r/32a) n n                   for r < 2a.
 *
 * Each pair is found once for both of its beads. The sum is exact, and stores no matrix. Rotne and Prager 1969,
 * doi:10.1063/1.1670977; Yamakawa 1970.
 */
import type { MobilityMethod } from '../method.ts';
import { fillMatrix, fillSeconds } from './dense.ts';
import { PairSchedule } from './pair-schedule.ts';
import { Slots, wholeBlocks } from './slots.ts';

const TILE = 32;

function allPairs(slots: number): PairSchedule {
  const pairs = new PairSchedule();
  pairs.clear(slots, TILE);
  for (let start = 0; start < slots; start += TILE) {
    const end = Math.min(start + TILE, slots);
    pairs.add(start, end, start, end);
    for (let from = end, to; from < slots; from = to) {
      to = Math.min(from - (from % pairs.sectorSlots) + pairs.sectorSlots, slots);
      pairs.add(start, end, from, to);
    }
  }
  pairs.finish();
  return pairs;
}

export const direct: MobilityMethod = {
  name: 'direct',
  label: 'Direct sum',
  periodic: false,
  cost: ({ beads }) => ({
    setUpSeconds: 1e-8 * beads,
    productSeconds: 3e-6 + 6e-10 * beads * (beads + 2 * TILE),
    matrixSeconds: fillSeconds(beads),
    bytes: 150 * beads,
  }),
  create({ beads, radius }, kernels) {
    const count = wholeBlocks(beads);
    const pairs = allPairs(count);
    const slots = new Slots(kernels);
    slots.clear(count);
    let places: Float64Array;
    return {
      size: 3 * beads,
      setPositions(positions) {
        places = positions;
        for (let bead = 0, at = 0; bead < beads; bead++, at += 3)
          slots.put(bead, bead, positions[at] / radius, positions[at + 1] / radius, positions[at + 2] / radius);
      },
      multiply(forces, velocities) {
        slots.load(forces);
        kernels.mobility.sumPairs(slots, pairs);
        slots.unload(velocities);
      },
      fillMatrix: (lower) => fillMatrix(places, radius, lower),
    };
  },
};
