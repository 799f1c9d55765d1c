/**
 * Brownian dynamics of interacting chains by the Leimkuhler–Matthews method: Euler's step, with the forces taken half
 * way along the step's own random displacement. In units of l_H, λ_H and kT, with unit Gaussians ξ,
 *
 *     r = q + ½ √(Δt/2) B ξ,    q′ = q + (κ r + D F(r)/4) Δt + √(Δt/2) B ξ,    B Bᵀ = D(q).
 *
 * The half-way points r are the beads' positions, and q their origins. D is the Rotne–Prager–Yamakawa mobility of all
 * the beads, F their forces and κ the velocity gradient. A periodic box has Lees–Edwards images, whose strain grows at
 * the rate κ_xy.
 *
 * A step takes one product with the mobility and one with the square root of the mobility. Its equilibrium is right to
 * second order while the mobility is constant, and exact for linear springs.
 *
 * Leimkuhler and Matthews 2013, doi:10.1093/amrx/abs010; Lees and Edwards 1972, doi:10.1088/0022-3719/5/15/006.
 */
import type { Kernels } from '../../../kernels/table.ts';
import { Mobility } from '../../../physics/mobility/mobility.ts';
import { centresOfMass } from '../../../physics/polymer/measures.ts';
import type { Protocol, Stage } from '../flow/protocol.ts';
import { FRICTION } from '../molecule.ts';
import { SolutionForces } from './forces.ts';
import type { SolutionSetup } from './setup.ts';
import { StepNoises } from './step-noises.ts';

/** Moves the beads. Positions are never wrapped into the box. */
export interface Stepper {
  readonly positions: Float64Array;
  /** As of those positions. */
  readonly forces: SolutionForces;
  readonly mobility: Pick<Mobility, 'multiply'>;
  readonly strain: number;
  /** How often a bead has met a softened force, for each time step. */
  readonly softenedShare: number;
  /** The share of its steps that it has accepted, if it can reject any. */
  readonly acceptance?: number;
  /** Where the next step starts, before any of its noise, and each bead's random displacement in the last step of the schedule. */
  readonly walk?: { origins: Float64Array; kicks: Float64Array };
  start(positions: Float64Array): void;
  /** Follows the reading of `state()` at this step of the schedule. */
  restored(step: number): void;
  /** One step of the schedule. */
  advance(step: number): void;
  state(): Record<string, Float64Array>;
}

export class Motion implements Stepper {
  readonly positions: Float64Array;
  readonly forces: SolutionForces;
  readonly mobility: Stepper['mobility'];
  readonly walk?: Stepper['walk'];
  /** Where the step starts, and where the mobility is taken. */
  private readonly origins: Float64Array;
  /** The box's strain, the time steps taken, and the forces among them that were softened. */
  private readonly tally = new Float64Array(3);
  /** As the steps apply it. */
  private readonly held: Mobility;
  /** Where an extrapolated mobility was last taken, and where the time before: the origins, and then the strain. */
  private readonly places?: { latest: Float64Array; earlier: Float64Array };
  private readonly setup: SolutionSetup;
  private readonly protocol: Protocol;
  private readonly noises: StepNoises;
  /** B ξ, of the coming move. */
  private noise: Float64Array;
  /** The random displacements, in this step of the schedule so far. */
  private readonly kicks: Float64Array;
  /** D F, as of the last move. */
  protected readonly drift: Float64Array;
  /** The point at which the flow is at rest: the middle of an unbounded cloud, and else the origin. */
  private readonly pivot = new Float64Array(3);

  constructor(setup: SolutionSetup, protocol: Protocol, kernels: Kernels) {
    const { hydrodynamics, stages, step } = setup;
    if (!hydrodynamics) throw new Error('These beads drain freely, and move by FreeDrainingMotion.');
    const size = 3 * setup.chains * setup.molecule.beads;
    this.setup = setup;
    this.protocol = protocol;
    this.positions = new Float64Array(size);
    this.origins = new Float64Array(size);
    this.drift = new Float64Array(size);
    this.held = new Mobility(hydrodynamics.problem, hydrodynamics.choice, kernels);
    this.mobility = { multiply: (forces, velocities) => this.held.multiplyLatest(forces, velocities) };
    if (hydrodynamics.problem.extrapolated)
      this.places = { latest: new Float64Array(size + 1), earlier: new Float64Array(size + 1) };
    this.noises = new StepNoises(this.held, size, setup, kernels);
    this.noise = this.noises.first;
    this.kicks = new Float64Array(size);
    if (setup.controlled) this.walk = { origins: this.origins, kicks: this.kicks };
    const longest = step / Math.min(...stages.map(({ substeps }) => substeps));
    this.forces = new SolutionForces(setup, this.positions, longest, kernels);
  }

  get strain(): number {
    return this.tally[0];
  }

  get softenedShare(): number {
    return this.tally[2] / (Math.max(1, this.tally[1]) * (this.positions.length / 3));
  }

  private stageAfter(step: number): Stage {
    return this.protocol.stages.find(({ to }) => step < to) ?? this.protocol.last;
  }

  start(origins: Float64Array): void {
    this.origins.set(origins);
    if (this.places) this.renewMobility();
    this.arrive(0);
  }

  restored(step: number): void {
    this.forces.contacts?.rebuild();
    if (this.places) {
      const { latest, earlier } = this.places;
      latest.set(earlier);
      this.held.setPositions(earlier.subarray(0, -1), earlier[earlier.length - 1]);
    }
    this.arrive(step);
  }

  advance(step: number): void {
    const { mobilityEvery } = this.setup;
    const stage = this.stageAfter(step);
    const steps = mobilityEvery * stage.substeps;
    const length = this.setup.step / stage.substeps;
    const flowing = stage.flow.type !== 'rest' || stage.ramp > 0;
    this.kicks.fill(0);
    for (let taken = 1; taken <= steps; taken++) {
      const middle = step * this.protocol.stepTime + (taken - 0.5) * length;
      if (flowing) this.convect(this.protocol.gradient(stage, middle), length);
      this.move(length);
      if (taken === steps) break;
      if (taken % mobilityEvery === 0) this.renewMobility();
      this.kick(length);
    }
    this.arrive(step + 1);
  }

  private arrive(step: number): void {
    this.renewMobility();
    this.kick(this.setup.step / this.stageAfter(step).substeps);
  }

  private renewMobility(): void {
    const { places, origins, strain } = this;
    if (places) {
      places.earlier.set(places.latest);
      places.latest.set(origins);
      places.latest[origins.length] = strain;
    }
    this.held.setPositions(origins, strain);
    this.noises.reset();
  }

  /** Draws the next step's noise, and finds the positions and the forces that go with it. */
  private kick(length: number): void {
    const { positions, origins } = this;
    const noise = (this.noise = this.noises.of(this.tally[1]));
    const half = Math.sqrt((2 * length) / FRICTION) / 2;
    for (let at = 0; at < positions.length; at++) positions[at] = origins[at] + half * noise[at];
    this.forces.update(this.strain);
  }

  private convect(gradient: number[], length: number): void {
    const { positions, origins, pivot } = this;
    if (this.setup.periodic) this.tally[0] += length * gradient[1];
    else centresOfMass(positions, positions.length / 3, pivot);
    for (let at = 0; at < positions.length; at += 3) {
      const x = length * (positions[at] - pivot[0]);
      const y = length * (positions[at + 1] - pivot[1]);
      const z = length * (positions[at + 2] - pivot[2]);
      for (let axis = 0; axis < 3; axis++)
        origins[at + axis] += gradient[3 * axis] * x + gradient[3 * axis + 1] * y + gradient[3 * axis + 2] * z;
    }
  }

  /** Jain et al.'s Eq. 1, whose flow term lacks its Δt. */
  protected move(length: number): void {
    const { origins, noise, drift, forces } = this;
    let squares = 0;
    for (let at = 0; at < drift.length; at++) squares += forces.values[at] ** 2;
    if (!(squares < 1e60))
      throw new Error('The forces on the beads have grown without bound. Use a smaller time.step.');
    this.held.multiply(forces.values, drift);
    const spread = Math.sqrt((2 * length) / FRICTION);
    const [{ kicks }, pace] = [this, length / FRICTION];
    for (let at = 0; at < origins.length; at++) {
      const kick = spread * noise[at];
      origins[at] += pace * drift[at] + kick;
      kicks[at] += kick;
    }
    this.tally[1]++;
    this.tally[2] += forces.softened;
  }

  state(): Record<string, Float64Array> {
    const { contacts } = this.forces;
    return {
      origins: this.origins,
      tally: this.tally,
      ...(this.places && { earlierOrigins: this.places.earlier }),
      ...(contacts && { contacts: contacts.reference }),
    };
  }
}
