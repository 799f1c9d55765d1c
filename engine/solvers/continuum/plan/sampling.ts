import { modePaths, models } from '../../../physics/constitutive/fluid.ts';
import { refuse } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';
import { sampleCount } from '../../../study/schedule.ts';
import { planTimeline, type Timeline } from '../../../study/timeline.ts';
import { type Drive, isConstant, periodOf } from '../bead/drive.ts';
import type { ContinuumStudy } from '../schema.ts';

const USUAL_SAMPLES = 200;
const SAMPLES_A_PERIOD = { usual: 40, least: 8, ofWake: 16 };

const remedy = 'Add "time": { "duration": … }';

/** The grid finds a steady state only where the flow has no memory. */
export function requireSteady(study: ContinuumStudy, drive?: Drive): void {
  const { fluid } = study;
  if (modePaths(fluid, models).length > 0)
    refuse('time', `is missing, and on the grid polymer modes need time to respond. ${remedy}.`);
  if (fluid.density !== undefined)
    refuse('time', `is missing, and on the grid inertia needs it. ${remedy}, or remove fluid.density.`);
  requireTimeless(study, drive);
}

/** Refuses what has no meaning without a time span. */
export function requireTimeless({ output }: ContinuumStudy, drive?: Drive): void {
  if (drive && !isConstant(drive)) refuse('time', `is missing, and geometry.protocol varies in time. ${remedy}.`);
  if (output.sampleEvery !== undefined)
    refuse('output.sampleEvery', `has no meaning in a steady solve. ${remedy}, or remove this key.`);
  if ((output.frames ?? 1) > 1) refuse('output.frames', 'is more than a steady solve has. Use 0 or 1.');
}

/** Samples often enough for the drive, and averages over a part of the run that suits it. */
export function planSampling(
  { time, output }: Pick<Required<ContinuumStudy>, 'time' | 'output'>,
  scale: Scale,
  drive: Drive | undefined,
  usual: { ticks: number; frameBytes?: number; sheddingPeriod?: number },
): Timeline {
  const [duration, period] = [scale.toSolver('time', time.duration), periodOf(drive)];
  if (drive && drive.releaseAt < Infinity && drive.releaseAt >= duration)
    refuse('geometry.protocol.releaseAt', 'is not within the run. Release earlier, or lengthen time.duration.');
  const shedding = usual.sheddingPeriod ?? Infinity;
  const wanted = Math.max(
    (SAMPLES_A_PERIOD.usual * duration) / period,
    (SAMPLES_A_PERIOD.ofWake * duration) / shedding,
  );
  const samples = Math.max(USUAL_SAMPLES, Math.ceil(wanted));
  const timeline = planTimeline({ time, output }, scale, {
    ...usual,
    samples,
    averagedShare: period < Infinity ? 0.5 : shedding < Infinity ? 0.25 : 0.1,
  });
  if (period === Infinity) return timeline;

  const { steps, averageFrom } = timeline.schedule;
  if (duration * (1 - averageFrom / steps) < period * (1 - 1e-3)) {
    const key = time.averageFrom === undefined ? 'time.duration' : 'time.averageFrom';
    refuse(key, `leaves under one period of ${scale.text('time', period)} to analyse. Run for two periods or more.`);
  }
  if (duration / sampleCount(timeline.schedule) > period / SAMPLES_A_PERIOD.least) {
    const key = output.sampleEvery === undefined ? 'time.duration' : 'output.sampleEvery';
    refuse(key, `gives under ${SAMPLES_A_PERIOD.least} samples in a period of the drive. Use a shorter time.`);
  }
  return timeline;
}
