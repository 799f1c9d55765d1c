/** CSV for people and their spreadsheets, with words in it. */
import Papa from 'papaparse';
import type { PlotAxis } from '../study/run-record.ts';
import { chartModel } from './chart-model.ts';
import type { Chart } from './chart.ts';

export type Cell = string | number | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers keep every digit. */
export const spreadsheet = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { escapeFormulae: true, newline: '\n' })}\n`;

export const headingOf = ({ label, unit }: PlotAxis): string => (unit ? `${label} (${unit})` : label);

/** The points that each formula is drawn through, where it has a value. */
function theoryRows(chart: Chart): Cell[][] {
  if (!chart.theories?.length) return [];
  return chartModel(chart)
    .curves.slice(-chart.theories.length)
    .flatMap(({ label, x, y }) =>
      [...x.keys()].filter((row) => Number.isFinite(y[row])).map((row) => [label, x[row], y[row], undefined]),
    );
}

/** One row a point, curve after curve. A gap has no value. */
export function chartCsv(chart: Chart): string {
  const rows = chart.series.flatMap(({ label, x, y, errors, gaps }) =>
    Array.from(x, (value, row): Cell[] => [label, value, gaps?.x.includes(value) ? undefined : y[row], errors?.[row]]),
  );
  const { x, y } = chart;
  const headings = ['Curve', headingOf(x), headingOf(y), headingOf({ ...y, label: 'Standard error' })];
  return spreadsheet([headings, ...rows, ...theoryRows(chart)]);
}
