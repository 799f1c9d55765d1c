/** The step of `motion.ts` for beads that do not feel each other's flow, whose mobility is I. It is one pass over the beads. */
import type { DiffusionKernels } from '../../../kernels/beads/moves.ts';
import type { Kernels } from '../../../kernels/table.ts';
import { centresOfMass } from '../../../physics/polymer/measures.ts';
import type { Protocol, Stage } from '../flow/protocol.ts';
import { FRICTION } from '../molecule.ts';
import { SolutionForces } from './forces.ts';
import type { Stepper } from './motion.ts';
import { type SolutionSetup, streams } from './setup.ts';

const [STRAIN, TAKEN, SOFTENED] = [0, 1, 2];

export class FreeDrainingMotion implements Stepper {
  readonly positions: Float64Array;
  readonly forces: SolutionForces;
  readonly mobility = { multiply: (forces: Float64Array, velocities: Float64Array): void => velocities.set(forces) };
  private readonly origins: Float64Array;
  private readonly tally = new Float64Array(3);
  private readonly setup: SolutionSetup;
  private readonly protocol: Protocol;
  private readonly kernels: DiffusionKernels;
  private readonly flow = new Float64Array(12);
  /** The point at which the flow is at rest: the middle of an unbounded cloud, and else the origin. */
  private readonly pivot = new Float64Array(3);

  constructor(setup: SolutionSetup, protocol: Protocol, kernels: Kernels) {
    const beads = setup.chains * setup.molecule.beads;
    const longest = setup.step / Math.min(...setup.stages.map(({ substeps }) => substeps));
    this.setup = setup;
    this.protocol = protocol;
    this.positions = new Float64Array(3 * beads);
    this.origins = new Float64Array(3 * beads);
    this.forces = new SolutionForces(setup, this.positions, longest, kernels);
    this.kernels = kernels.beads.bindDiffusion({
      origins: this.origins,
      positions: this.positions,
      forces: this.forces.values,
      radii: new Float64Array(beads).fill(1),
      friction: FRICTION,
      flow: this.flow,
      seed: setup.seed,
      purpose: streams.steps,
    });
  }

  get strain(): number {
    return this.tally[STRAIN];
  }

  get softenedShare(): number {
    return this.tally[SOFTENED] / (Math.max(1, this.tally[TAKEN]) * (this.positions.length / 3));
  }

  private stageAfter(step: number): Stage {
    return this.protocol.stages.find(({ to }) => step < to) ?? this.protocol.last;
  }

  private lengthAfter(step: number): number {
    return this.setup.step / this.stageAfter(step).substeps;
  }

  start(origins: Float64Array): void {
    this.origins.set(origins);
    this.move(0, this.lengthAfter(0));
  }

  restored(step: number): void {
    this.forces.contacts?.rebuild();
    this.move(0, this.lengthAfter(step));
  }

  advance(step: number): void {
    const { protocol, tally } = this;
    const stage = this.stageAfter(step);
    const length = this.lengthAfter(step);
    const flowing = stage.flow.type !== 'rest' || stage.ramp > 0;
    if (!flowing) this.flow.fill(0);
    for (let taken = 1; taken <= stage.substeps; taken++) {
      if (flowing) this.convect(protocol.gradient(stage, step * protocol.stepTime + (taken - 0.5) * length), length);
      tally[TAKEN]++;
      tally[SOFTENED] += this.forces.softened;
      this.move(length, taken < stage.substeps ? length : this.lengthAfter(step + 1));
    }
  }

  private convect(gradient: number[], length: number): void {
    const { positions, pivot, flow } = this;
    if (this.setup.periodic) this.tally[STRAIN] += length * gradient[1];
    else centresOfMass(positions, positions.length / 3, pivot);
    for (let i = 0; i < 3; i++) {
      flow[4 * i + 3] = 0;
      for (let j = 0; j < 3; j++) flow[4 * i + 3] -= (flow[4 * i + j] = gradient[3 * i + j]) * pivot[j];
    }
  }

  /** Ends a step of this `length`, and finds the positions and the forces of the `next`. */
  private move(length: number, next: number): void {
    if (!this.kernels.diffuse(length, next, this.tally[TAKEN]))
      throw new Error('The forces on the beads have grown without bound. Use a smaller time.step.');
    this.forces.update(this.strain);
  }

  state(): Record<string, Float64Array> {
    const { contacts } = this.forces;
    return { origins: this.origins, tally: this.tally, ...(contacts && { contacts: contacts.reference }) };
  }
}
