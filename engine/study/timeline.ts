import { refuse } from './problem.ts';
import type { Quantity } from './quantity.ts';
import type { Figure } from './run-record.ts';
import type { Scale } from './scale.ts';
import type { Schedule } from './schedule.ts';

export interface Timeline {
  schedule: Schedule;
  choices: Record<string, Figure>;
}

interface Asked {
  time: { duration: Quantity; averageFrom?: Quantity };
  output: { sampleEvery?: Quantity; frames?: number };
}

interface Usual {
  samples: number;
  /** The part of the run, at its end, that is averaged. Absent where nothing is. */
  averagedShare?: number;
  /** Absent where there are no frames. */
  frameBytes?: number;
  /** Points at which the run can be cancelled or saved, whatever steps the solver takes between them. */
  ticks: number;
}

const MOST_SAMPLES = 1e6;
const [USUAL_FRAMES, USUAL_FRAME_BYTES] = [40, 1e9];

/** The schedule of a solver that chooses its own steps. `scale` has the study's unit of time. */
export function planTimeline({ time, output }: Asked, scale: Scale, usual: Usual): Timeline {
  const choices: Record<string, Figure> = {};
  const duration = scale.toSolver('time', time.duration);
  const samples =
    output.sampleEvery === undefined
      ? Math.min(usual.samples, MOST_SAMPLES)
      : Math.round(duration / scale.toSolver('time', output.sampleEvery));
  if (samples < 2 || samples > MOST_SAMPLES) {
    const range = `${scale.text('time', duration / MOST_SAMPLES)} to ${scale.text('time', duration / 2)}`;
    refuse('output.sampleEvery', `must give between two and a million samples. Use ${range}.`);
  }
  if (output.sampleEvery === undefined)
    choices['output.sampleEvery'] = scale.figure('Sample every', 'time', duration / samples);
  const sampleEvery = Math.ceil(usual.ticks / samples);
  const steps = samples * sampleEvery;
  const stepTime = duration / steps;

  let averageFrom = 0;
  if (time.averageFrom !== undefined) {
    averageFrom = Math.round(scale.toSolver('time', time.averageFrom) / stepTime);
    if (averageFrom >= steps - sampleEvery)
      refuse('time.averageFrom', 'leaves under two samples to average. Start earlier, or lengthen time.duration.');
  } else if (usual.averagedShare !== undefined) {
    averageFrom = (samples - Math.max(2, Math.ceil(usual.averagedShare * samples))) * sampleEvery;
    choices['time.averageFrom'] = scale.figure('Average from', 'time', averageFrom * stepTime);
  }

  let frames = 0;
  if (usual.frameBytes !== undefined) {
    const affordable = Math.max(1, Math.floor(USUAL_FRAME_BYTES / usual.frameBytes) - 1);
    frames = output.frames ?? Math.min(USUAL_FRAMES, samples, affordable);
    if (frames > samples)
      refuse('output.frames', `is more than the run's ${samples} samples. Use fewer frames, or sample more often.`);
    if (output.frames === undefined) choices['output.frames'] = scale.figure('Frames', 'number', frames);
  }
  return { schedule: { steps, stepTime, averageFrom, sampleEvery, frames, inTicks: true }, choices };
}
