/**
 * Follows the steady state as its drive grows from rest. A bead is followed by its speed, even where the study gives its
 * force, since the speed leaps at take-off and the force does not.
 */
import { addScaled } from '../../../../numerics/vectors.ts';
import { type Newton, type Outcome, weightedDot, weightsOf, type Work } from '../newton.ts';
import { nonlinearityOf, STOKES_DRAG } from '../problem.ts';
import { relax } from './relax.ts';
import { splitViscosityOf } from '../split-viscosity.ts';

/** The Weissenberg numbers at which it stops, from 1 to 10 and likewise in each later decade. Under 1 they are tenths. */
const STOPS = [1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
/** As shares of the load: the shortest step, and the leap that is tried when that fails. */
const [SHORTEST, LEAP] = [0.015, 0.1];
/** The relative size of the push off an unstable state. */
const PUSH = 0.02;
const MOST_FACTORISATIONS = 5;

function stopAfter(number: number): number {
  if (number < 0.999) return Math.floor(10 * number + 1.001) / 10;
  const decade = 10 ** Math.floor(Math.log10(number) + 1e-6);
  return decade * (STOPS.find((stop) => stop > (1.001 * number) / decade) ?? 12);
}

export class Continuation {
  /** The load of the state that has been reached. Under a force, it is the bead's speed. */
  load: number;
  arrived = false;
  outcome: Outcome = { converged: false, history: [], factorisations: 0 };
  readonly newton: Newton;
  readonly state: Float64Array;
  private readonly tolerance: number;
  private readonly byForce: boolean;
  private before?: { load: number; state: Float64Array };
  private stride = Infinity;

  constructor(newton: Newton, state: Float64Array, load: number, tolerance: number) {
    this.newton = newton;
    this.state = state;
    this.load = load;
    this.tolerance = tolerance;
    this.byForce = newton.system.problem.bead === 'force';
  }

  /** Sets the equations to a load on the way, or to the study's own drive. */
  drive(load: number, isOwn: boolean): void {
    const { system } = this.newton;
    if (this.byForce) system.prescribe(isOwn ? 'force' : 'speed');
    if (this.byForce && isOwn) this.newton.hasFactors = false;
    system.load = isOwn ? 1 : load;
    this.newton.least = { ...this.newton.least, speed: load };
    system.splitViscosity = splitViscosityOf(system.problem.fluid, load || 1);
  }

  /** The share of the study's drive that the state bears. */
  get progress(): number {
    const { system } = this.newton;
    if (this.arrived || !this.byForce || this.load === 0) return this.arrived ? 1 : this.load;
    system.findResidual(this.state, undefined, system.vector());
    return system.reactions[system.unknowns.beadSpeed] / STOKES_DRAG;
  }

  /** Solves from a guess. If that fails, the state and the equations stay as they were. */
  *reach(guess: Float64Array, load: number, isOwn: boolean): Work<boolean> {
    const { newton, state } = this;
    this.drive(load, isOwn);
    const outcome = yield* newton.solve(
      guess,
      isOwn ? this.tolerance : Math.max(this.tolerance, 1e-5),
      MOST_FACTORISATIONS,
    );
    if (!outcome.converged) {
      return this.stay();
    }
    if (load !== this.load) this.before = { load: this.load, state: state.slice() };
    state.set(guess);
    this.load = this.byForce ? state[newton.system.unknowns.beadSpeed] : load;
    this.arrived = isOwn;
    this.outcome = outcome;
    return true;
  }

  /** The same by way of a flow in time, for a guess that is too far for Newton's method. */
  *settle(guess: Float64Array, load: number, isOwn: boolean): Work<boolean> {
    this.drive(load, isOwn);
    if (yield* relax(this.newton, guess, 0.3 / load, this.tolerance)) return yield* this.reach(guess, load, isOwn);
    return this.stay();
  }

  /** Pushes an unstable state along a disturbance that grows. True if it then settles on another, which is taken up. */
  *leave(disturbance: Float64Array, growth: number): Work<boolean> {
    const { newton, state } = this;
    const [weights, pushed] = [weightsOf(newton.system, state), state.slice()];
    addScaled(pushed, PUSH / Math.sqrt(weightedDot(weights, disturbance, disturbance)), disturbance);
    if (!(yield* relax(newton, pushed, 0.5 / growth, this.tolerance))) return false;
    const change = pushed.map((value, n) => value - state[n]);
    return weightedDot(weights, change, change) > (PUSH / 20) ** 2 && (yield* this.reach(pushed, this.load, true));
  }

  private stay(): false {
    this.drive(this.load, this.arrived);
    return (this.newton.hasFactors = false);
  }

  /** Along the secant through the last two states. */
  private guessAt(load: number): Float64Array {
    const { before, state } = this;
    if (!before) return state.slice();
    const share = (load - this.load) / (this.load - before.load);
    return state.map((value, n) => value + share * (value - before.state[n]));
  }

  /** False when no step succeeds. */
  *step(): Work<boolean> {
    const nonlinearity = nonlinearityOf(this.newton.system.problem);
    const stop = nonlinearity > 0 ? stopAfter(nonlinearity * this.load) / nonlinearity : 1;
    const [from, progress] = [this.load, this.progress];
    for (
      this.stride = Math.min(this.stride, stop - from);
      this.stride > SHORTEST * Math.max(from, stop / 4);
      this.stride /= 2
    ) {
      // From rest the force is still in proportion to the speed.
      const isOwn = (!this.byForce || from === 0) && from + this.stride > 1 - 1e-9;
      const load = isOwn ? 1 : from + this.stride;
      const kept = { state: this.state.slice(), before: this.before };
      if (!(yield* this.reach(this.guessAt(load), load, isOwn))) continue;
      const beyond = this.progress;
      if (!this.arrived && beyond >= 1) {
        const speed = from + ((load - from) * (1 - progress)) / (beyond - progress);
        if (!(yield* this.reach(this.guessAt(speed), speed, true))) {
          this.state.set(kept.state);
          [this.load, this.before] = [from, kept.before];
          this.drive(from, false);
          continue;
        }
      }
      this.stride *= 3;
      return true;
    }
    // The branch has turned back, as it does at a spurt, and on a mesh at a sharp corner. A real flow leaps to the next.
    const load = this.byForce ? (1 + LEAP) * from : Math.min(1, (1 + LEAP) * from);
    const isOwn = this.byForce ? progress * (1 + LEAP) >= 1 : load === 1;
    if (from === 0 || !(yield* this.settle(this.state.slice(), load, isOwn))) return false;
    [this.before, this.stride] = [undefined, LEAP * load];
    return true;
  }
}
