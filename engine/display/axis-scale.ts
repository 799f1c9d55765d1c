import type { PlotAxis } from '../study/run-record.ts';
import { displayUnit } from './numbers.ts';
import { linearTicks, logTicks, type Tick } from './ticks.ts';

export type Interval = [number, number];

/**
 * Maps values to the coordinates that uPlot is given. uPlot loses its ticks and its zoom on very small numbers, so it
 * only ever sees linear axes of ordinary size: values in a display unit, or their logarithms.
 */
export interface AxisScale {
  title: string;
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

/** The scale that holds every value of `columns`, with a `margin` at each end as a share of their span. */
export function axisScale(axis: PlotAxis, columns: number[][], margin: number): AxisScale {
  const [low, high] = extentOf(axis, columns);
  if (axis.log) {
    return {
      title: titleOf(axis.label, axis.unit),
      whole: padded([Math.log10(low), Math.log10(high)], margin, 0.5),
      toPlot: (value) => (fitsAxis(axis, value) ? Math.log10(value) : null),
      fromPlot: (coordinate) => 10 ** coordinate,
      ticks: logTicks,
    };
  }
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const { factor, unit } = displayUnit(magnitude, axis.unit);
  return {
    title: titleOf(axis.label, unit),
    whole: padded([low / factor, high / factor], margin, magnitude ? (0.1 * magnitude) / factor : 1),
    toPlot: (value) => (fitsAxis(axis, value) ? value / factor : null),
    fromPlot: (coordinate) => coordinate * factor,
    ticks: linearTicks,
  };
}

/** The same for bars, which stand on zero. */
export function barScale(axis: PlotAxis, columns: number[][], margin: number): AxisScale {
  const scale = axisScale(axis, [...columns, [0]], margin);
  const standsOnAxis = !axis.log && extentOf(axis, columns)[0] >= 0;
  return standsOnAxis ? { ...scale, whole: [0, scale.whole[1]] } : scale;
}
