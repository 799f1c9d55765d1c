/** What a chart holds, whether it comes from a run, a sweep or a comparison. Every number is in the study's units. */
import type { Measurement, Plot, PlotAxis, PlotCurve, RunRecord } from '../study/run-record.ts';
import type { Interval, Limits } from './axis-scale.ts';
import { memberKey, neutralKey, quantityKey, runKey, type ColourKey } from './colour-keys.ts';
import { extrapolationSeries } from './convergence.ts';
import type { LegendPlace, Look } from './curve-look.ts';

export type Column = number[] | Float64Array;
export type Columns = Record<string, Column>;

export interface Series extends Pick<PlotCurve, 'label' | 'style' | 'reference'> {
  id: string;
  /** As the first version of a chart's settings knew it. */
  formerId?: string;
  /** Curves that have none take the palette in turn. */
  colourKey?: ColourKey;
  look?: Look;
  x: Column;
  y: Column;
  errors?: Column;
  /** Where each point is a run's result: that result, with its discretisation error and whether it had settled. */
  results?: Measurement[];
  /** Joins the marks of the `points` style. */
  joined?: boolean;
  /** A level with its errors, from some x on. */
  average?: Measurement & { from: number };
  /** Where there is nothing to measure, and why: such as `in a solid`. */
  gaps?: { x: number[]; reason: string };
}

/** Drawn across the axes that the series set. */
export interface Theory extends Pick<Series, 'id' | 'label' | 'colourKey' | 'look'> {
  at: (x: number) => number;
}

/** In the study's units. An axis that is left out follows the data. */
export interface Zoom {
  x?: Interval;
  y?: Interval;
}

export interface Chart {
  id: string;
  title: string;
  x: PlotAxis;
  y: PlotAxis;
  series: Series[];
  theories?: Theory[];
  /** The ranges that the user has typed, within which a zoom moves. */
  limits?: { x?: Limits; y?: Limits };
  zoom?: Zoom;
  /** The ids of the curves that the user has hidden. */
  hidden?: string[];
  legend?: LegendPlace;
  /** Whether the title is printed above the frame. Otherwise it is left to a caption. */
  titled?: boolean;
  /** Whether a lone curve needs the legend, since the title does not say which it is. */
  alwaysLegend?: boolean;
  /** Sentences on what should be in the chart and could not be read. They go wherever it is drawn. */
  problems?: string[];
}

export const isEmpty = (table: Columns): boolean => Object.values(table).every((column) => column.length === 0);

export function missingColumns(plot: Plot, table: Columns): string[] {
  const names = [plot.x.column, ...plot.curves.flatMap(({ column, errorColumn }) => [column, errorColumn ?? column])];
  return [...new Set(names)].filter((name) => !Object.hasOwn(table, name));
}

function colourKeyOf({ curves }: Plot, curve: PlotCurve): ColourKey {
  if (curve.reference) return neutralKey(curve.label);
  // Traces are members of the ensemble whose mean comes first.
  if (curve.style === 'trace') return quantityKey((curves.find(({ style }) => style !== 'trace') ?? curve).column);
  const family = curves.filter(({ column, reference }) => column === curve.column && !reference);
  return family.length > 1 ? memberKey(curve.label, family.indexOf(curve)) : quantityKey(curve.column);
}

/** Has no series where the table is absent, empty or short of a column. */
export function chartOf(
  plot: Plot,
  table: Columns | undefined,
  { summary, averageFrom, refinement }: Pick<RunRecord, 'summary' | 'averageFrom' | 'refinement'>,
): Chart {
  const { id, title, x, y, curves } = plot;
  if (!table || isEmpty(table) || missingColumns(plot, table).length > 0) return { id, title, x, y, series: [] };
  const series = curves.map((curve): Series => {
    const { column, errorColumn, average: name, rows, ...look } = curve;
    const part = (values: Column) => (rows ? values.slice(...rows) : values);
    const average: Measurement | undefined = name === undefined ? undefined : summary[name];
    return {
      ...look,
      id: rows ? `${column}-${rows[0]}` : column,
      colourKey: colourKeyOf(plot, curve),
      x: part(table[x.column]),
      y: part(table[column]),
      errors: errorColumn === undefined ? undefined : part(table[errorColumn]),
      average: average && Number.isFinite(average.value) ? { ...average, from: averageFrom } : undefined,
    };
  });
  return { id, title, x, y, series: refinement ? [...series, ...extrapolationSeries(id, refinement)] : series };
}

/** Without the curves that the user has hidden. */
export function withoutHidden(chart: Chart, hiddenIds: readonly string[] = chart.hidden ?? []): Chart {
  const isShown = ({ id }: { id: string }) => !hiddenIds.includes(id);
  const series = chart.series.filter(isShown);
  const alwaysLegend = series.length < chart.series.length || chart.alwaysLegend;
  return { ...chart, series, theories: chart.theories?.filter(isShown), alwaysLegend };
}

export interface ChartsOfRun {
  run: { id: string; number: number };
  name: string;
  charts: Chart[];
}

/** The charts of several runs, with those that show the same thing in the same units drawn as one. */
export function overlaidCharts(runs: ChartsOfRun[]): Chart[] {
  const merged = new Map<string, Chart>();
  for (const [index, { run, name, charts }] of runs.entries()) {
    for (const chart of charts) {
      // Runs of the first revision label an angular frequency 1/s.
      const key = [chart.id, chart.x.unit.replace('rad/s', '1/s'), chart.y.unit].join('/');
      const own = chart.series.filter(({ style }) => style !== 'trace');
      const named = own.map((series) => ({
        ...series,
        id: `${run.id}/${series.id}`,
        formerId: `${index}/${series.id}`,
        colourKey: runKey(run),
        label: own.length > 1 ? `${name}: ${series.label}` : name,
      }));
      const before = merged.get(key);
      const series = [...(before?.series ?? []), ...named];
      const problems = [...(before?.problems ?? []), ...(chart.problems ?? []).map((text) => `${name}: ${text}`)];
      merged.set(key, { ...chart, id: key, series, problems, alwaysLegend: true });
    }
  }
  return [...merged.values()];
}
