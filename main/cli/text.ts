/** Numbers and tables for a terminal. */
import { convergenceCaption, convergenceTable, hasConvergence } from '../../engine/display/convergence.ts';
import {
  discretisationOf,
  estimateNotes,
  haveDiscretisation,
  splitFigures,
  unsettledText,
} from '../../engine/display/measurements.ts';
import { exponentOf } from '../../engine/display/numbers.ts';
import { changesInWords } from '../../engine/editing/changes.ts';
import { rounded } from '../../engine/study/problem.ts';
import type { Figure, Measurement, RunRecord } from '../../engine/study/run-record.ts';

/** To the place of the second digit of `error`, with the zeros that reach it, and to eight digits at most. */
function toPlaceOf(value: number, error: number): string {
  const place = Math.max(exponentOf(Number(error.toPrecision(2))) - 1, exponentOf(value) - 7);
  const short = Math.round(value / 10 ** place) * 10 ** place + 0;
  const size = exponentOf(short === 0 ? error : short);
  if (size >= -3 && size < 6) return short.toFixed(Math.max(0, -place));
  return short === 0 ? '0' : short.toExponential(size - place).replace('e+', 'e');
}

const errorText = (error: number): string => toPlaceOf(error, error);

/** The value to the second digit of its error, or of a larger `bias`. */
export function withError(value: number, error: number, bias = 0): string {
  const larger = Math.max(error, bias);
  const text = larger > 0 && Number.isFinite(value + larger) ? toPlaceOf(value, larger) : rounded(value, 7);
  return error === 0 ? text : `${text} ± ${Number.isFinite(error) ? errorText(error) : error}`;
}

export const figureText = ({ value, unit }: Figure): string =>
  `${typeof value === 'number' ? rounded(value, Number.isInteger(value) ? 15 : 4) : value} ${unit}`;

export function tableText(rows: string[][]): string {
  const width = (column: number) => Math.max(...rows.map((row) => row.at(column)?.length ?? 0));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join('  ')}`.trimEnd())
    .join('\n');
}

function resultRow(name: string, result: Measurement, isEstimated: boolean): string[] {
  const [{ value, error, unit }, bias] = [result, discretisationOf(result)];
  const words = typeof bias === 'string' ? bias : bias === 0 ? 'none' : `± ${errorText(bias)}`;
  const remarks = [isEstimated && (result.unbounded ? words : `discretisation ${words}`), unsettledText(result)];
  return [name, withError(value, error, result.discretisationError ?? 0), unit, remarks.filter(Boolean).join('; ')];
}

/** What a finished run has to say. */
export function resultsText(record: RunRecord): string {
  const { summary, offer } = record;
  const isEstimated = haveDiscretisation(Object.values(summary));
  const results = Object.entries(summary).map(([name, result]) => resultRow(name, result, isEstimated));
  const named = Object.entries(summary).map(([name, result]) => [name, { ...result, label: name }] as const);
  const found = Object.values(splitFigures(record).found).map((figure) => [figure.label, figureText(figure)]);
  const offered = offer && `${offer.label}: run a copy of the study with ${changesInWords(offer.changes)}.`;
  return [
    tableText(results),
    estimateNotes({ ...record, summary: Object.fromEntries(named) }).join('\n'),
    tableText(found),
    offered,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function convergenceText({ refinement, summary }: RunRecord): string {
  if (!hasConvergence(refinement))
    return `There is no table of convergence, which takes three levels. ${refinement?.limit ?? ''}`.trim();
  const { columns, rows, remarks } = convergenceTable(refinement, summary);
  const table = [
    ['', ...columns.map(({ heading }) => heading)],
    ['', ...columns.map(({ detail }) => detail)],
    ...rows.map(({ name, cells, unit }) => [name, ...cells, unit]),
  ];
  return ['Convergence', tableText(table), remarks.join('\n'), convergenceCaption(refinement)]
    .filter(Boolean)
    .join('\n\n');
}
