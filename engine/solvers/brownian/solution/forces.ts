import type { Kernels } from '../../../kernels/table.ts';
import { distanceSquared } from '../../../physics/geometry/space.ts';
import { cosineOfTurn } from '../../../physics/polymer/bending.ts';
import { ChainForces } from '../../../physics/polymer/forces.ts';
import { Virial } from '../../../physics/polymer/measures.ts';
import type { Molecule } from '../molecule.ts';
import { ECONOMICAL_REVISION } from '../revisions.ts';
import type { Solution } from './setup.ts';
import { listingOf } from './skin.ts';
import { softenedFor } from './softening.ts';

const UNWRAPPED = new Float64Array(3);

/** The forces on all the beads of a solution, and the stress and energies that go with them. */
export class SolutionForces extends ChainForces {
  /** With the laws as they are followed. */
  readonly molecule: Molecule;
  private readonly positions: Float64Array;

  constructor(
    solution: Solution & { numerics: number },
    positions: Float64Array,
    step: number,
    kernels: Kernels,
    { softened = true } = {},
  ) {
    const { molecule, box, periodic, numerics } = solution;
    const followed = softened ? softenedFor(molecule, step) : molecule;
    const setting = {
      periods: periodic ? [...box] : [0, 0, 0],
      skin: listingOf(solution, step).skin,
      isTabulated: numerics >= ECONOMICAL_REVISION,
    };
    super(followed, positions, setting, kernels);
    this.molecule = followed;
    this.positions = positions;
  }

  /** Means for a chain, as of the last update. */
  private energies() {
    const { positions } = this;
    const { beads, bonds, angles, bending, spring, exclusion } = this.molecule;
    const chains = positions.length / (3 * beads);
    const energies = { springEnergy: 0, exclusionEnergy: 0, bendingEnergy: 0 };
    for (let first = 0; first < chains * beads; first += beads) {
      for (const bond of bonds)
        energies.springEnergy +=
          spring.energy(distanceSquared(positions, first + bond[0], first + bond[1], UNWRAPPED)) / chains;
      for (const [a, b, c] of bending > 0 ? angles : [])
        energies.bendingEnergy +=
          (bending * (1 - cosineOfTurn(positions, 3 * (first + a), 3 * (first + b), 3 * (first + c)))) / chains;
    }
    this.contacts?.forEach((_first, _second, x, y, z) => {
      energies.exclusionEnergy += (exclusion?.force?.energy(x ** 2 + y ** 2 + z ** 2) ?? 0) / chains;
    });
    return energies;
  }

  /** Of all the beads, with that of the external force. */
  energy(): number {
    const { beads, externalForce } = this.molecule;
    const { springEnergy, exclusionEnergy, bendingEnergy } = this.energies();
    let energy = ((springEnergy + exclusionEnergy + bendingEnergy) * this.positions.length) / (3 * beads);
    for (let at = 0; at < this.positions.length; at++) energy -= externalForce[at % 3] * this.positions[at];
    return energy;
  }

  /** The energies and the stress of a chain. */
  measure(centres: Float64Array) {
    const virial = new Virial();
    this.addVirial(virial, centres);
    return { ...this.energies(), stress: virial.stress(centres.length / 3, this.molecule.beads) };
  }
}
