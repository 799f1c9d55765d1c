/** Beads lie in slots, and slots in blocks. A block holds its slots' x, then their y, then their z. */

export const BLOCK = 8;

/** Where a slot's x is. */
export const placeOf = (slot: number): number => 3 * slot - 2 * (slot % BLOCK);

/** Equally long. Positions are in bead radii. */
export interface SlotArrays {
  positions: Float64Array;
  forces: Float64Array;
  velocities: Float64Array;
}
