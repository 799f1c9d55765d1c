import type { Kernels } from '../../kernels/table.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { Equilibrium } from '../../physics/polymer/equilibrium.ts';
import { coreOf } from './dynamics/contacts.ts';
import { integrators } from './dynamics/integrators.ts';
import type { LawTables } from './dynamics/law-tables.ts';
import { Ensemble } from './ensemble.ts';
import type { Protocol } from './flow/protocol.ts';
import { Observer } from './observe/observer.ts';
import { firstOf, Probe } from './observe/probe.ts';
import { Pace, type Span } from './pace.ts';
import { stepUnder } from './plan/time-step.ts';
import type { Streams } from './purposes.ts';
import { type Course, type Stepping, stepsTogether } from './setup.ts';
import { centre, stretch } from './start.ts';
import { StrainGauge } from './strain.ts';

export interface Conditions {
  course: Course;
  protocol: Protocol;
  streams: Streams;
  /** Its step over the run's. */
  factor: number;
}

/** What keeps in step with an experiment. */
export interface Follower {
  take(span: Span): void;
  arrive(step: number): void;
}

/** An ensemble on its course, with all that is recorded of it. */
export class Experiment implements Follower {
  readonly chains: Ensemble;
  readonly observer: Observer;
  readonly pace: Pace;
  /**
   * For variance reduction (Wagner and Öttinger 1997): a twin of each chain that feels the same noise and no flow. Its
   * stress has the mean 0, and in a weak flow nearly the same fluctuations.
   */
  private readonly control?: Ensemble;
  private readonly probes: Probe[];
  private readonly adapts: boolean;
  private readonly setup: Stepping;
  private readonly conditions: Conditions;
  private readonly equilibrium: Equilibrium;
  /** How many chains have been placed, and the step that they have reached. */
  private readonly progress = new Float64Array(2);

  constructor(setup: Stepping, conditions: Conditions, tables: LawTables, kernels: Kernels) {
    const { molecule, seed, mobilityEvery, noiseTolerance, stepTolerance: tolerance = 1 } = setup;
    const { course, protocol, streams, factor } = conditions;
    const runSteps = stepsTogether(setup);
    const integrates = course.controlBlock !== undefined;
    const stepping = {
      integrator: integrators[setup.integrator],
      mobilityEvery,
      runSteps,
      factor,
      tolerance,
      noiseTolerance,
      integrates,
      streams,
      seed,
    };
    const probing = {
      atRest: protocol.last.flow.type === 'rest',
      seed,
      purpose: streams.stress,
      noiseTolerance,
      integrates,
    };
    const ensembles = [protocol, ...(course.varianceReduction ? [protocol.stilled()] : [])].map(
      (flow) => new Ensemble(molecule, tables, flow, stepping, course.replicas, kernels),
    );
    this.setup = setup;
    this.conditions = conditions;
    this.chains = ensembles[0];
    this.control = ensembles.at(1);
    this.probes = ensembles.map(({ states }) => new Probe(molecule, tables, probing, states, kernels));
    this.equilibrium = new Equilibrium(molecule);
    this.observer = this.observerOf(course);
    this.adapts = setup.stepTolerance !== undefined && factor === 1;
    const gauge = this.adapts && new StrainGauge(molecule, this.chains, coreOf(molecule)?.range ?? 0);
    const longest = protocol.stepTime / (runSteps * tolerance);
    const allowed = stepUnder(molecule, setup.integrator);
    this.pace = new Pace(protocol, gauge ? () => longest / allowed(gauge.read()) : undefined);
  }

  /** Of as many of its first replicas as the course has. */
  observerOf(course: Course): Observer {
    const [main, control] = this.probes.map((probe) => firstOf(probe, course.replicas));
    return new Observer(this.setup.molecule, course, this.conditions.protocol, main, control);
  }

  get placed(): boolean {
    return this.progress[0] === this.chains.replicas;
  }

  get step(): number {
    return this.progress[1];
  }

  /** Gives the next chain its first shape, or that of the same chain of another experiment. */
  placeNext(like?: Experiment): void {
    const { course, streams } = this.conditions;
    const replica = this.progress[0]++;
    const chain = this.chains.chain(replica);
    if (like) chain.set(like.chains.chain(replica));
    else {
      const { givenChains, stretchedBond } = course;
      if (givenChains)
        chain.set(givenChains.subarray((replica * chain.length) % givenChains.length).subarray(0, chain.length));
      else if (stretchedBond) stretch(chain, this.setup.molecule, stretchedBond);
      else this.equilibrium.draw(chain, new RandomStream(this.setup.seed, streams.start, replica));
      centre(chain);
    }
    this.control?.chain(replica).set(chain);
    if (this.placed) this.observer.begin();
  }

  take(span: Span): void {
    this.chains.take(span);
    this.control?.take(span);
  }

  arrive(step: number): void {
    this.progress[1] = step;
    this.observer.track(step);
  }

  requireMoving(): void {
    this.chains.requireMoving();
    this.control?.requireMoving();
  }

  /** Stops on the way wherever the correlations are recorded. */
  advanceTo(step: number, follower?: Follower): void {
    while (this.step < step) {
      const next = Math.min(step, this.observer.nextTracked(this.step));
      for (const span of this.pace.spans(this.step, next)) {
        this.take(span);
        follower?.take(span);
      }
      this.requireMoving();
      this.arrive(next);
      follower?.arrive(next);
    }
  }

  state(prefix: string): Record<string, Float64Array> {
    const arrays = {
      progress: this.progress,
      chains: this.chains.states,
      ...(this.control && { control: this.control.states }),
      ...this.observer.state(),
      ...(this.adapts && { pace: this.pace.state }),
    };
    return Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${prefix}.${name}`, array]));
  }
}
