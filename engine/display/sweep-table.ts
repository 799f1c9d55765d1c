/** A sweep's results as words, rows and charts. */
import { textOf } from '../editing/values.ts';
import type { Measurement, PlotAxis } from '../study/run-record.ts';
import type { SweepParameter, SweepPoint, SweepResults } from '../study/sweep-record.ts';
import type { Chart, Series } from './chart.ts';
import { memberKey, quantityKey } from './colour-keys.ts';
import { discretisationOf, notEstimatedNotes, unsettledText } from './measurements.ts';
import { formatQuantity, withInverseUnits } from './numbers.ts';
import { type Cell, spreadsheet } from './spreadsheet.ts';
import { axisOf } from './sweep-axis.ts';

export const valueText = ({ values, numbers, unit }: SweepParameter, index: number): string =>
  numbers ? formatQuantity(numbers[index], unit) : textOf(values[index]);

export const pointName = (parameters: SweepParameter[], indices: number[]): string =>
  parameters.map((parameter, n) => `${parameter.label} ${valueText(parameter, indices[n])}`).join(', ');

/** Every result that any point has, by name. */
export function resultsOf({ points }: SweepResults): Map<string, PlotAxis> {
  const results = new Map<string, PlotAxis>();
  for (const { summary } of points)
    for (const [name, { label, unit }] of Object.entries(summary)) results.set(name, { label, unit });
  return results;
}

/** What a sweep is most often for, by kind of study. Where a sweep has none of them, its first result. */
const usualResults = ['beadSpeed', 'viscosity', 'extension', 'parallelDiffusivity', 'drag', 'pressureDrop'];

export function likeliestResult(sweep: SweepResults): string | undefined {
  const results = resultsOf(sweep);
  return usualResults.find((name) => results.has(name)) ?? [...results.keys()].at(0);
}

/** Which points have no estimate of one result's discretisation error, and why. */
export const pointNotes = ({ parameters, points }: SweepResults, result: string): string[] =>
  notEstimatedNotes(
    points.flatMap(({ indices, summary }) =>
      Object.hasOwn(summary, result) ? { ...summary[result], label: pointName(parameters, indices) } : [],
    ),
  );

/** One row a point. Columns have the names of the study's keys and results, and the second row gives their units. */
export function sweepCsv<Point extends SweepPoint>(sweep: SweepResults<Point>, runOf: (point: Point) => Cell): string {
  const { parameters, points } = sweep;
  const columns = [...resultsOf(sweep)].flatMap(([name, { unit }]) => {
    const column = (ending: string, read: (result: Measurement) => Cell, itsUnit = unit) => ({
      heading: name + ending,
      unit: itsUnit,
      cellOf: ({ summary }: Point) => (Object.hasOwn(summary, name) ? read(summary[name]) : undefined),
    });
    const isUnsettled = points.some(({ summary }) => Object.hasOwn(summary, name) && summary[name].unsettled);
    return [
      column('', ({ value }) => value),
      column('Error', ({ error }) => error),
      column('DiscretisationError', discretisationOf),
      ...(isUnsettled ? [column('Unsettled', unsettledText, '')] : []),
    ];
  });
  const rows = points.map((point): Cell[] => [
    ...parameters.map(({ numbers, values }, n) => numbers?.[point.indices[n]] ?? textOf(values[point.indices[n]])),
    ...columns.map(({ cellOf }) => cellOf(point)),
    point.state,
    point.warningCount,
    runOf(point),
  ]);
  return spreadsheet([
    [...parameters.map(({ key }) => key), ...columns.map(({ heading }) => heading), 'state', 'warnings', 'run'],
    [...parameters.map(({ unit }) => unit), ...columns.map(({ unit }) => unit), '', '', ''],
    ...rows,
  ]);
}

/** A result against the parameter `along`, with a curve for each setting of the others that do not move with it. */
export function sweepChart({ parameters, points }: SweepResults, along: number, result: string): Chart {
  const parameter = parameters[along];
  const { numbers, ...x } = axisOf({ parameters, points }, along) ?? { label: parameter.label, unit: '', numbers: [] };
  const others = [...parameters.keys()].filter(
    (n) => points.some(({ indices }) => indices[n] !== indices[along]) && n !== along,
  );
  const y = resultsOf({ parameters, points }).get(result) ?? { label: result, unit: '' };
  const settingOf = (indices: number[]) => others.map((n) => indices[n]).join('/');
  // Of all the points, so that no curve changes its colour as others finish.
  const settings = [...new Set(points.map(({ indices }) => settingOf(indices)))];
  const curves = new Map<string, Series & Record<'x' | 'y' | 'errors', number[]> & { results: Measurement[] }>();
  for (const { indices, summary } of points) {
    const place = numbers[indices[along]];
    if (!Object.hasOwn(summary, result) || place === undefined) continue;
    const id = settingOf(indices);
    const setting = pointName(
      others.map((n) => parameters[n]),
      others.map((n) => indices[n]),
    );
    const label = withInverseUnits(setting) || y.label;
    const colourKey = others.length > 0 ? memberKey(label, settings.indexOf(id)) : quantityKey(result);
    const curve = curves.get(id) ?? {
      id,
      label,
      colourKey,
      style: 'points',
      joined: true,
      x: [],
      y: [],
      errors: [],
      results: [],
    };
    curve.x.push(place);
    curve.y.push(summary[result].value);
    curve.errors.push(summary[result].error);
    curve.results.push(summary[result]);
    curves.set(id, curve);
  }
  const series = [...curves.values()];
  const values = series.flatMap((curve) => curve.y);
  const least = Math.min(...values);
  return {
    id: `${result}/${parameter.key}`,
    title: y.label,
    x,
    y: { ...y, log: x.log && least > 0 && Math.max(...values) > 5 * least },
    series,
  };
}

const MOST_NAMED = 5;

/** The points that the chart of a result lacks, and why. Empty where it lacks only those that are yet to finish. */
export function leftOutOf(sweep: SweepResults, along: number, result: string): string {
  const { parameters, points } = sweep;
  const numbers = axisOf(sweep, along)?.numbers ?? [];
  function reasonOf({ state, indices, summary }: SweepPoint): string | undefined {
    if (state === 'queued' || state === 'running') return undefined;
    if (state !== 'finished') return state === 'failed' ? 'failed' : 'not run';
    if (!Object.hasOwn(summary, result)) return 'no such result';
    return numbers[indices[along]] === undefined ? 'not one number' : undefined;
  }
  const lacking = points.filter(reasonOf);
  if (lacking.length === 0) return '';
  const names = lacking
    .slice(0, MOST_NAMED)
    .map((point) => `${pointName(parameters, point.indices)} (${reasonOf(point)})`);
  if (lacking.length > MOST_NAMED) names.push(`and ${lacking.length - MOST_NAMED} more`);
  return `The curve leaves out ${lacking.length} of ${points.length} points: ${names.join('; ')}.`;
}
