/**
 * Newton's method for a flow's equations. The factors of one Jacobian serve for as long as Broyden's updates keep the
 * corrections shrinking (Deuflhard 2004, QNERR), since a factorisation costs about as much as ten corrections.
 */
import { addScaled } from '../../../numerics/vectors.ts';
import type { System } from './equations/system.ts';

/** Work that pauses now and then, so that a run can report its progress or be cancelled. */
export type Work<Outcome> = Generator<void, Outcome, void>;

export function finish<Outcome>(work: Work<Outcome>): Outcome {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** A step in time, which makes the rates ẋ = shift · x + offset. */
export interface Implicit {
  shift: number;
  offset: Float64Array;
}

export interface Outcome {
  converged: boolean;
  /** The relative size of each correction. */
  history: number[];
  factorisations: number;
}

/** The logarithm of the conformation changes by no more than this in one correction, which keeps its exponential tame. */
const LONGEST_STRIDE = 1;
const SLOW = 0.5;
export const MOST_UPDATES = 10;

/** The sizes against which a smaller flow is judged. Under this one a logarithm's changes are lost in rounding. */
const AT_REST = { speed: 0, logarithm: 1e-6 };

/** Weights by which a change of a state is measured: the mean square of its relative velocities and logarithms. */
export function weightsOf({ unknowns }: System, state: Float64Array, least = AT_REST): Float64Array {
  const weights = new Float64Array(unknowns.size);
  for (const fields of [unknowns.velocity, unknowns.logarithm]) {
    let largest = fields === unknowns.velocity ? least.speed : least.logarithm;
    for (const field of fields) for (const unknown of field) largest = Math.max(largest, Math.abs(state[unknown]));
    // A logarithm is a relative measure already, unless it is small.
    const size = fields === unknowns.velocity ? largest || 1 : Math.min(1, largest);
    for (const field of fields) for (const unknown of field) weights[unknown] = 1 / (size * size * field.length);
  }
  return weights;
}

export function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < weights.length; n++) sum += weights[n] * a[n] * b[n];
  return sum;
}

export class Newton {
  readonly system: System;
  /** The last one, which shows where a solve that failed was in trouble. */
  correction: Float64Array;
  /** Whether the system holds factors that are worth a try. */
  hasFactors = false;
  least = AT_REST;
  /** Hears what each factorisation was made from. */
  onFactor?: (state: Float64Array, rates: Float64Array, shift: number) => void;
  private readonly rates: Float64Array;

  constructor(system: System) {
    this.system = system;
    this.correction = system.vector();
    this.rates = system.vector();
  }

  private ratesAt(state: Float64Array, step?: Implicit): Float64Array {
    for (let n = 0; n < state.length; n++) this.rates[n] = step ? step.shift * state[n] + step.offset[n] : 0;
    return this.rates;
  }

  /** True if it had to be cut. */
  private shorten(correction: Float64Array): boolean {
    let isCut = false;
    for (const field of this.system.unknowns.logarithm) {
      for (const unknown of field) {
        if (Math.abs(correction[unknown]) <= LONGEST_STRIDE) continue;
        correction[unknown] = LONGEST_STRIDE * Math.sign(correction[unknown]);
        isCut = true;
      }
    }
    return isCut;
  }

  /** Corrects a state in place. */
  *solve(state: Float64Array, tolerance: number, mostFactorisations: number, step?: Implicit): Work<Outcome> {
    const { system } = this;
    const outcome: Outcome = { converged: false, history: [], factorisations: 0 };
    let earlier: Float64Array[] = [];
    for (let least = Infinity; ;) {
      const isFresh = !this.hasFactors;
      if (isFresh) {
        if (outcome.factorisations++ === mostFactorisations) return outcome;
        this.onFactor?.(state, this.ratesAt(state, step), step?.shift ?? 0);
        if (!system.factor(state, this.ratesAt(state, step), step?.shift ?? 0)) return outcome;
        this.hasFactors = true;
        earlier = [];
      }
      const correction = system.findResidual(state, this.ratesAt(state, step), system.vector());
      system.factors.solve(correction);
      yield;

      const weights = weightsOf(system, state, this.least);
      const share = (of: Float64Array) => weightedDot(weights, correction, of) / weightedDot(weights, of, of);
      for (let n = 1; n < earlier.length; n++) addScaled(correction, share(earlier[n - 1]), earlier[n]);
      const last = earlier.at(-1);
      const contraction = last
        ? Math.sqrt(weightedDot(weights, correction, correction) / weightedDot(weights, last, last))
        : 0;
      if (last && contraction < SLOW) addScaled(correction, 1 / (1 - share(last)) - 1, correction);
      const size = Math.sqrt(weightedDot(weights, correction, correction));
      if (!(size <= tolerance) && !(contraction < SLOW && size < Infinity)) {
        this.hasFactors = false;
        if (isFresh) return outcome;
        continue;
      }

      const isCut = this.shorten(correction);
      addScaled(state, -1, correction);
      this.correction = correction;
      outcome.history.push(size);
      earlier.push(correction);
      if (isCut || earlier.length > MOST_UPDATES) this.hasFactors = false;
      if (size <= tolerance) return { ...outcome, converged: true };
      if (isFresh && size > 1.5 * least) return outcome;
      if (isFresh) least = Math.min(least, size);
    }
  }
}
