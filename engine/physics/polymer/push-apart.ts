import { nearestImage, periodsOf, type Space } from '../geometry/space.ts';
import type { ChainModel } from './chain-model.ts';
import { NeighbourList } from './neighbour-list.ts';

const MOST_SWEEPS = 5000;
/** Beads are pushed a little past contact, or the last overlaps would never quite close. */
const OVERSHOOT = 1.015;
const UNWRAPPED = new Float64Array(3);

/** Moves two beads along their line until their distance is within the bounds. Returns the distance that they had. */
function bringWithin(
  positions: Float64Array,
  a: number,
  b: number,
  periods: Float64Array,
  least: number,
  most: number,
): number {
  const x = nearestImage(positions[3 * b] - positions[3 * a], periods[0]);
  const y = nearestImage(positions[3 * b + 1] - positions[3 * a + 1], periods[1]);
  const z = nearestImage(positions[3 * b + 2] - positions[3 * a + 2], periods[2]);
  const distance = Math.sqrt(x * x + y * y + z * z);
  if (distance >= least && distance <= most) return distance;
  const share = (1 - (distance < least ? least : most) / distance) / 2;
  positions[3 * a] += share * x;
  positions[3 * a + 1] += share * y;
  positions[3 * a + 2] += share * z;
  positions[3 * b] -= share * x;
  positions[3 * b + 1] -= share * y;
  positions[3 * b + 2] -= share * z;
  return distance;
}

/**
 * Relaxes overlaps pair by pair, while bonds are kept to their usual lengths, until no two beads are nearer than `apart`.
 * Beads move by about a diameter, so the chains keep their shapes at large. False if there is no room.
 */
export function pushApart(positions: Float64Array, model: ChainModel, space: Space, apart: number): boolean {
  const periods = periodsOf(space);
  const neighbours = new NeighbourList(positions, space, OVERSHOOT * apart, 0.4 * apart);
  const [shortest, short, long, longest] = [1e-3, 0.05, 0.95, 1 - 1e-3].map(
    (share) => model.bond?.quantile(share) ?? 0,
  );
  let quietSweeps = 0;
  for (let sweep = 0; sweep < MOST_SWEEPS && quietSweeps < 2; sweep++) {
    quietSweeps++;
    for (let first = 0; 3 * first < positions.length; first += model.beads) {
      for (const bond of model.bonds) {
        const length = bringWithin(positions, first + bond[0], first + bond[1], UNWRAPPED, short, long);
        if (length < shortest || length > longest) quietSweeps = 0;
      }
    }
    neighbours.update();
    const { pairs } = neighbours;
    for (let at = 0; at < pairs.length; at += 2) {
      // The margin is for what later pairs of this sweep may undo.
      const distance = bringWithin(positions, pairs[at], pairs[at + 1], periods, OVERSHOOT * apart, Infinity);
      if (distance < ((1 + OVERSHOOT) / 2) * apart) quietSweeps = 0;
    }
  }
  return quietSweeps === 2;
}
