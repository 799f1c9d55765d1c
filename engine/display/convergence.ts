/** What a run's levels say of its results, as a table and as marks on their plots. */
import type { LabelledMeasurement, Level, Refinement, RunRecord } from '../study/run-record.ts';
import type { Series } from './chart.ts';
import { neutralKey } from './colour-keys.ts';
import { namesOf } from './measurements.ts';
import { displayUnit, formatFixed, formatMeasured, formatNumber } from './numbers.ts';

/** Where the other two levels of a convergence study lie. */
export const convergenceChoices = {
  around: { label: 'One coarser and one finer', help: 'The usual choice: it also improves on this run.' },
  coarser: { label: 'Two coarser', help: 'The quickest, but coarse levels may not show the order yet.' },
  finer: { label: 'Two finer', help: 'The surest, and the slowest.' },
};

export const convergenceChoiceNames = Object.keys(convergenceChoices) as (keyof typeof convergenceChoices)[];

const PLOT_PREFIX = 'convergence-';

export const isConvergencePlot = ({ id }: { id: string }): boolean => id.startsWith(PLOT_PREFIX);

export const hasConvergence = (
  refinement?: Refinement,
): refinement is Refinement & Required<Pick<Refinement, 'convergence'>> =>
  Object.keys(refinement?.convergence ?? {}).length > 0;

export interface ConvergenceTable {
  /** One for each level from the coarsest, with what its cells or steps were, then what the levels say. */
  columns: { heading: string; detail: string }[];
  rows: { name: string; label: string; cells: string[]; unit: string }[];
  /** Why an order was not observed, after the mark that stands for it in the rows, and what had not settled. */
  remarks: string[];
}

const resultAt = ({ results }: Level, name: string): LabelledMeasurement | undefined =>
  Object.hasOwn(results, name) ? results[name] : undefined;

const markOf = (index: number): string => `(${String.fromCharCode(97 + index)})`;

/** Of the main results, the others, or all. Values have the digits that show how far the finest is from the limit. */
export function convergenceTable(
  { levels, convergence = {} }: Refinement,
  summary: RunRecord['summary'],
  isMain?: boolean,
): ConvergenceTable {
  const wanted = Object.entries(convergence).filter(([, { main }]) => main === (isMain ?? main));
  const finest = levels[levels.length - 1];
  const reasons = [...new Set(wanted.flatMap(([, { remark }]) => remark ?? []))];
  const hasOrder = wanted.some(([, { order }]) => order !== null);
  const rows = wanted.map(([name, { order, extrapolated, remark }]) => {
    const last = finest.results[name];
    const { factor, unit } = displayUnit(Math.max(Math.abs(last.value), last.error), last.unit);
    const gap = Math.abs(extrapolated.value - last.value);
    const text = ({ value, error }: typeof extrapolated) =>
      formatMeasured(value / factor, error / factor, error > 0.1 * gap ? 0 : gap / factor);
    // A share of a limit that may be zero would mean nothing.
    const isRelative = order !== null && Math.abs(extrapolated.value) > Math.max(gap, 2 * extrapolated.error);
    const share = isRelative ? `${formatNumber((100 * gap) / Math.abs(extrapolated.value), 2)}%` : '';
    const cells = [
      ...levels.map((level) => resultAt(level, name)).map((result) => (result ? text(result) : '')),
      order === null ? `none ${remark ? markOf(reasons.indexOf(remark)) : ''}`.trim() : formatFixed(order, 2),
      text(extrapolated),
      ...(hasOrder ? [share] : []),
    ];
    return { name, label: last.label, cells, unit };
  });
  const unsettled = Object.entries(summary).flatMap(([name, result]) =>
    result.unsettled && rows.some((row) => row.name === name) ? result : [],
  );
  const findings = ['Observed order', 'Extrapolated', ...(hasOrder ? ['Gap to the finest'] : [])];
  return {
    columns: [
      ...levels.map(({ size, label = '' }) => ({ heading: `h = ${formatNumber(size, 3)}`, detail: label })),
      ...findings.map((heading) => ({ heading, detail: '' })),
    ],
    rows,
    remarks: [
      ...reasons.map((reason, index) => `${markOf(index)} ${reason}`),
      ...(unsettled.length > 0
        ? [`These had not settled, which finer levels do not mend: ${namesOf(unsettled)}.`]
        : []),
    ],
  };
}

export const convergenceCaption = ({ expectedOrder }: Refinement): string =>
  [
    'h is the relative size of the cells or steps.',
    'The observed order p and the extrapolated value f₀ are those of f₀ + Chᵖ through the three finest levels.',
    expectedOrder === undefined
      ? ''
      : `The method should have order ${formatNumber(expectedOrder, 3)}, which the extrapolation takes where none is observed.`,
    'The results that the run reports are those of the finest level.',
  ]
    .filter(Boolean)
    .join(' ');

const CURVE_POINTS = 49;

/** For the plot of a result at each level: f₀ + Chᵖ through the finest, and f₀ itself at h = 0. */
export function extrapolationSeries(plotId: string, refinement: Refinement): Series[] {
  const name = plotId.slice(PLOT_PREFIX.length);
  const { levels, convergence = {}, expectedOrder } = refinement;
  if (!isConvergencePlot({ id: plotId }) || !Object.hasOwn(convergence, name)) return [];
  const { order, extrapolated } = convergence[name];
  const { value, error } = extrapolated;
  const limit: Series = {
    id: 'extrapolated',
    label: 'Extrapolated',
    colourKey: neutralKey('extrapolated'),
    style: 'points',
    reference: true,
    x: [0],
    y: [value],
    errors: [error],
  };
  const power = order ?? expectedOrder;
  if (power === undefined) return [limit];
  const finest = levels[levels.length - 1];
  // Without an observed order, the curve is known to pass only the two finest levels.
  const reach = levels[levels.length - (order === null ? 2 : 3)].size;
  const x = Array.from({ length: CURVE_POINTS }, (_, n) => (reach * n) / (CURVE_POINTS - 1));
  const y = x.map((size) => value + (finest.results[name].value - value) * (size / finest.size) ** power);
  const label = order === null ? `Expected order ${formatNumber(power, 3)}` : `Observed order ${formatFixed(power, 2)}`;
  return [{ id: 'order', label, colourKey: neutralKey('extrapolated'), reference: true, x, y }, limit];
}
