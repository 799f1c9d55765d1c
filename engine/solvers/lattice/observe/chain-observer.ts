import { Displacements } from '../../../numerics/statistics/displacements.ts';
import { contourLength } from '../../../physics/polymer/chain-model.ts';
import { centresOfMass, chainSizes } from '../../../physics/polymer/measures.ts';
import { reportSizes, stressSum } from '../../../physics/polymer/observables.ts';
import { reportOwnImage } from '../../../physics/polymer/own-image.ts';
import type { Report } from '../../../study/report.ts';
import type { Chains } from '../chains.ts';
import type { LatticeSetup } from '../setup.ts';
import { CentreProfile } from './centre-profile.ts';
import { ChainStress } from './chain-stress.ts';
import { reportDiffusion } from './diffusion.ts';

type ChainKeys = NonNullable<LatticeSetup['chains']>;

/** Samples the chains, and follows their centres between samples. */
export class ChainObserver {
  private readonly setup: LatticeSetup;
  private readonly keys: ChainKeys;
  private readonly chains: Chains;
  private readonly centres: Float64Array;
  private readonly displacements?: Displacements;
  private readonly profile?: CentreProfile;
  private readonly stress?: ChainStress;
  /** The centre of all beads at the sample before, and that sample's step. */
  private readonly previous = new Float64Array(4);

  constructor(setup: LatticeSetup, keys: ChainKeys, chains: Chains) {
    const { schedule, fluid } = setup;
    this.setup = setup;
    this.keys = keys;
    this.chains = chains;
    this.centres = new Float64Array(3 * keys.count);
    if (fluid.temperature > 0)
      this.displacements = new Displacements(keys.count, keys.diffusion.interval, schedule.averageFrom, schedule.steps);
    if (fluid.geometry.walledAxes.length > 0) this.profile = new CentreProfile(fluid.geometry, schedule);
    if (setup.observables.some(({ ofStress }) => ofStress)) this.stress = new ChainStress(keys, chains);
    this.track(0);
  }

  track(step: number): void {
    const since = step - this.setup.schedule.averageFrom;
    if (since < 0 || since % this.keys.diffusion.interval !== 0) return;
    centresOfMass(this.chains.positions, this.keys.model.beads, this.centres);
    this.displacements?.record(step, this.centres);
    if (since > 0) this.profile?.record(step, this.centres);
  }

  /** The mean velocity of all beads since the sample before. */
  private meanVelocity(step: number): number[] {
    const { previous } = this;
    const centre = new Float64Array(3);
    centresOfMass(this.centres, this.keys.count, centre);
    const velocity = Array.from(centre, (position, axis) =>
      step === 0 ? 0 : (position - previous[axis]) / (step - previous[3]),
    );
    previous.set([...centre, step]);
    return velocity;
  }

  private wallDistance(): number {
    const walls = this.setup.fluid.geometry.shapes.filter(({ part }) => part === 'wall');
    const { centres } = this;
    let sum = 0;
    for (let at = 0; at < centres.length; at += 3)
      sum += Math.min(...walls.map(({ distance }) => distance(centres[at], centres[at + 1], centres[at + 2])));
    return sum / this.keys.count;
  }

  /** The observables that are sums over the stress. The rate is that of the walls, which is the mean across the slit. */
  private stressSums(steps: number): Record<string, number> {
    const { observables, fluid } = this.setup;
    const stress = this.stress?.measure(this.centres, steps) ?? [];
    const rate = (2 * fluid.geometry.wallSpeed) / fluid.geometry.size[1];
    return Object.fromEntries(
      observables.flatMap(({ name, ofStress }) => (ofStress ? [[name, stressSum(ofStress, stress, rate)]] : [])),
    );
  }

  sample(step: number, fluidVelocity: number[]): Record<string, number> {
    const { positions, velocities } = this.chains;
    const { model, mass } = this.keys;
    centresOfMass(positions, model.beads, this.centres);
    const stressSums = this.stressSums(step - this.previous[3]);
    const velocity = this.meanVelocity(step);
    const slip = (axis: number) => (step === 0 ? 0 : velocity[axis] - fluidVelocity[axis]);
    return {
      ...chainSizes(positions, model.beads, this.centres),
      ...stressSums,
      chainVelocity: velocity[0],
      driftSpeed:
        model.externalForce.reduce((power, force, axis) => power + force * slip(axis), 0) /
        Math.hypot(...model.externalForce),
      beadTemperature:
        (mass * velocities.reduce((sum, component) => sum + component * component, 0)) / velocities.length,
      wallDistance: this.wallDistance(),
    };
  }

  report(report: Report): void {
    reportSizes(report, contourLength(this.keys.model));
    const { flow, fluid } = this.setup;
    const stretched =
      flow !== undefined || this.keys.model.externalForce[0] !== 0 || fluid.geometry.walledAxes.length === 2;
    reportOwnImage(report, this.keys.periods, stretched);
    this.profile?.report(report);
    if (this.displacements) reportDiffusion(report, this.setup, this.keys, this.displacements);
  }

  state(): Record<string, Float64Array> {
    const { displacements, profile } = this;
    return {
      previousCentre: this.previous,
      ...displacements?.state(),
      ...(profile && { centreProfile: profile.sums.data }),
      ...this.stress?.state(),
    };
  }
}
