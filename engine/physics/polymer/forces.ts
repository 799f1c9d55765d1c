import { type BondKernels, type BondState, setForces } from '../../kernels/beads/bonds.ts';
import { pull } from '../../kernels/beads/law.ts';
import type { Kernels } from '../../kernels/table.ts';
import type { ChainModel } from './chain-model.ts';
import { Contacts, type Surroundings } from './contacts.ts';
import { springTable } from './law-table.ts';
import type { Virial } from './measures.ts';

/** The `parts` of one chain, for each of `chains`. The first `numbered` entries of a part are beads. */
function repeated(parts: number[][], chains: number, beads: number, numbered: number): Int32Array {
  const one = parts.flat();
  return Int32Array.from({ length: chains * one.length }, (_, at) => {
    const offset = at % 3 < numbered ? beads * Math.floor(at / one.length) : 0;
    return one[at % one.length] + offset;
  });
}

function bondStateOf(model: ChainModel, positions: Float64Array, forces: Float64Array): BondState {
  const { beads, spring, bending, externalForce } = model;
  const chains = positions.length / (3 * beads);
  const [bonds, angles] = [spring ? model.bonds : [], bending > 0 ? model.angles : []];
  const counts = [beads, bonds.length, angles.length];
  const typed = bonds.map(([a, b]) => [a, b, 0]);
  return {
    positions,
    forces,
    externalForce,
    bonds: repeated(typed, chains, beads, 2),
    springs: spring ? [springTable(spring)] : [],
    angles: repeated(angles, chains, beads, 3),
    bending,
    molecules: Int32Array.from({ length: 3 * (chains + 1) }, (_, at) => Math.floor(at / 3) * counts[at % 3]),
  };
}

export interface ForceSetting extends Surroundings {
  /** Whether the kernels find the forces, from tables that are right to seven digits. If not, the laws themselves do, slowly. */
  isTabulated: boolean;
}

/** The conservative forces on every bead of a set of like chains. */
export class ChainForces {
  readonly values: Float64Array;
  readonly contacts?: Contacts;
  /** How many of the last update's forces were taken from a tangent. */
  softened = 0;
  private readonly model: ChainModel;
  private readonly state: BondState;
  private readonly bonds?: BondKernels;
  private bonded?: BondState;

  constructor(model: ChainModel, positions: Float64Array, setting: ForceSetting, kernels: Kernels) {
    this.model = model;
    this.values = new Float64Array(positions.length);
    this.state = bondStateOf(model, positions, this.values);
    this.bonds = setting.isTabulated ? kernels.beads.bindBonds(this.state) : undefined;
    this.contacts = model.exclusion && new Contacts(positions, this.values, model.exclusion, setting, kernels);
  }

  update(strain = 0): void {
    const { model, contacts, bonds } = this;
    this.softened = bonds ? bonds.setForces() : setForces(this.state, this.tension);
    if (this.softened < 0) {
      const [bond, inChain] = [-1 - this.softened, model.bonds.length];
      throw new Error(
        `Spring ${(bond % inChain) + 1} of chain ${Math.floor(bond / inChain) + 1} has passed its greatest length. Raise method.substeps, or weaken the flow.`,
      );
    }
    if (!contacts || !model.exclusion?.force) return;
    contacts.update(strain);
    if (bonds) this.softened += contacts.repel();
    else contacts.forEach(this.repel);
  }

  private readonly tension = (_: unknown, square: number): number => this.model.spring?.stiffness(square) ?? 0;

  private readonly repel = (first: number, second: number, x: number, y: number, z: number): void => {
    const force = this.model.exclusion?.force;
    const square = x * x + y * y + z * z;
    if (force?.tangent && square < force.tangent.from ** 2) this.softened++;
    pull(this.values, 3 * first, 3 * second, force?.stiffness(square) ?? 0, x, y, z);
  };

  /** By the laws themselves, as of the last update. It has the repulsion between chains in it. */
  addVirial(virial: Virial, centres: Float64Array): void {
    const force = this.model.exclusion?.force;
    this.bonded ??= { ...this.state, forces: new Float64Array(this.values.length) };
    setForces(this.bonded, this.tension);
    virial.addWithinChains(this.state.positions, centres, this.bonded.forces);
    if (force)
      this.contacts?.forEach((_first, _second, x, y, z) =>
        virial.addPair(force.stiffness(x * x + y * y + z * z), x, y, z),
      );
  }
}
