/** From a chart to what is drawn: its curves in order, and the scales that hold them. */
import type { PlotAxis } from '../study/run-record.ts';
import { axisScale, barScale, fitsAxis, rangeOf, type AxisScale } from './axis-scale.ts';
import type { Chart, Column, Series, Zoom } from './chart.ts';
import { chartThemes, curveColours } from './chart-theme.ts';
import { lineStyles, markers, styleDealer, type LegendPlace, type Look } from './curve-look.ts';
import { errorKeyOf } from './error-key.ts';
import { biasOf } from './measurements.ts';
import { sampleTheory } from './sample-theory.ts';

/** A series whose x ascends and has a place on its axis. */
interface OrderedSeries extends Series {
  hidden: boolean;
  /** One more than `x`. Set for a histogram. */
  binEdges?: number[];
  /** A formula of so many waves that it is drawn faint and unbroken, for the data to show through. */
  dense?: boolean;
}

export type Curve = OrderedSeries & Required<Pick<Look, 'line' | 'marker'>>;

export interface ChartModel {
  /** From the back to the front. */
  curves: Curve[];
  xScale: AxisScale;
  yScale: AxisScale;
  /** How many points have no place on the axes: not finite, or not positive on a logarithmic one. Gaps do not count. */
  omitted: number;
  zoom: Zoom;
  /** Whether a zoom or a typed range may leave data out of sight. */
  isCropped: boolean;
  legend: LegendPlace;
  titled: boolean;
  /** Whether the user wants one, or else the title and the axes leave in doubt which curve is which. */
  needsLegend: boolean;
  /** Sentences without which the curves would mislead. */
  cautions: string[];
  /** Tells the two errors apart, where both may be drawn, and says what has not settled. */
  errorKey: string;
}

/** Whether a curve's values are drawn one by one, each with its own error bar. */
export const standsAlone = ({ style }: Series): boolean => style === 'bars' || style === 'points';

export const hasOpenMark = ({ reference, results }: Series, row: number): boolean =>
  reference === true || results?.[row].unsettled !== undefined;

/** Halfway between the centres, as the axis measures it. A lone bin is given unit width. */
function binEdgesOf(centres: number[], log = false): number[] {
  if (log) return binEdgesOf(centres.map(Math.log10)).map((edge) => 10 ** edge);
  if (centres.length < 2) return centres.flatMap((centre) => [centre - 0.5, centre + 0.5]);
  const inner = centres.slice(1).map((centre, bin) => (centres[bin] + centre) / 2);
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[inner.length] - inner[inner.length - 1]];
}

/** Takes the drawable rows of any column, by ascending x. A long series is in order already, and is not copied. */
function inOrder(axis: PlotAxis, x: Column): (column: Column) => Column {
  let first = 0;
  while (first < x.length && !fitsAxis(axis, x[first])) first++;
  let row = first + 1;
  while (row < x.length && x[row] >= x[row - 1] && x[row] < Infinity) row++;
  if (row >= x.length) return (column) => (Array.isArray(column) ? column.slice(first) : column.subarray(first));
  const rows = [...x.keys()].filter((each) => fitsAxis(axis, x[each])).sort((a, b) => x[a] - x[b]);
  return (column) => rows.map((each) => column[each]);
}

/** The ends of a curve's values, bands and average, and how many values have no place. */
function heightsOf(axis: PlotAxis, { y, errors, results, average }: Series): { heights: number[]; omitted: number } {
  let low = Infinity;
  let high = -Infinity;
  let omitted = 0;
  for (let row = 0; row < y.length; row++) {
    if (fitsAxis(axis, y[row])) {
      const error = Math.max(errors && errors[row] < Infinity ? errors[row] : 0, biasOf(results?.[row]));
      // On a logarithmic axis a band that nearly reaches zero would squeeze the curve into a corner.
      low = Math.min(low, axis.log ? y[row] : y[row] - error);
      high = Math.max(high, y[row] + error);
    } else omitted++;
  }
  const level = average
    ? [-1, 0, 1].map((sign) => average.value + sign * Math.max(average.error, biasOf(average)))
    : [];
  return { heights: [low, high, ...level], omitted };
}

/** Gives each curve its line and its marker. Those that share a colour are told apart by them, unless the user has chosen. */
function styled(curves: OrderedSeries[]): Curve[] {
  const colours = curveColours(curves, chartThemes.light);
  const [dealLine, dealMarker] = [styleDealer(lineStyles), styleDealer(markers)];
  return curves.map((curve, n): Curve => {
    const { style, reference, joined, dense, look, colourKey } = curve;
    if (style === 'trace') return { ...curve, line: 'solid', marker: 'none' };
    if (style === 'bars') return { ...curve, line: 'none', marker: 'none' };
    const isMarked = style === 'points' || curve.x.length === 1;
    const line = style !== 'points' || joined ? dealLine(colours[n], Number(reference === true)) : 'none';
    const marker = isMarked ? dealMarker(colours[n], colourKey?.shape ?? 0) : 'none';
    return { ...curve, line: look?.line ?? (dense ? 'solid' : line), marker: look?.marker ?? marker };
  });
}

function ignoredLimits({ limits = {}, ...chart }: Chart): string[] {
  return (['x', 'y'] as const)
    .filter((name) => [limits[name]?.low ?? 1, limits[name]?.high ?? 1].some((end) => !fitsAxis(chart[name], end)))
    .map((name) => `The typed range of ${name} reaches zero, which a logarithmic axis cannot. Edit the plot.`);
}

export function chartModel(chart: Chart, hiddenIds: readonly string[] = chart.hidden ?? []): ChartModel {
  const layer = ({ style }: Series) => Number(style !== 'trace');
  const curves = chart.series
    .toSorted((a, b) => layer(a) - layer(b))
    .map((series): OrderedSeries => {
      const ordered = inOrder(chart.x, series.x);
      const x = ordered(series.x);
      const binEdges = series.style === 'bars' ? binEdgesOf([...x], chart.x.log) : undefined;
      const errors = series.errors && ordered(series.errors);
      const { results: given } = series;
      const results = given && Array.from(ordered([...given.keys()]), (row) => given[row]);
      return { ...series, x, y: ordered(series.y), errors, results, binEdges, hidden: hiddenIds.includes(series.id) };
    });

  const shown = curves.filter(({ hidden }) => !hidden);
  const measured = shown.map((curve) => heightsOf(chart.y, curve));
  const heights = measured.map((each) => each.heights);
  const rows = (list: Series[]) => list.reduce((sum, { id, x }) => sum + (hiddenIds.includes(id) ? 0 : x.length), 0);
  const has = (wanted: Series['style']) => curves.some(({ style }) => style === wanted);
  const ends = (shown.length > 0 ? shown : curves).map(({ x, binEdges }) => binEdges ?? [x[0], x[x.length - 1]]);
  const { zoom = {}, limits = {}, legend = 'auto', titled = false } = chart;
  const xScale = axisScale(chart.x, ends, has('points') ? 0.04 : 0.01, limits.x);
  const yScale = (has('bars') ? barScale : axisScale)(chart.y, heights, 0.06, limits.y);
  const seen = { x: rangeOf(xScale, zoom.x), y: rangeOf(yScale, zoom.y) };
  const theories = (chart.theories ?? []).map((theory) => {
    const { at: _, ...named } = theory;
    const samples = sampleTheory(theory, { x: xScale, y: yScale }, seen);
    return { ...named, reference: true, hidden: hiddenIds.includes(named.id), ...samples };
  });
  const gaps = shown.reduce((sum, curve) => sum + (curve.gaps?.x.length ?? 0), 0);
  return {
    curves: styled([...curves, ...theories]),
    xScale,
    yScale,
    omitted: rows(chart.series) - rows(curves) + measured.reduce((sum, { omitted }) => sum + omitted, 0) - gaps,
    zoom,
    isCropped: [zoom.x, zoom.y, limits.x, limits.y].some(Boolean),
    legend,
    titled,
    needsLegend:
      legend === 'auto'
        ? chart.alwaysLegend === true || curves.filter(layer).length + theories.length > 1
        : legend !== 'off',
    errorKey: errorKeyOf(shown),
    cautions: [
      ...(chart.problems ?? []),
      ...ignoredLimits(chart),
      ...theories
        .filter(({ tooFast, hidden }) => tooFast && !hidden)
        .map(({ label }) => `${label} varies too fast to be drawn here, so only its range shows. Zoom in.`),
    ],
  };
}
