import { ControlledMeans } from '../../../numerics/statistics/controlled-means.ts';
import {
  combination,
  errorOf,
  groupCount,
  type Grouped,
  groupMeans,
  jackknife,
} from '../../../numerics/statistics/replica-groups.ts';
import { contourLength } from '../../../physics/polymer/chain-model.ts';
import { type ChainObservable, FRACTIONAL_EXTENSION, RMS_SIZES } from '../../../physics/polymer/observables.ts';
import { CONTROLS, INTEGRALS, INTEGRATED_SIZES } from '../dynamics/integrals.ts';
import { Breakdown } from '../ensemble.ts';
import { REST } from '../flow/linear-flow.ts';
import type { Protocol } from '../flow/protocol.ts';
import type { Molecule } from '../molecule.ts';
import type { Course } from '../setup.ts';
import { Averages } from './averages.ts';
import { BlockedStress } from './blocked-stress.ts';
import { Correlations } from './correlations.ts';
import { Distribution } from './distributions.ts';
import { LinearResponse, type Window } from './linear-response.ts';
import { Oscillation } from './oscillation.ts';
import type { Measured } from './probe.ts';
import { quantitiesOf } from './quantities.ts';
import { resultOf, type Results } from './results.ts';

/** Measures an ensemble, and keeps the sums from which its results come. */
export class Observer {
  readonly quantities: ChainObservable[];
  readonly probe: Measured;
  readonly distributions: Distribution[];
  /** Of the quantities, and then of the control's part in the first of them. */
  readonly averages: Averages;
  private readonly molecule: Molecule;
  private readonly course: Course;
  private readonly protocol: Protocol;
  private readonly control?: Measured;
  private readonly groups: number;
  readonly oscillation?: Oscillation;
  private readonly correlations?: Correlations;
  private readonly blocks?: BlockedStress;
  private readonly controlled?: ControlledMeans;
  /** The viscosity jump of the first shapes, and its sum over the records of the correlations. */
  private readonly jump: Grouped;
  private readonly restingJump: Grouped;

  constructor(molecule: Molecule, course: Course, protocol: Protocol, probe: Measured, control?: Measured) {
    this.molecule = molecule;
    this.course = course;
    this.protocol = protocol;
    this.control = control;
    this.probe = probe;
    const groups = (this.groups = groupCount(course.replicas));
    this.quantities = quantitiesOf(molecule, protocol);
    this.averages = new Averages(this.quantities.length + 1, groups);
    this.distributions = course.distributions.map((name) => new Distribution(name, molecule, course.replicas));
    this.jump = new Float64Array(groups);
    this.restingJump = new Float64Array(groups);
    if (protocol.last.flow.type === 'oscillatory-shear')
      this.oscillation = new Oscillation(protocol, groups, course.averageFrom);
    if (course.lags) this.correlations = new Correlations(course.replicas, course.lags.longest);
    if (course.lags?.block) this.blocks = new BlockedStress(course.replicas, course.lags.block);
    if (course.controlBlock)
      this.controlled = new ControlledMeans(groups, CONTROLS, INTEGRALS - CONTROLS, course.controlBlock);
  }

  private measure(step: number): void {
    this.probe.measure(this.protocol.gradientAt(step), step);
    this.control?.measure(REST.pattern, step);
  }

  private means({ rows, width, columns }: Measured, source: string, entry = 0): Grouped {
    return groupMeans(rows, width, columns[source] + entry, new Float64Array(this.groups));
  }

  /** A material function, from the components of a stress. */
  private weigh(stress: Grouped[], { weights, order }: Required<ChainObservable>['ofStress']): Grouped {
    const { protocol } = this;
    const rate = protocol.reference ? protocol.rate(protocol.reference) : 1;
    return combination(
      stress,
      weights.map((weight) => weight / rate ** order),
    );
  }

  /** Once the chains have their first shapes. */
  begin(): void {
    this.measure(0);
    if (this.molecule.internalViscosity > 0) this.jump.set(this.means(this.probe, 'viscosityJump'));
    this.track(0);
  }

  /** The first step after this one at which the correlations are recorded. */
  nextTracked(step: number): number {
    const { lags, averageFrom } = this.course;
    if (!lags) return Infinity;
    return step < averageFrom ? averageFrom : step + lags.interval - ((step - averageFrom) % lags.interval);
  }

  track(step: number): void {
    const { lags, averageFrom } = this.course;
    if (!lags || step < averageFrom || (step - averageFrom) % lags.interval !== 0) return;
    this.measure(step);
    this.correlations?.record((step - averageFrom) / lags.interval, this.probe);
    this.blocks?.record((step - averageFrom) / lags.interval, this.probe);
    if (this.molecule.internalViscosity > 0)
      this.restingJump.set(combination([this.restingJump, this.means(this.probe, 'viscosityJump')], [1, 1]));
  }

  /** The quantities at this step, which count in the averages once those have begun. */
  sample(step: number): Grouped[] {
    const { probe, control, course, quantities } = this;
    this.measure(step);
    const stressOf = (of: Measured) => [0, 1, 2, 3, 4, 5].map((entry) => this.means(of, 'stress', entry));
    const twin = control && stressOf(control);
    const stress = stressOf(probe).map((own, entry) => (twin ? combination([own, twin[entry]], [1, -1]) : own));
    const values = quantities.map(({ name, ofStress }) =>
      ofStress ? this.weigh(stress, ofStress) : this.means(probe, name),
    );
    const broken = values.findIndex((groups) => !Number.isFinite(errorOf(groups)));
    if (broken >= 0)
      throw new Breakdown(`${quantities[broken].label} is no longer a finite number. Use a smaller time.step.`);
    if (step >= course.averageFrom) {
      this.controlled?.record(
        step * course.stepTime,
        Array.from({ length: INTEGRALS }, (_, entry) => this.means(probe, 'integrals', entry)),
      );
    }
    if (step <= course.averageFrom) return values;

    const [{ ofStress }] = quantities;
    this.averages.record(twin && ofStress ? [...values, this.weigh(twin, ofStress)] : values);
    for (const distribution of this.distributions) distribution.record(probe);
    this.oscillation?.record(step, stress[3]);
    return values;
  }

  /** The means over time. Controls have the mean 0 only in a steady state, so a quantity that drifts does without. */
  steadyResults(): Results {
    const results: Results = {};
    if (this.averages.samples < 2) return results;
    const controlled = this.controlled?.means();
    const sizes = controlled?.slice(-INTEGRATED_SIZES.length);
    for (const [n, { name, label, dimension, averaged, ofStress }] of this.quantities.entries()) {
      if (!averaged) continue;
      const quieter =
        controlled && !this.averages.drifts(n)
          ? ofStress
            ? this.weigh(controlled, ofStress)
            : sizes?.[INTEGRATED_SIZES.indexOf(name)]
          : undefined;
      results[name] = { label, dimension, groups: quieter ?? this.averages.mean(n) };
    }
    return { ...this.oscillation?.results(), ...results };
  }

  /** How many times as many replicas would give the first quantity the same error without variance reduction. */
  varianceGain(): number | undefined {
    const { averages, quantities } = this;
    if (!this.control || !quantities[0].ofStress || averages.samples < 2) return undefined;
    const plain = combination([averages.mean(0), averages.mean(quantities.length)], [1, 1]);
    return (errorOf(plain) / errorOf(averages.mean(0))) ** 2;
  }

  linearResponse(window?: Window): LinearResponse | undefined {
    const { correlations, course } = this;
    if (!correlations?.counts[0] || !course.lags) return undefined;
    const jump = combination([this.restingJump], [1 / correlations.counts[0]]);
    return new LinearResponse(correlations, course.lags, course.stepTime, jump, window, this.blocks);
  }

  /** With a `window`, the correlations are read at the lags of another ensemble's. */
  results(window?: Window): Results {
    const results = this.steadyResults();
    const contour = contourLength(this.molecule);
    if (Object.hasOwn(results, 'extension')) {
      for (const [size, square] of RMS_SIZES)
        Object.assign(results, resultOf(size, jackknife([results[square.name].groups], Math.sqrt)));
      if (Number.isFinite(contour))
        Object.assign(results, resultOf(FRACTIONAL_EXTENSION, combination([results.extension.groups], [1 / contour])));
    }
    if (this.molecule.internalViscosity > 0 && !this.course.stretchedBond)
      results.viscosityJump = { label: 'Viscosity jump', dimension: 'chainViscosity', groups: this.jump };
    return { ...results, ...this.linearResponse(window)?.results() };
  }

  state(): Record<string, Float64Array> {
    const { correlations, oscillation, blocks } = this;
    return {
      averages: this.averages.sums,
      ...Object.fromEntries(this.distributions.map((distribution) => distribution.state())),
      ...(this.controlled && { controlledMeans: this.controlled.state }),
      jump: this.jump,
      restingJump: this.restingJump,
      ...(oscillation && { oscillation: oscillation.sums }),
      ...(oscillation && this.course.keepsEarlyPeriods && { earlyPeriods: oscillation.early }),
      ...(blocks && { blockMeans: blocks.means, blockSums: blocks.sums, blockCounts: blocks.counts }),
      ...(correlations && {
        lagHistory: correlations.history,
        lagsKept: correlations.filled,
        lagSums: correlations.sums,
        lagCounts: correlations.counts,
      }),
    };
  }
}
