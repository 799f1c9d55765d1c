/** What is done to a run's fields before they are drawn. */
import { z } from 'zod';
import { formatNumber, formatQuantity } from '../../../engine/display/numbers.ts';
import type { RunRecord } from '../../../engine/study/run-record.ts';

export const MOST_SMOOTHING = 8;

export const treatmentSchema = z.object({
  /** Times. It begins where the run's own averages do, and ends at the frame that is shown, unless they are given. */
  window: z.object({ from: z.number().nullable(), to: z.number().nullable() }).nullable().catch(null),
  averagedAlong: z.array(z.literal([0, 1, 2])).catch([]),
  /** The standard deviation of a Gaussian, in cells. */
  smoothing: z.number().min(0).max(MOST_SMOOTHING).catch(0),
  /** The `base` flow is the mean along all uniform axes. */
  less: z.enum(['nothing', 'base', 'first']).catch('nothing'),
  /** What the velocity is seen from. A sliding wall gives its own velocity. */
  observer: z
    .union([z.enum(['stored', 'fluid', 'chain']), z.tuple([z.number(), z.number(), z.number()])])
    .catch('stored'),
});
export type Treatment = z.infer<typeof treatmentSchema>;

export const untreated: Treatment = treatmentSchema.parse({});

export type Timeline = Pick<RunRecord, 'frames' | 'averageFrom' | 'timeUnit'> & { fieldsAveraged: boolean };

/**
 * The first and last frames of a window. A frame that is itself an average counts if it lies within it, and the run's
 * start is left out of those. A window that holds no frame gives its last one alone.
 */
export function framesWithin(window: Treatment['window'], run: Timeline, index: number): [number, number] {
  const { frames, averageFrom, fieldsAveraged } = run;
  if (!window) return [index, index];
  const [rounding, end] = [1e-9 * frames[frames.length - 1].time, window.to ?? frames[index].time];
  const last =
    window.to === null
      ? index
      : Math.max(
          0,
          frames.findLastIndex(({ time }) => time <= end + rounding),
        );
  const found = frames.findIndex(({ time }) => time >= (window.from ?? averageFrom) - rounding);
  return [found < 0 ? last : Math.min(last, found + Number(fieldsAveraged)), last];
}

/** Empty for a single instant that is the one shown. */
export function windowInWords([first, last]: number[], run: Timeline, index: number): string {
  const { frames, timeUnit, fieldsAveraged } = run;
  const time = (frame: number) => formatQuantity(frames[frame].time, timeUnit, 6);
  if (fieldsAveraged && first > 0) return `Averaged from t = ${time(first - 1)} to ${time(last)}`;
  if (first < last)
    return `Mean of ${formatNumber(last - first + 1, 9)} frames, from t = ${time(first)} to ${time(last)}`;
  return last === index ? '' : `Fields at t = ${time(last)}`;
}
