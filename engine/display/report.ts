/** A run or a sweep as one HTML page. */
import type { StudyInForm } from '../editing/meaning.ts';
import { listSettings } from '../editing/settings-list.ts';
import { textOf } from '../editing/values.ts';
import { papers } from '../study/papers.ts';
import type { Figure, RunRecord } from '../study/run-record.ts';
import type { SweepResults } from '../study/sweep-record.ts';
import type { Chart } from './chart.ts';
import { figure, htmlPage, imageOf, list, paragraph, section, table } from './html.ts';
import { escapeMarkup } from './markup.ts';
import { methods } from './methods.ts';
import { formatMeasuredQuantity, formatQuantity } from './numbers.ts';
import { leftOutOf, resultsOf, sweepChart, valueText } from './sweep-table.ts';

export interface ReportSubject extends StudyInForm {
  title: string;
  version: string;
  charts: Chart[];
  notes?: string;
  /** Of the 3D view, as a `data:image/png` address. */
  picture?: string;
}

const figureTable = (figures: Record<string, Figure>): string =>
  table(
    Object.values(figures).map(({ label: name, value, unit }) => [
      name,
      typeof value === 'number' ? formatQuantity(value, unit) : value,
    ]),
  );

function page(
  { title, form, study, contents, version, charts, notes = '', picture }: ReportSubject,
  results: string[],
  chosen: string[],
): string {
  const method = methods[textOf(study.kind)];
  const figures = [
    ...(picture ? [{ caption: 'The view.', image: `<img alt="The view" src="${escapeMarkup(picture)}">` }] : []),
    ...charts
      .filter(({ series }) => series.length > 0)
      .map((chart) => ({ caption: `${chart.title}.`, image: imageOf(chart) })),
  ];
  const settings = listSettings({ form, study, contents }).map(({ label: name, depth, text }) => [
    '\u2003'.repeat(depth) + name,
    text,
  ]);
  return htmlPage(title, [
    paragraph(`${form.label}, in ${textOf(study.units) || 'reduced'} units. Coilflow ${version}.`),
    paragraph(textOf(study.description)),
    section('Notes', paragraph(notes)),
    ...results,
    section('Figures', ...figures.map(({ caption, image }, n) => figure(image, `Figure ${n + 1}. ${caption}`))),
    section('Parameters', table(settings)),
    ...chosen,
    section('Method', paragraph(method?.text ?? '')),
    section('References', list('ol', method?.references.map((paper) => papers[paper].citation) ?? [])),
    section('Study file', `<pre>${escapeMarkup(JSON.stringify(study, null, 2))}</pre>`),
  ]);
}

export function runReport(subject: Omit<ReportSubject, 'version'>, record: RunRecord): string {
  const { summary, warnings, status, step, steps, failure = '', choices, figures, backend, version } = record;
  const unfinished =
    status === 'finished'
      ? []
      : [`The run has reached step ${step} of ${steps}, so its results are provisional. ${failure}`];
  const rows = Object.values(summary).map(({ label: name, value, error, unit }) => [
    name,
    formatMeasuredQuantity(value, error, unit),
  ]);
  return page(
    { ...subject, version: `${version}, ${backend} kernels` },
    [
      section('Warnings', list('ul', [...unfinished, ...warnings])),
      section('Results', table(rows, ['Quantity', 'Value ± standard error'])),
    ],
    [section('Chosen automatically', figureTable(choices)), section('Derived numbers', figureTable(figures))],
  );
}

/** Every result against the parameter `along`, with `first` before the rest. */
export function sweepCharts(sweep: SweepResults, along: number, first?: string): Chart[] {
  const names = [...resultsOf(sweep).keys()].sort((a, b) => Number(b === first) - Number(a === first));
  const chartOf = (name: string): Chart => {
    const leftOut = leftOutOf(sweep, along, name);
    return { ...sweepChart(sweep, along, name), problems: leftOut ? [leftOut] : undefined };
  };
  return along < 0 ? [] : names.map(chartOf);
}

export function sweepReport(subject: ReportSubject, sweep: SweepResults): string {
  const { parameters, points } = sweep;
  const results = [...resultsOf(sweep)];
  const rows = points.map(({ indices, summary, state, failure, warningCount }) => [
    ...parameters.map((parameter, n) => valueText(parameter, indices[n])),
    ...results.map(([name]) =>
      Object.hasOwn(summary, name)
        ? formatMeasuredQuantity(summary[name].value, summary[name].error, summary[name].unit)
        : '',
    ),
    failure ?? (warningCount > 0 ? `${state}, with warnings` : state),
  ]);
  const headings = [...parameters, ...results.map(([, result]) => result)].map((column) => column.label);
  const varied = `The sweep takes the place of these values of the study: ${parameters.map(({ key }) => key).join(', ')}.`;
  return page(subject, [section('Results', table(rows, [...headings, 'State']))], [paragraph(varied)]);
}
