/** Which rows of a curve a screen can show. */
import { rangeOf, type AxisScale, type Interval } from './axis-scale.ts';
import type { ChartModel, Curve } from './chart-model.ts';
import type { Column } from './chart.ts';

function firstRowFrom(x: Column, value: number): number {
  let low = 0;
  let high = x.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (x[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The row nearest to a value of x, unless the curve ends well before that. */
export function nearestRow({ x }: Curve, { toPlot, whole }: AxisScale, value: number): number | undefined {
  const distance = (row: number) => Math.abs((toPlot(x[row]) ?? Infinity) - (toPlot(value) ?? 0));
  const after = firstRowFrom(x, value);
  const row = after === x.length || (after > 0 && distance(after - 1) < distance(after)) ? after - 1 : after;
  const beyond = after === 0 || after === x.length;
  return row < 0 || (beyond && distance(row) > 0.05 * (whole[1] - whole[0])) ? undefined : row;
}

/** The rows in view and one beyond each side. Of a dense curve, the lowest, the highest and a gap in each of `strips` strips. */
export function rowsInView({ x, y }: Curve, { xScale, zoom }: ChartModel, strips: number): number[] {
  const [low, high] = rangeOf(xScale, zoom.x);
  const edge = (strip: number) => firstRowFrom(x, xScale.fromPlot(low + ((high - low) * strip) / strips));
  const [first, end] = [Math.max(0, edge(0) - 1), Math.min(x.length, edge(strips) + 1)];
  if (end - first <= 2 * strips) return Array.from({ length: end - first }, (_, n) => first + n);

  const rows = new Set([first]);
  for (let strip = 0, row = edge(0); strip < strips; strip++) {
    const stop = edge(strip + 1);
    if (row >= stop) continue;
    let lowest = row;
    let highest = row;
    let gap: number | undefined;
    for (; row < stop; row++) {
      if (y[row] < y[lowest] || Number.isNaN(y[lowest])) lowest = row;
      if (y[row] > y[highest] || Number.isNaN(y[highest])) highest = row;
      if (Number.isNaN(y[row])) gap = row;
    }
    for (const kept of [lowest, highest, gap ?? lowest].sort((a, b) => a - b)) rows.add(kept);
  }
  return [...rows.add(end - 1)];
}

const MOST_MARKERS = 30;

/** Of the `rows` that are drawn, those that get a marker: all of separate points, and some along a line. */
export function markedRows({ style, marker, line }: Curve, rows: number[]): number[] {
  if (marker === 'none') return [];
  const stride = style === 'points' || line === 'none' ? 1 : Math.ceil(rows.length / MOST_MARKERS);
  return rows.filter((_, n) => n % stride === 0);
}

/** Whether a zoom or a typed range has left all the curves to one side, as it can once the data under it have changed. */
export function isZoomedPastAll(model: ChartModel): boolean {
  const { curves, xScale, yScale, zoom } = model;
  const misses = (scale: AxisScale, interval: Interval | undefined, values: number[]) => {
    const [low, high] = rangeOf(scale, interval);
    const places = values.flatMap((value) => scale.toPlot(value) ?? []);
    return places.every((place) => place < low) || places.every((place) => place > high);
  };
  const isMissed = (curve: Curve) => {
    const { x, y, binEdges, average } = curve;
    const heights = rowsInView(curve, model, 40).map((row) => y[row]);
    // A bar can cross the view with its top outside it.
    if (binEdges) return misses(xScale, zoom.x, binEdges);
    return (
      misses(xScale, zoom.x, [x[0], x[x.length - 1]]) ||
      misses(yScale, zoom.y, average ? [...heights, average.value] : heights)
    );
  };
  return model.isCropped && curves.every((curve) => curve.hidden || isMissed(curve));
}
