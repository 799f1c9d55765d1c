/** A result with both of its errors, as it is printed. */
import type { Figure, Measurement, RunRecord } from '../study/run-record.ts';
import { formatMeasured, formatMeasuredQuantity, formatNumber, unitFor } from './numbers.ts';

/** A number, or the words for why there is none. Undefined in a run that makes no estimates. */
export const discretisationOf = ({ discretisationError, unbounded }: Measurement): number | string | undefined =>
  unbounded ? 'unbounded' : discretisationError === null ? 'not estimated' : discretisationError;

export const hasDiscretisation = (result?: Measurement): boolean =>
  result !== undefined && discretisationOf(result) !== undefined;

/** For the columns of a table. The value has its standard error with it, and no digit beyond the larger error's. */
export function resultCells(result: Measurement): { value: string; discretisation: string; unit: string } {
  const [{ value, error }, bias] = [result, discretisationOf(result) ?? ''];
  const size = typeof bias === 'number' ? bias : 0;
  const { factor, unit } = unitFor(Math.max(Math.abs(value), error, size), result.unit);
  return {
    value: formatMeasured(value / factor, error / factor, size / factor),
    discretisation: typeof bias === 'number' ? `± ${formatNumber(bias / factor, 2)}` : bias,
    unit,
  };
}

/** On one line: "118.83 N (discretisation ± 0.12 N)". */
export function formatResult(result: Measurement): string {
  const bias = discretisationOf(result);
  if (typeof bias !== 'number') {
    const plain = formatMeasuredQuantity(result.value, result.error, result.unit);
    return bias === undefined ? plain : `${plain} (${result.unbounded ? bias : `discretisation error ${bias}`})`;
  }
  const { value, discretisation, unit } = resultCells(result);
  const withUnit = (text: string) => `${text} ${unit}`.trim();
  return `${withUnit(value)} (discretisation ${withUnit(discretisation)})`;
}

export const UNBOUNDED_NOTE = 'An unbounded result is a peak at a singular point, and grows as the cells shrink.';

/** What the errors beside a run's results do not say of themselves. */
export function estimateNote({ summary, scene, extended }: RunRecord): string {
  const results = Object.values(summary);
  if (scene?.meshed && results.length > 0 && !results.some(hasDiscretisation))
    return 'The discretisation error was not estimated. Give an accuracy for that.';
  const isEstimated = results.some(({ discretisationError }) => typeof discretisationError === 'number');
  return extended && isEstimated ? 'The discretisation errors were estimated before the run was extended.' : '';
}

/** A record's figures: those that the run found, and those that were derived before it. */
export function splitFigures({
  figures,
  findings = [],
}: RunRecord): Record<'found' | 'derived', Record<string, Figure>> {
  const part = (found: boolean) =>
    Object.fromEntries(Object.entries(figures).filter(([name]) => findings.includes(name) === found));
  return { found: part(true), derived: part(false) };
}
