/** A wake that sheds vortices, from the series of the lift. */
import type { Named } from '../../../study/readings.ts';
import { type Report, SERIES } from '../../../study/report.ts';
import { STROUHAL_NUMBER } from './names.ts';
import { isSampled, markSettled, rangeOf } from './symmetry.ts';

/** By the radius and the mean inflow: under this no wake sheds, and none does faster. */
export const SHEDDING = { reynolds: 10, period: 3.5 };
/** Of the drag: a lift that swings by less is a disturbance, and no shedding. */
const LEAST_SWING = 1e-3;
const FEWEST = { periods: 2, samplesAPeriod: 4 };
/** How far the periods, and the swings in them, may differ in a periodic state. */
const SPREAD = { period: 0.05, swing: 0.1 };
/** The means over single periods have settled when they differ by less than these shares of their size and swing. */
const SETTLED = { size: 1e-3, swing: 0.02 };

const TIME: Named = { name: 'time', label: 'Time', dimension: 'time' };

export interface Wake {
  lift: Named;
  drag: Named;
  diameter: number;
  /** The mean inflow. */
  speed: number;
  /** The time from which the run averages. */
  from: number;
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function estimateOf(values: number[]) {
  const value = meanOf(values);
  return { value, error: Math.sqrt(meanOf(values.map((each) => (each - value) ** 2)) / (values.length - 1)) };
}

/** When the values rise through a level. */
const risesOf = (times: number[], values: number[], level: number): number[] =>
  values.flatMap((value, n) =>
    n > 0 && values[n - 1] < level && value >= level
      ? times[n] - ((times[n] - times[n - 1]) * (value - level)) / (value - values[n - 1])
      : [],
  );

const periodsOf = (rises: number[]): number[] => rises.slice(1).map((time, n) => time - rises[n]);

/** Of the straight lines through the samples, from each of the bounds to the next. */
export function meansBetween(times: number[], values: number[], bounds: number[]): number[] {
  const integrals: number[] = [];
  for (let n = 1, sum = 0; n < times.length; n++) {
    const [step, rise] = [times[n] - times[n - 1], values[n] - values[n - 1]];
    while (integrals.length < bounds.length && bounds[integrals.length] <= times[n]) {
      const part = bounds[integrals.length] - times[n - 1];
      integrals.push(sum + part * (values[n - 1] + (rise * part) / step / 2));
    }
    sum += step * (values[n - 1] + rise / 2);
  }
  return integrals.slice(1).map((integral, n) => (integral - integrals[n]) / (bounds[n + 1] - bounds[n]));
}

/** Takes each of the run's averages over whole periods, and no longer calls one unsettled that only oscillates. */
export function averageOverPeriods(report: Report, times: number[], rises: number[]): void {
  const { summary, tables, plots } = report.analysis;
  for (const { curves } of plots.filter(({ table }) => table === SERIES)) {
    const name = curves[0].average;
    if (name === undefined || !Object.hasOwn(summary, name)) continue;
    const values = tables[SERIES][name].slice(-times.length);
    const means = meansBetween(times, values, rises);
    summary[name] = { ...summary[name], ...estimateOf(means) };
    if (rangeOf(means) <= SETTLED.size * Math.abs(summary[name].value) + SETTLED.swing * rangeOf(values))
      markSettled(report, summary[name].label);
  }
}

/** Whether the periods between the `rises`, and the swings in them, are alike. */
function isRegular(times: number[], values: number[], rises: number[]): boolean {
  const [periods, level] = [periodsOf(rises), meanOf(values)];
  const squares = values.map((value) => (value - level) ** 2);
  const swings = meansBetween(times, squares, rises).map(Math.sqrt);
  return rangeOf(periods) <= SPREAD.period * meanOf(periods) && rangeOf(swings) <= SPREAD.swing * meanOf(swings);
}

/** For a flow that has no wake to go by: averages over whole periods of a quantity, if that oscillates steadily. */
export function averageIfPeriodic(report: Report, quantity: Named, from: number): void {
  const times = report.series(TIME).filter((time) => time > from);
  const values = report.series(quantity).slice(-times.length);
  const rises = risesOf(times, values, meanOf(values));
  const isFollowed = rises.length > FEWEST.periods && times.length >= 2 * FEWEST.samplesAPeriod * rises.length;
  if (isFollowed && isRegular(times, values, rises)) averageOverPeriods(report, times, rises);
}

/** Reports f D / U where the lift oscillates at a steady period and size, and says whether it does. */
export function reportShedding(report: Report, { lift, drag, diameter, speed, from }: Wake): boolean {
  if (!isSampled(report, lift)) return false;
  const [all, lifts] = [report.series(TIME), report.series(lift)];
  const times = all.filter((time) => time > from);
  if (times.length < 2) return false;
  const [values, drags] = [lifts.slice(-times.length), report.series(drag).slice(-times.length)];
  if (rangeOf(values) < LEAST_SWING * Math.abs(meanOf(drags))) return false;
  const level = meanOf(values);
  const rises = risesOf(times, values, level);
  // A short window cannot tell an oscillation from a drift, but the whole run can.
  const latest = rises.length > FEWEST.periods ? rises : risesOf(all, lifts, level).slice(-FEWEST.periods - 1);
  if (latest.length <= FEWEST.periods) return false;

  const periods = periodsOf(latest);
  // Rarer samples than one in D/U could show a false, slow oscillation.
  if (times[1] - times[0] > Math.min(diameter / speed, meanOf(periods) / FEWEST.samplesAPeriod)) {
    const often = report.scale.text('time', diameter / speed / 4);
    report.warn('output.sampleEvery', `is too long to follow the lift, which oscillates. Use ${often} or less.`);
    return false;
  }
  if (latest !== rises) {
    report.warn(
      'time.averageFrom',
      'leaves under two whole periods of the lift, which oscillates. Average for longer.',
    );
    return false;
  }
  if (!isRegular(times, values, rises)) return false;

  const { value, error } = estimateOf(periods);
  const number = diameter / speed / value;
  report.result(STROUHAL_NUMBER, { value: number, error: (number * error) / value });
  averageOverPeriods(report, times, rises);
  return true;
}
