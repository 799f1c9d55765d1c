import { allocateStreams } from '../../../kernels/allocate.ts';
import { BLOCK, placeOf, type SlotArrays } from '../../../kernels/mobility/slots.ts';
import type { Kernels } from '../../../kernels/table.ts';

export const wholeBlocks = (count: number): number => BLOCK * Math.ceil(count / BLOCK);

/** The beads as the kernels take them: in an order of the method's choosing, in whole blocks, and in units of their radius. */
export class Slots implements SlotArrays {
  positions: Float64Array = new Float64Array(0);
  forces: Float64Array = new Float64Array(0);
  velocities: Float64Array = new Float64Array(0);
  /** The bead in each slot, or −1. */
  private beads = new Int32Array(0);
  private readonly kernels: Kernels;

  constructor(kernels: Kernels) {
    this.kernels = kernels;
  }

  clear(slots: number): void {
    if (3 * slots > this.positions.length) {
      const length = 3 * wholeBlocks(1.05 * slots);
      [this.positions, this.forces, this.velocities] = allocateStreams(this.kernels, Float64Array, 3, length);
      this.beads = new Int32Array(length / 3);
    }
    this.beads.fill(-1);
    this.forces.fill(0);
  }

  /** A slot whose bead is −1 only fills a block, and bears no force. */
  put(slot: number, bead: number, x: number, y: number, z: number): void {
    const at = placeOf(slot);
    this.beads[slot] = bead;
    this.positions[at] = x;
    this.positions[at + BLOCK] = y;
    this.positions[at + 2 * BLOCK] = z;
  }

  /** Takes the forces, and sets the velocities to zero. */
  load(forces: Float64Array): void {
    const { beads, forces: slotted } = this;
    for (let slot = 0; slot < beads.length; slot++) {
      const from = 3 * beads[slot];
      if (from < 0) continue;
      const at = placeOf(slot);
      slotted[at] = forces[from];
      slotted[at + BLOCK] = forces[from + 1];
      slotted[at + 2 * BLOCK] = forces[from + 2];
    }
    this.velocities.fill(0);
  }

  unload(velocities: Float64Array): void {
    const { beads, velocities: slotted } = this;
    for (let slot = 0; slot < beads.length; slot++) {
      const to = 3 * beads[slot];
      if (to < 0) continue;
      const at = placeOf(slot);
      velocities[to] = slotted[at];
      velocities[to + 1] = slotted[at + BLOCK];
      velocities[to + 2] = slotted[at + 2 * BLOCK];
    }
  }
}
