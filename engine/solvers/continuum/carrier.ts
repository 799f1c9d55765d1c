import type { Level } from './level.ts';
import { BODY_VELOCITIES } from './stokes/constraint-solver.ts';

/** The velocity that carries the polymer through a step, on all the levels, and that of the bodies with it. */
export class Carrier {
  /** The bodies' velocities as of the levels' `before`, and those which belong to their `carrier`. */
  readonly bodyBefore = new Float64Array(BODY_VELOCITIES);
  readonly body = new Float64Array(BODY_VELOCITIES);
  private readonly levels: Level[];
  private readonly bodyNow: Float64Array;

  constructor(levels: Level[], bodyNow: Float64Array) {
    this.levels = levels;
    this.bodyNow = bodyNow;
  }

  /** Moves a share of the way to the velocity, extrapolated by `ahead` times its last change. Returns its top speed. */
  follow(share: number, ahead: number): number {
    const { body, bodyBefore } = this;
    const weights = [1 - share, share * (1 + ahead), -share * ahead];
    const gain = Array.from(this.bodyNow, (now, n) => weights[1] * now + weights[2] * bodyBefore[n]);
    body.set(gain.map((part, n) => weights[0] * body[n] + part));
    return Math.max(...this.levels.map((level) => level.mixCarrier(weights, gain)));
  }

  /** Makes the present velocities the ones before, and leaves room for the next. */
  shift(): void {
    for (const level of this.levels) [level.velocity, level.before] = [level.before, level.velocity];
    this.bodyBefore.set(this.bodyNow);
  }

  /** How far it was from the mean of the velocities at the two ends of its step. */
  error(): number {
    const body = Array.from(this.bodyNow, (now, n) => (now + this.bodyBefore[n]) / 2);
    return Math.max(...this.levels.map((level) => level.carrierError(body)));
  }
}
