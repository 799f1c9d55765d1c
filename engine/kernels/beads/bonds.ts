import { isSoftened, pull, stiffnessOf, type TabulatedLaw } from './law.ts';

/** Beads in molecules. Vectors are stored as x, y, z for each bead in turn. */
export interface BondState {
  positions: Float64Array;
  forces: Float64Array;
  externalForce: number[];
  /** For each bond, its two beads and its place among the `springs`. */
  bonds: Int32Array;
  springs: TabulatedLaw[];
  /** The three beads of each joint that has the energy `bending` (1 − cos θ). */
  angles: Int32Array;
  bending: number;
  /** The first bead, bond and angle of each molecule, and then how many there are of each. Threads take whole molecules. */
  molecules: Int32Array;
}

export interface BondKernels {
  /**
   * Sets the forces to those of springs and bending, with the external one. Returns how many springs were softened; or,
   * if one has passed its greatest length, −1 less the number of the first such bond.
   */
  setForces(): number;
}

/** With p and q the bonds before and after a joint, ∂cos θ/∂p = q/|p||q| − cos θ p/|p|², and likewise for q. */
function addBending({ positions, forces, angles, bending }: BondState): void {
  for (let angle = 0; angle < angles.length; angle += 3) {
    const a = 3 * angles[angle];
    const b = 3 * angles[angle + 1];
    const c = 3 * angles[angle + 2];
    const px = positions[b] - positions[a];
    const py = positions[b + 1] - positions[a + 1];
    const pz = positions[b + 2] - positions[a + 2];
    const qx = positions[c] - positions[b];
    const qy = positions[c + 1] - positions[b + 1];
    const qz = positions[c + 2] - positions[b + 2];
    const pp = px * px + py * py + pz * pz;
    const qq = qx * qx + qy * qy + qz * qz;
    const pq = px * qx + py * qy + pz * qz;
    const factor = bending / Math.sqrt(pp * qq);
    pull(forces, a, b, factor, (pq / pp) * px - qx, (pq / pp) * py - qy, (pq / pp) * pz - qz);
    pull(forces, b, c, factor, (pq / qq) * qx - px, (pq / qq) * qy - py, (pq / qq) * qz - pz);
  }
}

/** `stiffness` may stand in for the tables. */
export function setForces(state: BondState, stiffness = stiffnessOf): number {
  const { positions, forces, externalForce, bonds, springs } = state;
  let softened = 0;
  for (let at = 0; at < forces.length; at++) forces[at] = externalForce[at % 3];
  for (let bond = 0; bond < bonds.length; bond += 3) {
    const a = 3 * bonds[bond];
    const b = 3 * bonds[bond + 1];
    const law = springs[bonds[bond + 2]];
    const x = positions[b] - positions[a];
    const y = positions[b + 1] - positions[a + 1];
    const z = positions[b + 2] - positions[a + 2];
    const square = x * x + y * y + z * z;
    if (isSoftened(law, square)) softened++;
    else if (square * law.inverseLimit >= 1) return -1 - bond / 3;
    pull(forces, a, b, stiffness(law, square), x, y, z);
  }
  addBending(state);
  return softened;
}
