/** Where a sweep's points lie along a parameter. */
import { parseQuantity } from '../study/quantity.ts';
import type { PlotAxis } from '../study/run-record.ts';
import type { SweepResults } from '../study/sweep-record.ts';
import { type Dimension, keyDimensions, unitLabel } from '../study/unit-labels.ts';

export interface SweepAxis extends PlotAxis {
  /** Of each of the parameter's values, unless it is no number. */
  numbers: (number | undefined)[];
}

/** Listed values that span more than this suit a logarithmic axis. */
export const LOG_SPAN = 30;

/** Hz is read as a rate, as the sweeps that hold values of the wrong kind read it. */
function readingOf(value: unknown): { number: number; unit: string } | undefined {
  if (typeof value === 'number') return { number: value, unit: '' };
  if (typeof value !== 'string') return undefined;
  for (const dimension of Object.keys(keyDimensions) as Dimension[]) {
    const number = parseQuantity(value, dimension);
    if (number !== undefined) return { number, unit: unitLabel(dimension, 'physical') };
  }
  return undefined;
}

/**
 * Undefined for a parameter that is no number. One with a single bad value has no `numbers` on record, and neither has
 * it a dimension, so its axis is read from the values that ran: those were sound.
 */
export function axisOf({ parameters, points }: SweepResults, along: number): SweepAxis | undefined {
  const { label, unit, log, values, numbers } = parameters[along];
  if (numbers) return { label, unit, log, numbers };
  const ran = new Set(points.flatMap(({ state, indices }) => (state === 'finished' ? indices[along] : [])));
  const readings = values.map((value, index) => (ran.has(index) ? readingOf(value) : undefined));
  const sound = readings.filter((reading) => reading !== undefined);
  if (sound.length === 0) return undefined;
  const [least, most] = [Math.min, Math.max].map((end) => end(...sound.map(({ number }) => number)));
  return {
    label,
    unit: sound[0].unit,
    log: least > 0 && most > LOG_SPAN * least,
    numbers: readings.map((reading) => reading?.number),
  };
}

/** The parameters that results can be plotted against, by their places. */
export const plottableParameters = (sweep: SweepResults): number[] =>
  [...sweep.parameters.keys()].filter((along) => axisOf(sweep, along));
