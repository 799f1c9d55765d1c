import type { CouplingState } from '../../kernels/lattice/state.ts';
import { purposes } from '../../kernels/random.ts';
import type { CouplingKernels, Kernels } from '../../kernels/table.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { periodsOf } from '../../physics/geometry/space.ts';
import type { ChainModel } from '../../physics/polymer/chain-model.ts';
import { ChainForces } from '../../physics/polymer/forces.ts';
import type { Periods } from '../../physics/polymer/own-image.ts';
import { placeChains } from '../../physics/polymer/placement.ts';
import type { BaseFlow } from './base-flow.ts';
import { CollidingBeads } from './colliding-beads.ts';
import type { Fluid } from './fluid.ts';
import type { Geometry } from './geometry.ts';
import { pivot } from './pivots.ts';

export interface ChainSetup extends Pick<
  CouplingState,
  'mass' | 'temperature' | 'implicitness' | 'threePoint' | 'width'
> {
  model: ChainModel;
  count: number;
  /** ξ₀. */
  friction: number;
  substeps: number;
  /** Whether the laws are tabulated, and beads meet the fluid by blocks of rows: from revision 3 on. */
  isTuned: boolean;
  /** How near a bead's centre comes to a solid. */
  clearance: number;
  /** Of the neighbour list. */
  skin: number;
  /** The beads' first positions. Without them the chains are grown at random. */
  start?: Float64Array;
  /** The Monte Carlo moves that take a grown chain to equilibrium. */
  pivots: number;
  base?: BaseFlow;
  /** Those that a chain may come to reach across. */
  periods?: Periods;
}

/** Thermal velocities with no total momentum, which would carry a periodic box along for ever. */
function thermalVelocities(beads: number, { temperature, mass }: ChainSetup, seed: number): Float64Array {
  const random = new RandomStream(seed, purposes.beadVelocities, 0);
  const velocities = Float64Array.from({ length: 3 * beads }, () => Math.sqrt(temperature / mass) * random.gaussian());
  const mean = [0, 0, 0];
  for (const [at, velocity] of velocities.entries()) mean[at % 3] += velocity / beads;
  return velocities.map((velocity, at) => velocity - mean[at % 3]);
}

/** Chains with inertia, in a fluid (Usta et al., Eq. 13). */
export class Chains {
  readonly positions: Float64Array;
  readonly velocities: Float64Array;
  readonly beads: CollidingBeads;
  readonly forces: ChainForces;
  private readonly setup: ChainSetup;
  private readonly coupling: CouplingKernels;
  /** How fast the base flow carries each bead. Empty without one. */
  private readonly carried: Float64Array;

  constructor(setup: ChainSetup, geometry: Geometry, fluid: Fluid, kernels: Kernels) {
    const { model, count, clearance } = setup;
    const { exclusion } = model;
    const positions = setup.start?.slice() ?? placeChains(model, count, geometry, clearance, fluid.state.seed);
    if (setup.pivots > 0) pivot(positions, setup, geometry, fluid.state.seed);
    const velocities = thermalVelocities(count * model.beads, setup, fluid.state.seed);
    const setting = { periods: [...periodsOf(geometry)], skin: setup.skin, isTabulated: setup.isTuned };
    this.setup = setup;
    this.positions = positions;
    this.velocities = velocities;
    this.forces = new ChainForces(model, positions, setting, kernels);
    this.forces.update();
    const { contacts, values: forces } = this.forces;
    contacts?.update();
    const spheres = exclusion && contacts && !exclusion.force ? { diameter: exclusion.diameter, contacts } : undefined;
    this.beads = new CollidingBeads(
      { positions, velocities, forces },
      { space: geometry, clearance, spheres },
      kernels,
    );
    this.carried = new Float64Array(setup.base ? count * model.beads : 0);
    this.readBaseFlow();
    this.addBaseFlow(1);
    const walls = {
      walled: geometry.periodic.map((periodic) => !periodic),
      wallSpeed: setup.base ? 0 : geometry.wallSpeed,
    };
    this.coupling = kernels.bindCoupling(fluid.state, {
      ...setup,
      ...walls,
      positions,
      velocities,
      forces,
      frictions: new Float64Array(count * model.beads).fill(setup.friction),
      inBlocks: setup.isTuned,
    });
  }

  /**
   * Velocity Verlet in sub-steps, with the whole step's friction in the middle of the first flight. With one sub-step
   * this is the BAOAB splitting, which samples a harmonic spring exactly; the Euler method of Usta et al. does not.
   * `step` is the one that the fluid has reached.
   */
  advance(step: number): void {
    const { beads, forces } = this;
    const duration = 1 / this.setup.substeps;
    const kick = duration / this.setup.mass;
    beads.move(kick / 2, duration / 2);
    this.exchangeMomentum(step);
    beads.move(0, duration / 2);
    forces.update();
    for (let substep = 1; substep < this.setup.substeps; substep++) {
      beads.move(kick, duration);
      forces.update();
    }
    beads.kick(kick / 2);
  }

  /** The lattice holds the difference from the base flow, and so meets the beads' difference from it. */
  private exchangeMomentum(step: number): void {
    this.readBaseFlow();
    this.addBaseFlow(-1);
    this.coupling.exchangeMomentum(step);
    this.addBaseFlow(1);
  }

  /** Faxén's law: a free sphere moves at U + a² ∇²U/6. */
  private readBaseFlow(): void {
    const { carried, positions } = this;
    const { base, model } = this.setup;
    if (!base) return;
    const lag = (model.beadRadius ** 2 * base.laplacian) / 6;
    for (let bead = 0; bead < carried.length; bead++)
      carried[bead] = base.speedAt(positions[3 * bead + 1], positions[3 * bead + 2]) + lag;
  }

  private addBaseFlow(sign: number): void {
    const { carried, velocities } = this;
    for (let bead = 0; bead < carried.length; bead++) velocities[3 * bead] += sign * carried[bead];
  }

  state(): Record<string, Float64Array> {
    const { values, contacts } = this.forces;
    return {
      positions: this.positions,
      velocities: this.velocities,
      forces: values,
      ...(contacts && { listedPositions: contacts.reference.subarray(0, -1) }),
    };
  }

  restored(): void {
    this.forces.contacts?.rebuild();
    this.beads.moved();
  }
}
