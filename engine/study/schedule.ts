import { refuse } from './problem.ts';
import type { Quantity } from './quantity.ts';
import type { Figure } from './run-record.ts';
import type { Scale } from './scale.ts';

/** When things happen in a run, in steps. */
export interface Schedule {
  steps: number;
  /** One step, in the study's unit of time. */
  stepTime: number;
  /** Samples after this step are averaged. */
  averageFrom: number;
  sampleEvery: number;
  /** Frames after the one at the start. With none, that one is left out too. */
  frames: number;
  /** Set where the steps only mark out the work, and are not time steps of the solver. Nobody is shown their number. */
  inTicks?: true;
}

const MOST_STEPS = 1e12;
const MOST_SAMPLES = 1e6;
const USUAL = { samples: 4000, frames: 50, frameBytes: 1e9 };

/** The samples after the one at the start. The last step always has one. */
export const sampleCount = ({ steps, sampleEvery }: Pick<Schedule, 'steps' | 'sampleEvery'>): number =>
  Math.ceil(steps / sampleEvery);

export const stepOfSample = (schedule: Schedule, sample: number): number =>
  Math.min(sample * schedule.sampleEvery, schedule.steps);

/** Frames fall on samples, as evenly as they can. Work that has no time has one, at its end. */
export const stepOfFrame = (schedule: Schedule, frame: number): number =>
  schedule.stepTime === 0
    ? schedule.steps
    : stepOfSample(schedule, Math.round((frame * sampleCount(schedule)) / schedule.frames));

/** Work that has no time, in a number of steps. */
export const timeless = (steps: number, frames = 0): Schedule => ({
  steps,
  stepTime: 0,
  averageFrom: 0,
  sampleEvery: 1,
  frames,
  inTicks: true,
});

interface Asked {
  time: { duration: Quantity; averageFrom?: Quantity };
  output: { sampleEvery?: Quantity; frames?: number };
}

/** `scale` has the step as its unit of time, and `settlingSteps` is the slowest relaxation time. */
export function planSchedule(
  { time, output }: Asked,
  scale: Scale,
  settlingSteps: number,
  frameBytes: number,
): { schedule: Schedule; choices: Record<string, Figure> } {
  const inSteps = (given?: Quantity) => (given === undefined ? undefined : Math.round(scale.toSolver('time', given)));
  const span = (steps: number) => scale.text('time', steps);
  const steps = Math.round(scale.toSolver('time', time.duration));
  if (steps < 2) refuse('time.duration', `is under two steps. Use ${span(2)} or more.`);
  if (steps > MOST_STEPS) refuse('time.duration', `needs over 10¹² steps. Use ${span(MOST_STEPS)} or less.`);

  const averageFrom =
    inSteps(time.averageFrom) ?? Math.floor(Math.min(Math.max(5 * settlingSteps, steps / 10), steps / 2));
  if (averageFrom > steps - 2) {
    refuse(
      'time.averageFrom',
      `leaves nothing to average before the run ends at ${span(steps)}. Start earlier, or lengthen time.duration.`,
    );
  }
  // A sample costs about as much as a step, so they are kept 20 steps apart unless that leaves too few to average.
  const window = steps - averageFrom;
  const sampleEvery =
    inSteps(output.sampleEvery) ??
    Math.ceil(Math.max(Math.min(Math.max(steps / USUAL.samples, 20), window / 200), steps / MOST_SAMPLES));
  const samples = sampleCount({ steps, sampleEvery });
  if (samples > MOST_SAMPLES) {
    refuse(
      'output.sampleEvery',
      `gives over a million samples, or is under one step. Use ${span(Math.ceil(steps / MOST_SAMPLES))} or more.`,
    );
  }
  if (2 * sampleEvery > window) {
    refuse(
      output.sampleEvery === undefined ? 'time.averageFrom' : 'output.sampleEvery',
      `leaves under two samples to average. Sample every ${span(Math.floor(window / 2))} or less, or average from earlier.`,
    );
  }
  const frames =
    output.frames ?? Math.max(1, Math.min(USUAL.frames, samples, Math.floor(USUAL.frameBytes / frameBytes) - 1));
  if (frames > samples)
    refuse('output.frames', `is more than the run's ${samples} samples. Use fewer frames, or sample more often.`);

  const choices: Record<string, Figure> = {};
  if (time.averageFrom === undefined) choices['time.averageFrom'] = scale.figure('Average from', 'time', averageFrom);
  if (output.sampleEvery === undefined)
    choices['output.sampleEvery'] = scale.figure('Sample every', 'time', sampleEvery);
  if (output.frames === undefined) choices['output.frames'] = scale.figure('Frames', 'number', frames);
  return { schedule: { steps, stepTime: scale.toStudy('time', 1), averageFrom, sampleEvery, frames }, choices };
}
