/** Numbers and tables for a terminal. */
import { discretisationOf, estimateNote, splitFigures } from '../../engine/display/measurements.ts';
import { changesInWords } from '../../engine/editing/changes.ts';
import { rounded } from '../../engine/study/problem.ts';
import type { Figure, Measurement, RunRecord } from '../../engine/study/run-record.ts';

/** The value to the second digit of its error, or of a larger `bias`. */
export function withError(value: number, error: number, bias = 0): string {
  const larger = Math.max(error, bias);
  const digits = larger === 0 ? 7 : Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(larger)) + 2;
  const text = rounded(value, Math.min(8, Math.max(1, digits)));
  return error === 0 ? text : `${text} ± ${rounded(error, 2)}`;
}

export const figureText = ({ value, unit }: Figure): string =>
  `${typeof value === 'number' ? rounded(value, Number.isInteger(value) ? 15 : 4) : value} ${unit}`;

export function tableText(rows: string[][]): string {
  const width = (column: number) => Math.max(...rows.map((row) => row.at(column)?.length ?? 0));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join('  ')}`.trimEnd())
    .join('\n');
}

function resultRow([name, result]: [string, Measurement]): string[] {
  const [{ value, error, unit, unbounded }, bias] = [result, discretisationOf(result)];
  if (typeof bias === 'number')
    return [name, withError(value, error, bias), unit, `discretisation ± ${rounded(bias, 2)}`];
  const note = unbounded ? 'unbounded: it grows as the cells shrink' : bias && `discretisation error ${bias}`;
  return [name, withError(value, error), unit, note ?? ''];
}

/** What a finished run has to say. */
export function resultsText(record: RunRecord): string {
  const { summary, offer } = record;
  const found = Object.values(splitFigures(record).found).map((figure) => [figure.label, figureText(figure)]);
  const offered = offer && `${offer.label}: run a copy of the study with ${changesInWords(offer.changes)}.`;
  return [tableText(Object.entries(summary).map(resultRow)), estimateNote(record), tableText(found), offered]
    .filter(Boolean)
    .join('\n\n');
}
