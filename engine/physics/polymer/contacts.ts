import type { PairKernels } from '../../kernels/beads/pairs.ts';
import type { Kernels } from '../../kernels/table.ts';
import { repulsionTable } from './law-table.ts';
import type { ExclusionLaw } from './law.ts';

export interface Surroundings {
  /** 0 along an axis that is open. */
  periods: number[];
  /** How far beyond their range pairs are listed. */
  skin: number;
}

/** Verlet's list of the pairs of beads that can be within range, which is made again when they have used up its skin. */
export class Contacts {
  /** The beads' positions when the list was made, and then the box's strain. The list follows from these alone. */
  readonly reference: Float64Array;
  /** As of the last `find`: two beads for each pair, and the separation from the first to the second. */
  beads = new Int32Array(0);
  separations = new Float64Array(0);
  private readonly positions: Float64Array;
  private readonly kernels: PairKernels;
  private readonly range: number;
  private readonly skin: number;
  private strain = 0;

  constructor(
    positions: Float64Array,
    forces: Float64Array,
    { range, force }: ExclusionLaw,
    { periods, skin }: Surroundings,
    kernels: Kernels,
  ) {
    const count = positions.length / 3;
    this.positions = positions;
    this.reference = new Float64Array(3 * count + 1).fill(NaN);
    this.range = range;
    this.skin = skin;
    this.kernels = kernels.beads.bindPairs({
      positions,
      reference: this.reference.subarray(0, -1),
      forces,
      radii: new Float64Array(count).fill(range / 2),
      types: new Uint8Array(count),
      laws: force ? [repulsionTable(force, range)] : [],
      periods,
      skin,
    });
  }

  /** Makes the list good for now, and for as long as no bead moves farther than `travel`. Shear uses up the skin too. */
  update(strain = 0, travel = 0): void {
    const { positions, reference, range, skin } = this;
    if (!(travel < skin / 2))
      throw new Error(
        'A bead moves too fast to follow. Use a smaller time step or more sub-steps, or weaken the forces.',
      );
    this.strain = strain;
    const sheared = strain - reference[positions.length];
    if (!this.kernels.hasStrayed((skin - Math.abs(sheared) * (range + skin)) / 2 - travel, sheared)) return;
    reference.set(positions);
    reference[positions.length] = strain;
    this.rebuild();
  }

  /** Follows the reading of `reference` from a checkpoint. */
  rebuild(): void {
    if (!this.kernels.list(this.reference[this.positions.length]))
      throw new Error('A bead has flown out of all bounds. Use a smaller time step, or weaken the flow or the forces.');
  }

  /** Adds the repulsion to the forces. Returns how many pairs were softened. */
  repel(): number {
    return this.kernels.repel(this.strain);
  }

  /** Returns the number of pairs within `margin` of their range, which is at most twice the last update's travel. */
  find(margin = 0): number {
    const count = this.kernels.find(this.strain, margin, this.beads, this.separations);
    if (2 * count <= this.beads.length) return count;
    this.beads = new Int32Array(4 * count);
    this.separations = new Float64Array(6 * count);
    return this.find(margin);
  }

  /** Those in range. */
  forEach(visit: (first: number, second: number, x: number, y: number, z: number) => void): void {
    const count = this.find();
    const { beads, separations } = this;
    for (let n = 0; n < count; n++)
      visit(beads[2 * n], beads[2 * n + 1], separations[3 * n], separations[3 * n + 1], separations[3 * n + 2]);
  }
}
