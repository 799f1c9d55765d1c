import { isSoftened, pull, stiffnessOf, type TabulatedLaw } from './law.ts';
import { listPairs, type PairList } from './search.ts';

/**
 * Beads that repel each other within the sum of their `radii`. Positions are not wrapped. At the strain γ the image that
 * lies n periods up along y also lies γ times as far along x.
 */
export interface PairState {
  positions: Float64Array;
  /** Where the beads were when they were listed. The list, and the order of all sums, follow from these alone. */
  reference: Float64Array;
  forces: Float64Array;
  radii: Float64Array;
  types: Uint8Array;
  /** A symmetric matrix, with a row for each type; or none. Each law is in units of length in which the pair's range is 1. */
  laws: TabulatedLaw[];
  /** 0 along an axis that is open. */
  periods: number[];
  /** Pairs are listed up to this far beyond their range. */
  skin: number;
}

export interface PairKernels {
  /** Whether a bead has come `distance` from its reference, besides the shear of the box since then. */
  hasStrayed(distance: number, sheared: number): boolean;
  /** Makes Verlet's list, of all images but a bead's own. Returns false, and makes none, if a bead is nowhere. */
  list(strain: number): boolean;
  /** Adds the repulsion to the forces, and returns how many pairs were softened. */
  repel(strain: number): number;
  /**
   * Returns the number of listed pairs that are within `margin` of their range. As far as there is room, it writes their
   * beads, the lower first, and the separation from that one to the other.
   */
  find(strain: number, margin: number, beads: Int32Array, separations: Float64Array): number;
}

/** Beyond this many ranges from the origin, a double no longer places a bead. */
const FARTHEST = 1e14;

export class PairTwins implements PairKernels {
  private readonly state: PairState;
  private pairs: PairList = { beads: [], shifts: [] };

  constructor(state: PairState) {
    this.state = state;
  }

  hasStrayed(distance: number, sheared: number): boolean {
    const { positions, reference } = this.state;
    for (let at = 0; at < positions.length; at += 3) {
      const x = positions[at] - reference[at] - sheared * reference[at + 1];
      const y = positions[at + 1] - reference[at + 1];
      const z = positions[at + 2] - reference[at + 2];
      if (!(x * x + y * y + z * z < distance * distance)) return true;
    }
    return !(distance > 0);
  }

  list(strain: number): boolean {
    const { reference, radii, skin } = this.state;
    const reach = 2 * radii.reduce((a, b) => Math.max(a, b), 0) + skin;
    if (!(Math.abs(strain) < FARTHEST && reference.every((at) => Math.abs(at) < FARTHEST * reach))) return false;
    this.pairs = listPairs(this.state, reach, strain);
    return true;
  }

  private forEachWithin(
    strain: number,
    margin: number,
    visit: (first: number, second: number, x: number, y: number, z: number) => void,
  ): void {
    const { positions, radii } = this.state;
    const { beads, shifts } = this.pairs;
    for (let pair = 0; 2 * pair < beads.length; pair++) {
      const first = beads[2 * pair];
      const second = beads[2 * pair + 1];
      const x = positions[3 * second] - positions[3 * first] + shifts[3 * pair] + strain * shifts[3 * pair + 1];
      const y = positions[3 * second + 1] - positions[3 * first + 1] + shifts[3 * pair + 1];
      const z = positions[3 * second + 2] - positions[3 * first + 2] + shifts[3 * pair + 2];
      if (x * x + y * y + z * z < (radii[first] + radii[second] + margin) ** 2) visit(first, second, x, y, z);
    }
  }

  repel(strain: number): number {
    const { forces, radii, types, laws } = this.state;
    const row = Math.sqrt(laws.length);
    let softened = 0;
    if (laws.length === 0) return 0;
    this.forEachWithin(strain, 0, (first, second, x, y, z) => {
      const law = laws[row * types[first] + types[second]];
      const inverse = 1 / (radii[first] + radii[second]) ** 2;
      const square = (x * x + y * y + z * z) * inverse;
      if (isSoftened(law, square)) softened++;
      pull(forces, 3 * first, 3 * second, stiffnessOf(law, square) * inverse, x, y, z);
    });
    return softened;
  }

  find(strain: number, margin: number, beads: Int32Array, separations: Float64Array): number {
    let count = 0;
    this.forEachWithin(strain, margin, (first, second, x, y, z) => {
      beads[2 * count] = first;
      beads[2 * count + 1] = second;
      separations[3 * count] = x;
      separations[3 * count + 1] = y;
      separations[3 * count++ + 2] = z;
    });
    return count;
  }
}
