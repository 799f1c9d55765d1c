/** How far a run has come, over stages whose number is not known beforehand. */
import type { Plan } from '../study/contract.ts';
import type { RunEvent } from '../study/run-record.ts';

/** What has been done: as a share of the bar, and in the seconds that the plans foretold. */
export interface Spent {
  share: number;
  seconds: number;
}

/** `done` and `left` are work, in any one unit. */
export interface Position {
  step: number;
  steps: number;
  stage?: string;
  inTicks?: true;
  done: number;
  left: number;
}

export const STEPS_OF_STAGES = 1000;

/** No stage takes more of what is left of the bar, since another may always follow. */
const MOST_OF_THE_REST = 0.9;
const FIRST_OF_SEVERAL = 0.1;

/** The study's plan foretells the whole run. With no accuracy to refine for, its first stage may well be all of that. */
export function secondsOfStage(whole: Plan, stage?: Plan): number {
  const seconds = stage
    ? stage.estimate.seconds
    : (whole.estimate.firstStageShare ?? (whole.stage && whole.accuracy ? FIRST_OF_SEVERAL : 1)) *
      whole.estimate.seconds;
  return Math.max(seconds, 1e-6);
}

/** Once `fraction` of a stage of `seconds` is done too. */
export function spend(whole: Plan, before: Spent | undefined, seconds: number, fraction: number): Spent {
  const { share = 0, seconds: earlier = 0 } = before ?? {};
  const ofTheRest = Math.min(MOST_OF_THE_REST, seconds / Math.max(seconds, whole.estimate.seconds - earlier));
  return { share: share + (1 - share) * ofTheRest * fraction, seconds: earlier + seconds * fraction };
}

interface Mark {
  done: number;
  seconds: number;
}

/** Turns positions into events that never go back, with the time left at the pace so far. */
export class ProgressMeter {
  private start: Mark;
  /** When the work last moved on. A stage that cannot say how far it has come moves it only as it ends. */
  private latest: Mark;
  private step = 0;
  private steps?: number;
  /** When the forecast says that the run ends. It stands until there is a pace. */
  private endsAt?: number;

  constructor({ done }: Position, forecast?: number) {
    this.start = { done, seconds: performance.now() / 1000 };
    this.endsAt = forecast && this.start.seconds + forecast;
    this.latest = this.start;
  }

  read({ step, steps, stage, inTicks, done, left }: Position): RunEvent {
    const now = { done, seconds: performance.now() / 1000 };
    // A run of one stage that goes on to another counts in other units from then on.
    if (steps !== (this.steps ?? steps)) [this.start, this.step] = [now, 0];
    this.steps = steps;
    if (done !== this.latest.done) this.latest = now;
    // The pace is taken from the first step on, and not from the preparation before it.
    if (done <= this.start.done) this.start = now;
    const seconds = this.latest.seconds - this.start.seconds;
    const hasPace = seconds >= 0.5;
    if (hasPace) this.endsAt = undefined;
    const foreseen = hasPace
      ? (seconds * left) / (done - this.start.done) - (now.seconds - this.latest.seconds)
      : (this.endsAt ?? 0) - now.seconds;
    this.step = Math.max(this.step, step);
    const secondsLeft = foreseen < 0 ? null : foreseen;
    return {
      type: 'progress',
      step: this.step,
      steps,
      secondsLeft,
      ...(stage && { stage }),
      ...(inTicks && { inTicks }),
    };
  }
}
