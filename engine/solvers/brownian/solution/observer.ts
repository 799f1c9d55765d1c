import type { Kernels } from '../../../kernels/table.ts';
import { ControlledDisplacements } from '../../../numerics/statistics/controlled-displacements.ts';
import { Displacements } from '../../../numerics/statistics/displacements.ts';
import { centresOfMass, chainSizes } from '../../../physics/polymer/measures.ts';
import { type ChainObservable, stressSum } from '../../../physics/polymer/observables.ts';
import type { Protocol } from '../flow/protocol.ts';
import { FRICTION } from '../molecule.ts';
import { quantitiesOf } from '../observe/quantities.ts';
import type { Stepper } from './motion.ts';
import { type SolutionSetup, streams } from './setup.ts';

/** Measures the same quantities as of dilute chains, as means over the box, and follows the chains' centres. */
export class SolutionObserver {
  readonly quantities: ChainObservable[];
  readonly displacements?: Displacements;
  private readonly setup: SolutionSetup;
  private readonly protocol: Protocol;
  private readonly motion: Stepper;
  private readonly kernels: Kernels;
  private readonly centres: Float64Array;
  private readonly centreKicks: Float64Array;
  private readonly signs: Float64Array;
  private readonly pushes: Float64Array;
  private readonly velocities: Float64Array;

  constructor(setup: SolutionSetup, protocol: Protocol, motion: Stepper, kernels: Kernels) {
    const { chains, diffusion, schedule } = setup;
    this.setup = setup;
    this.protocol = protocol;
    this.motion = motion;
    this.kernels = kernels;
    this.quantities = quantitiesOf(setup.molecule, protocol);
    const Recorder = motion.walk ? ControlledDisplacements : Displacements;
    this.displacements = diffusion && new Recorder(chains, diffusion.interval, schedule.averageFrom, schedule.steps);
    this.centres = new Float64Array(3 * chains);
    this.centreKicks = new Float64Array(3 * chains);
    this.signs = new Float64Array(3 * chains);
    this.pushes = new Float64Array(motion.positions.length);
    this.velocities = new Float64Array(motion.positions.length);
  }

  track(step: number): void {
    const { diffusion, schedule, molecule } = this.setup;
    const { displacements, motion } = this;
    if (!diffusion || step < schedule.averageFrom) return;
    if (motion.walk && displacements instanceof ControlledDisplacements) {
      centresOfMass(motion.walk.origins, molecule.beads, this.centres);
      centresOfMass(motion.walk.kicks, molecule.beads, this.centreKicks);
      displacements.follow(this.centres, this.centreKicks);
    }
    if ((step - schedule.averageFrom) % diffusion.interval !== 0) return;
    centresOfMass(motion.positions, molecule.beads, this.centres);
    displacements?.record(step, this.centres);
  }

  /** Kirkwood's sum over the pairs within a chain. Each chain is pushed a random way, so other pairs cancel on average. */
  private shortTimeDiffusivity(step: number): number {
    const { signs, pushes, velocities } = this;
    const { beads } = this.setup.molecule;
    this.kernels.periodic.fillGaussians(signs, this.setup.seed, streams.probe, step);
    for (let at = 0; at < pushes.length; at++)
      pushes[at] = signs[3 * Math.floor(at / (3 * beads)) + (at % 3)] < 0 ? -1 : 1;
    this.motion.mobility.multiply(pushes, velocities);
    return pushes.reduce((sum, push, at) => sum + push * velocities[at], 0) / (FRICTION * beads * pushes.length);
  }

  private driftSpeed(): number {
    const { velocities, motion } = this;
    const { externalForce } = this.setup.molecule;
    motion.mobility.multiply(motion.forces.values, velocities);
    const power = velocities.reduce((sum, velocity, at) => sum + velocity * externalForce[at % 3], 0);
    return (3 * power) / (FRICTION * velocities.length * Math.hypot(...externalForce));
  }

  /** In the study's units. */
  sample(step: number): Record<string, number> {
    const { centres, motion, protocol } = this;
    const { molecule, scale } = this.setup;
    centresOfMass(motion.positions, molecule.beads, centres);
    const { stress, ...energies } = motion.forces.measure(centres);
    const measured: Record<string, number> = { ...energies, ...chainSizes(motion.positions, molecule.beads, centres) };
    const rate = protocol.reference ? protocol.rate(protocol.reference) : 1;
    const read = ({ name, ofStress }: ChainObservable) => {
      if (ofStress) return stressSum(ofStress, stress, rate);
      if (name === 'shortTimeDiffusivity') return this.shortTimeDiffusivity(step);
      return name === 'driftSpeed' ? this.driftSpeed() : measured[name];
    };
    return Object.fromEntries(this.quantities.map((each) => [each.name, scale.toStudy(each.dimension, read(each))]));
  }

  state(): Record<string, Float64Array> {
    const { displacements } = this;
    return displacements?.state() ?? {};
  }
}
