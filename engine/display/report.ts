/** A run or a sweep as one HTML page. */
import type { StudyInForm } from '../editing/meaning.ts';
import { changesInWords } from '../editing/changes.ts';
import { listSettings } from '../editing/settings-list.ts';
import { textOf } from '../editing/values.ts';
import { papers } from '../study/papers.ts';
import type { Figure, LabelledMeasurement, RunRecord } from '../study/run-record.ts';
import type { SweepResults } from '../study/sweep-record.ts';
import type { Chart } from './chart.ts';
import { figure, htmlPage, imageOf, list, paragraph, section, table } from './html.ts';
import { escapeMarkup } from './markup.ts';
import {
  estimateNote,
  formatResult,
  hasDiscretisation,
  resultCells,
  splitFigures,
  UNBOUNDED_NOTE,
} from './measurements.ts';
import { meshMethod, methods } from './methods.ts';
import { formatQuantity } from './numbers.ts';
import { leftOutOf, resultsOf, sweepChart, valueText } from './sweep-table.ts';

export interface ReportSubject extends StudyInForm {
  title: string;
  version: string;
  charts: Chart[];
  notes?: string;
  /** Of the 3D view, as a `data:image/png` address. */
  picture?: string;
  /** Whether it was solved on a mesh. */
  meshed?: boolean;
}

const figureTable = (figures: Record<string, Figure>): string =>
  table(
    Object.values(figures).map(({ label: name, value, unit }) => [
      name,
      typeof value === 'number' ? formatQuantity(value, unit) : value,
    ]),
  );

function page(
  { title, form, study, contents, version, charts, notes = '', picture, meshed }: ReportSubject,
  results: string[],
  chosen: string[],
): string {
  const method = meshed ? meshMethod : methods[textOf(study.kind)];
  const citations = [...(method?.references.map((paper) => papers[paper].citation) ?? []), ...(method?.further ?? [])];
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
    section('References', list('ol', citations)),
    section('Study file', `<pre>${escapeMarkup(JSON.stringify(study, null, 2))}</pre>`),
  ]);
}

function resultTable(results: LabelledMeasurement[]): string {
  const headings = ['Quantity', 'Value ± standard error'];
  if (!results.some(hasDiscretisation))
    return table(
      results.map((result) => [result.label, formatResult(result)]),
      headings,
    );
  const rows = results.map((result) => {
    const { value, discretisation, unit } = resultCells(result);
    return [result.label, value, discretisation, unit];
  });
  const note = results.some(({ unbounded }) => unbounded) ? UNBOUNDED_NOTE : '';
  return table(rows, [...headings, 'Discretisation error', 'Unit']) + paragraph(note);
}

export function runReport(subject: Omit<ReportSubject, 'version'>, record: RunRecord): string {
  const { summary, warnings, status, step, steps, failure = '', choices, backend, version, stage, offer } = record;
  const { found, derived } = splitFigures(record);
  const unfinished =
    status === 'finished'
      ? []
      : [`The run has reached ${stage ?? `step ${step} of ${steps}`}, so its results are provisional. ${failure}`];
  const offered = offer ? `${offer.label}: a copy of the study with ${changesInWords(offer.changes)}.` : '';
  return page(
    { ...subject, version: `${version}, ${backend} kernels`, meshed: record.scene?.meshed },
    [
      section('Warnings', list('ul', [...unfinished, ...warnings])),
      section('Results', resultTable(Object.values(summary)), paragraph(estimateNote(record))),
      section('Findings', figureTable(found), paragraph(offered)),
    ],
    [section('Chosen automatically', figureTable(choices)), section('Derived numbers', figureTable(derived))],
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
    ...results.map(([name]) => (Object.hasOwn(summary, name) ? formatResult(summary[name]) : '')),
    failure ?? (warningCount > 0 ? `${state}, with warnings` : state),
  ]);
  const headings = [...parameters, ...results.map(([, result]) => result)].map((column) => column.label);
  const varied = `The sweep takes the place of these values of the study: ${parameters.map(({ key }) => key).join(', ')}.`;
  return page(subject, [section('Results', table(rows, [...headings, 'State']))], [paragraph(varied)]);
}
