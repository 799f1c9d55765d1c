/**
 * A flow in time, by backward differences of second order (BDF2) with steps that follow their own error. Everything is
 * implicit, the stress in the momentum balance too, so neither the solvent nor the smallest element limits the step.
 */
import { totalModulus, viscosityAt } from '../../../../physics/constitutive/fluid.ts';
import { shareAt } from '../../../../physics/geometry/device/protocol.ts';
import type { NumericArray } from '../../../../study/contract.ts';
import type { System } from '../equations/system.ts';
import { finish, MOST_UPDATES, Newton, weightedDot, weightsOf } from '../newton.ts';

export interface Stepping {
  /** Of the relative error in one step. */
  tolerance: number;
  solverTolerance: number;
  longestStep: number;
  /** When a drive changes at once, in order. */
  jumps: number[];
  loadAt(time: number, released: boolean): number;
}

/** No step is short enough. */
export class Stalled extends Error {}

/** Places in `clock`. A jump is the start, or a step of a drive. */
const [TIME, STEPS, LAST_STEP, STEP_BEFORE, WANTED, JUMP_TIME, SINCE_JUMP, DISPLACEMENT, DISPLACED_BEFORE] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];
const [LOAD, RESIDUAL, ITERATIONS, HAS_FACTORS, FACTORED_SHIFT, FACTORED_LOAD, CLOCK] = [9, 10, 11, 12, 13, 14, 15];
/** Of the first step, against the quickest response of the fluid; and of a step that has collapsed, against the first. */
const [FIRST, COLLAPSED] = [0.2, 1e-4];
/** Against the unit of speed. A flow that has all but stopped is not followed to as many digits. */
export const LEAST_SPEED = 0.3;
const MOST_FACTORISATIONS = 3;

export class Stepper {
  readonly newton: Newton;
  readonly now: Float64Array;
  readonly rates: Float64Array;
  private readonly before: Float64Array;
  private readonly earlier: Float64Array;
  /** What the factors were made from, so that a resumed run has the very same. */
  private readonly factored: Float64Array[];
  private readonly clock = new Float64Array(CLOCK);
  /** The corrections of the solve that took the most. */
  private readonly longest = new Float64Array((MOST_FACTORISATIONS + 1) * (MOST_UPDATES + 1));
  private readonly stepping: Stepping;
  /** Without viscosity or inertia a jump of the drive is a jump of the strain. It is then spread over this short time. */
  private readonly ramp: number;
  private readonly firstStep: number;

  constructor(system: System, start: Float64Array, stepping: Stepping) {
    const { fluid, density } = system.problem;
    this.newton = new Newton(system);
    const stretching = Math.min(1, ...fluid.laws.map((law) => law.relaxationTime));
    this.newton.least = {
      speed: LEAST_SPEED,
      logarithm: Math.max(this.newton.least.logarithm, LEAST_SPEED * stretching),
    };
    this.stepping = stepping;
    this.now = start;
    [this.rates, this.before, this.earlier, ...this.factored] = Array.from({ length: 5 }, () => system.vector());
    this.newton.onFactor = (state, rates, shift) => {
      for (const [n, values] of [state, rates].entries()) this.factored[n].set(values);
      this.clock.set([shift, system.load], FACTORED_SHIFT);
    };
    const [viscosity, modulus] = [viscosityAt(fluid, 0), totalModulus(fluid)];
    const inertial = density > 0 ? 0.01 * Math.min(density, Math.sqrt(density / modulus)) : Infinity;
    const quickest = Math.min(
      stepping.longestStep,
      inertial,
      viscosity / modulus || Infinity,
      ...fluid.laws.map((law) => law.relaxationTime),
    );
    this.ramp = viscosity === 0 && density === 0 ? stepping.tolerance * quickest : 0;
    this.firstStep = FIRST * (this.ramp / 10 || Math.sqrt(stepping.tolerance) * quickest);
  }

  get time(): number {
    return this.clock[TIME];
  }

  /** Of a bead. */
  get displacement(): number {
    return this.clock[DISPLACEMENT];
  }

  get effort() {
    return {
      steps: this.clock[STEPS],
      residual: this.clock[RESIDUAL],
      history: [...this.longest.subarray(0, this.clock[ITERATIONS])],
    };
  }

  private setLoad(time: number): void {
    const { clock, stepping, ramp } = this;
    const released = clock[JUMP_TIME] > 0;
    const share = ramp > 0 ? Math.min(1, (time - clock[JUMP_TIME]) / ramp) : 1;
    const [from, to] = [released ? stepping.loadAt(time, false) : 0, stepping.loadAt(time, released)];
    const eased = (first: number, last: number) =>
      first + (last - first) * share ** 3 * (10 - 15 * share + 6 * share ** 2);
    const { system } = this.newton;
    system.load = eased(from, to);
    for (const [n, { protocol }] of [...(system.problem.ports ?? []), ...(system.problem.walls ?? [])].entries()) {
      const now = shareAt(protocol, time, clock[JUMP_TIME]);
      system.shares[n] = protocol.stepAt === clock[JUMP_TIME] ? eased(1, now) : now;
    }
  }

  /** Takes up the drive, at the start or at its release. With viscosity and no inertia the velocity follows at once. */
  jump(): void {
    const { clock, newton, now } = this;
    const { system } = newton;
    clock.set([this.firstStep, this.time, 0], WANTED);
    this.setLoad(this.time);
    if (system.problem.density === 0 && this.ramp === 0) {
      // In a step this short the polymer stays as it is. A thinning viscosity is reached by way of weaker drives.
      const [shift, load] = [1e8 / this.firstStep, system.load];
      const frozen = { shift, offset: now.map((value) => -shift * value) };
      for (const halvings of system.problem.fluid.inelastic.length > 0 ? [12, 10, 8, 6, 5, 4, 3, 2, 1, 0] : [0]) {
        system.load = load / 2 ** halvings;
        newton.hasFactors = false;
        if (!finish(newton.solve(now, this.stepping.solverTolerance, 20, frozen)).converged) throw new Stalled();
      }
    }
    newton.hasFactors = false;
    this.keep();
  }

  /** One step, sized so that a whole number of them ends at `until`. */
  stepTowards(until: number): void {
    const { clock, stepping } = this;
    const releaseAt = stepping.jumps.find((time) => time > clock[JUMP_TIME]) ?? Infinity;
    if (this.time >= releaseAt) return this.jump();
    const rampEnd = clock[JUMP_TIME] + this.ramp;
    // A sample that is at the release but for rounding leaves no step between the two.
    const end = Math.min(
      Math.abs(until / releaseAt - 1) < 1e-9 ? Infinity : until,
      releaseAt,
      this.time < rampEnd ? rampEnd : Infinity,
    );
    for (;;) {
      if (!(clock[WANTED] > COLLAPSED * this.firstStep)) throw new Stalled();
      const count = Math.ceil((end - this.time) / Math.min(clock[WANTED], stepping.longestStep) - 1e-9) || 1;
      if (this.attempt(count === 1 ? end : this.time + (end - this.time) / count)) break;
    }
    if (this.time === rampEnd) clock[SINCE_JUMP] = 0;
  }

  private attempt(end: number): boolean {
    const { clock, newton, now, before, earlier, stepping } = this;
    const [step, last, past] = [end - this.time, clock[LAST_STEP], clock[STEP_BEFORE]];
    // The state before a jump is nothing to go by, so the first two steps are Euler's.
    const ratio = clock[SINCE_JUMP] > 1 ? step / last : 0;
    const [shift, back, farther] = [(1 + 2 * ratio) / (1 + ratio), 1 + ratio, ratio ** 2 / (1 + ratio)].map(
      (part) => part / step,
    );
    const bend = clock[SINCE_JUMP] > 2 ? (step * (step + last)) / (last + past) : 0;
    const guess = now.map((value, n) => {
      const slope = ratio > 0 ? (value - before[n]) / last : 0;
      return value + step * slope + (bend > 0 ? bend * (slope - (before[n] - earlier[n]) / past) : 0);
    });
    const [next, offset] = [guess.slice(), now.map((value, n) => farther * before[n] - back * value)];

    this.setLoad(end);
    newton.hasFactors &&= Math.abs(Math.log(shift / clock[FACTORED_SHIFT])) < 0.8;
    const tolerance = Math.max(stepping.solverTolerance, 0.03 * stepping.tolerance);
    const { converged, history } = finish(newton.solve(next, tolerance, MOST_FACTORISATIONS, { shift, offset }));
    // Milne's device: the error is a known share of the distance from the parabola through the last three states.
    const error = converged ? (bend > 0 ? this.distance(next, guess) / (shift * (step + last + past)) : 0) : Infinity;
    clock[WANTED] = step * Math.min(2, Math.max(0.25, 0.9 * Math.cbrt(stepping.tolerance / error)));
    if (!converged) newton.hasFactors = false;
    if (error > 2 * stepping.tolerance) return false;

    earlier.set(before);
    before.set(now);
    now.set(next);
    for (let n = 0; n < now.length; n++) this.rates[n] = shift * now[n] + offset[n];
    const speed = newton.system.problem.bead ? now[newton.system.unknowns.beadSpeed] : 0;
    clock.set(
      [(speed + back * clock[DISPLACEMENT] - farther * clock[DISPLACED_BEFORE]) / shift, clock[DISPLACEMENT]],
      DISPLACEMENT,
    );
    clock.set([end, clock[STEPS] + 1, step, last], TIME);
    clock[SINCE_JUMP]++;
    clock[RESIDUAL] = Math.max(clock[RESIDUAL], history[history.length - 1]);
    if (history.length > clock[ITERATIONS]) this.longest.set(history);
    clock[ITERATIONS] = Math.max(clock[ITERATIONS], history.length);
    this.keep();
    return true;
  }

  private distance(a: Float64Array, b: Float64Array): number {
    const change = a.map((value, n) => value - b[n]);
    const weights = weightsOf(this.newton.system, a, this.newton.least);
    // With no viscosity the velocity is only the rate of the strain, and is no smoother than a difference of it.
    if (this.ramp > 0)
      for (const field of this.newton.system.unknowns.velocity) for (const unknown of field) weights[unknown] = 0;
    return Math.sqrt(weightedDot(weights, change, change));
  }

  private keep(): void {
    const { clock, newton } = this;
    clock[LOAD] = newton.system.load;
    clock[HAS_FACTORS] = Number(newton.hasFactors);
  }

  state(): Record<string, NumericArray> {
    const { clock, now, before, earlier, rates, factored } = this;
    return {
      clock,
      now,
      before,
      earlier,
      rates,
      factoredState: factored[0],
      factoredRates: factored[1],
      longest: this.longest,
    };
  }

  restored(): void {
    const { clock, newton, factored } = this;
    this.setLoad(this.time);
    newton.system.load = clock[FACTORED_LOAD];
    newton.hasFactors =
      clock[HAS_FACTORS] === 1 && newton.system.factor(factored[0], factored[1], clock[FACTORED_SHIFT]);
    newton.system.load = clock[LOAD];
  }
}
