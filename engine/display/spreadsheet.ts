/** CSV for people and their spreadsheets, with words in it. */
import Papa from 'papaparse';
import type { PlotAxis } from '../study/run-record.ts';
import type { Chart } from './chart.ts';

export type Cell = string | number | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers keep every digit. */
export const spreadsheet = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { escapeFormulae: true, newline: '\n' })}\n`;

export const headingOf = ({ label, unit }: PlotAxis): string => (unit ? `${label} (${unit})` : label);

/** One row a point, curve after curve. */
export function chartCsv({ x, y, series }: Chart): string {
  const rows = series.flatMap((curve) =>
    Array.from(curve.x, (value, row): Cell[] => [curve.label, value, curve.y[row], curve.errors?.[row]]),
  );
  return spreadsheet([['Curve', headingOf(x), headingOf(y), headingOf({ ...y, label: 'Standard error' })], ...rows]);
}
