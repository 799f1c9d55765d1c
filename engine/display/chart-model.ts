/** From a plot's description and its table to what is drawn. Every number here is in the study's units. */
import type { Measurement, Plot, PlotCurve, RunRecord, Table } from '../study/run-record.ts';
import { axisScale, barScale, fitsAxis, type AxisScale } from './axis-scale.ts';

export interface CurveModel {
  curve: PlotCurve;
  hidden: boolean;
  values: number[];
  errors?: number[];
  /** The values less and plus their errors. */
  band?: [number[], number[]];
  average?: Measurement;
}

export interface ChartModel {
  /** Ascending. */
  x: number[];
  /** One more than `x`. Set when a curve is a histogram. */
  binEdges?: number[];
  /** From the back to the front. */
  curves: CurveModel[];
  averageFrom: number;
  xScale: AxisScale;
  yScale: AxisScale;
  /** How many points have no place on the axes: not finite, or not positive on a logarithmic one. */
  omitted: number;
}

export const isEmpty = (table: Table): boolean => Object.values(table).every((column) => column.length === 0);

/** Whether a curve's values are drawn one by one, each with its own error bar. */
export const standsAlone = ({ style }: PlotCurve): boolean => style === 'bars' || style === 'points';

/** Halfway between the centres, as the axis measures it. A lone bin is given unit width. */
function binEdgesOf(centres: number[], log = false): number[] {
  if (log) return binEdgesOf(centres.map(Math.log10)).map((edge) => 10 ** edge);
  if (centres.length < 2) return centres.flatMap((centre) => [centre - 0.5, centre + 0.5]);
  const inner = centres.slice(1).map((centre, bin) => (centres[bin] + centre) / 2);
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[inner.length] - inner[inner.length - 1]];
}

export function missingColumns(plot: Plot, table: Table): string[] {
  const names = [plot.x.column, ...plot.curves.flatMap(({ column, errorColumn }) => [column, errorColumn ?? column])];
  return [...new Set(names)].filter((name) => !Object.hasOwn(table, name));
}

function drawableRows(plot: Plot, x: number[]): number[] {
  const rows: number[] = [];
  for (let row = 0; row < x.length; row++) if (fitsAxis(plot.x, x[row])) rows.push(row);
  return rows.toSorted((a, b) => x[a] - x[b]);
}

export function chartModel(
  plot: Plot,
  table: Table,
  { summary, averageFrom }: Pick<RunRecord, 'summary' | 'averageFrom'>,
  hiddenColumns: readonly string[] = [],
): ChartModel {
  const rows = drawableRows(plot, table[plot.x.column]);
  // JSON carries a missing number as null, which arithmetic would take for zero.
  const column = (name: string) => rows.map((row) => table[name][row] ?? NaN);
  const x = column(plot.x.column);

  const layer = ({ style }: PlotCurve) => Number(style !== 'trace');
  const curves = plot.curves
    .toSorted((a, b) => layer(a) - layer(b))
    .map((curve): CurveModel => {
      const values = column(curve.column);
      const errors = curve.errorColumn === undefined ? undefined : column(curve.errorColumn);
      const average: Measurement | undefined = curve.average === undefined ? undefined : summary[curve.average];
      return {
        curve,
        hidden: hiddenColumns.includes(curve.column),
        values,
        errors,
        band: errors && [values.map((value, i) => value - errors[i]), values.map((value, i) => value + errors[i])],
        average: average && Number.isFinite(average.value) ? average : undefined,
      };
    });

  const shown = curves.filter(({ hidden }) => !hidden);
  const heights = shown.flatMap(({ values, band, average }) => [
    values,
    // On a logarithmic axis a band that nearly reaches zero would squeeze the curve into a corner.
    ...(band?.slice(plot.y.log ? 1 : 0) ?? []),
    average ? [average.value, average.value - average.error, average.value + average.error] : [],
  ]);
  const omittedRows = table[plot.x.column].length - rows.length;
  const omittedOf = (values: number[]) => values.reduce((sum, value) => sum + Number(!fitsAxis(plot.y, value)), 0);
  const hasBars = plot.curves.some(({ style }) => style === 'bars');
  const binEdges = hasBars ? binEdgesOf(x, plot.x.log) : undefined;
  const hasPoints = plot.curves.some(({ style }) => style === 'points');
  return {
    x,
    binEdges,
    curves,
    averageFrom,
    xScale: axisScale(plot.x, [binEdges ?? x], hasPoints ? 0.04 : 0.01),
    yScale: hasBars ? barScale(plot.y, heights, 0.06) : axisScale(plot.y, heights, 0.06),
    omitted: shown.reduce((sum, { values }) => sum + omittedRows + omittedOf(values), 0),
  };
}
