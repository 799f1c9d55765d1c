import type { PlotAxis } from '../study/run-record.ts';
import { displayUnit, unitFor, type DisplayUnit } from './numbers.ts';
import { linearTicks, logTicks, type Tick } from './ticks.ts';

export type Interval = [number, number];

/** The ends of an axis, in the study's units. One that is left out follows the data. */
export interface Limits {
  low?: number;
  high?: number;
}

/**
 * Maps values to the coordinates that uPlot is given. uPlot loses its ticks and its zoom on very small numbers, so it
 * only ever sees linear axes of ordinary size: values in a display unit, or their logarithms.
 */
export interface AxisScale {
  title: string;
  /** That of the numbers along it. */
  unit: DisplayUnit;
  /** The range that shows all the data, in plot coordinates. */
  whole: Interval;
  /** Null where a value has no place on the axis. */
  toPlot: (value: number) => number | null;
  fromPlot: (coordinate: number) => number;
  ticks: (low: number, high: number, intervals: number) => Tick[];
}

/** What is seen of an axis under a zoom, in plot coordinates. */
export function rangeOf(scale: AxisScale, zoom: Interval | undefined): Interval {
  const [low, high] = zoom?.map(scale.toPlot) ?? [null, null];
  return low === null || high === null ? scale.whole : [low, high];
}

export const fitsAxis = (axis: PlotAxis, value: number): boolean => Number.isFinite(value) && (!axis.log || value > 0);

function extentOf(axis: PlotAxis, columns: number[][]): Interval {
  let low = Infinity;
  let high = -Infinity;
  for (const column of columns) {
    for (const value of column) {
      if (!fitsAxis(axis, value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : [axis.log ? 1 : 0, 1];
}

function padded([low, high]: Interval, margin: number, whenFlat: number): Interval {
  // Less than this is the tolerance of a solver, and must not fill a plot.
  const flat = high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high));
  const pad = flat ? whenFlat : margin * (high - low);
  return [low - pad, high + pad];
}

/** A long title may wrap, but not within its unit. */
const titleOf = (label: string, unit: string): string =>
  unit ? `${label} (${unit.replaceAll(' ', '\u00a0')})` : label;

/** Takes a prefix only where that spares all the numbers their powers of ten: pN, for a few decades of small forces. */
function logUnit([low, high]: Interval, unit: string): DisplayUnit {
  const isPlain = ({ factor }: DisplayUnit) => low / factor >= 1e-3 && high / factor < 1e5;
  const own = { factor: 1, unit };
  return [own, unitFor(high, unit), unitFor(low, unit)].find(isPlain) ?? own;
}

/** `whole` with the ends that are given, in plot coordinates. Where one lies past all the data, the other goes with it. */
function limited(whole: Interval, [low, high]: (number | null)[]): Interval {
  const span = whole[1] - whole[0];
  if (low !== null) return [low, high ?? (whole[1] > low ? whole[1] : low + span)];
  return high === null ? whole : [whole[0] < high ? whole[0] : high - span, high];
}

/** The scale that holds every value of `columns`, with a `margin` at each end as a share of their span, or else ends at its `limits`. */
export function axisScale(axis: PlotAxis, columns: number[][], margin: number, limits: Limits = {}): AxisScale {
  const [low, high] = extentOf(axis, columns);
  const ends = [limits.low ?? NaN, limits.high ?? NaN];
  if (axis.log) {
    const unit = logUnit([low, high], axis.unit);
    const logOf = (value: number) => Math.log10(value / unit.factor);
    const toPlot = (value: number) => (fitsAxis(axis, value) ? logOf(value) : null);
    return {
      title: titleOf(axis.label, unit.unit),
      unit,
      whole: limited(padded([logOf(low), logOf(high)], margin, 0.5), ends.map(toPlot)),
      toPlot,
      fromPlot: (coordinate) => 10 ** coordinate * unit.factor,
      ticks: logTicks,
    };
  }
  const magnitude = Math.max(Math.abs(limits.low ?? low), Math.abs(limits.high ?? high));
  const unit = displayUnit(magnitude, axis.unit);
  const { factor } = unit;
  const toPlot = (value: number) => (fitsAxis(axis, value) ? value / factor : null);
  const whole = padded([low / factor, high / factor], margin, magnitude ? (0.1 * magnitude) / factor : 1);
  return {
    title: titleOf(axis.label, unit.unit),
    unit,
    whole: limited(whole, ends.map(toPlot)),
    toPlot,
    fromPlot: (coordinate) => coordinate * factor,
    ticks: linearTicks,
  };
}

/** The same for bars, which stand on zero. */
export function barScale(axis: PlotAxis, columns: number[][], margin: number, limits: Limits = {}): AxisScale {
  const standsOnAxis = !axis.log && extentOf(axis, columns)[0] >= 0 && (limits.high ?? 1) > 0;
  return axisScale(axis, [...columns, [0]], margin, { ...limits, low: limits.low ?? (standsOnAxis ? 0 : undefined) });
}
