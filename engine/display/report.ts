/** A run or a sweep as one HTML page. */
import type { StudyInForm } from '../editing/meaning.ts';
import { changesInWords } from '../editing/changes.ts';
import { inFormWords, quotedLabel } from '../editing/labels.ts';
import { asValues, textOf } from '../editing/values.ts';
import { papers } from '../study/papers.ts';
import type { Figure, LabelledMeasurement, RunRecord } from '../study/run-record.ts';
import type { SweepResults } from '../study/sweep-record.ts';
import type { Chart } from './chart.ts';
import { convergenceCaption, convergenceTable, hasConvergence, isConvergencePlot } from './convergence.ts';
import { figure, htmlPage, imageOf, list, paragraph, section, table } from './html.ts';
import { escapeMarkup } from './markup.ts';
import {
  estimateNotes,
  formatResult,
  haveDiscretisation,
  notEstimatedNotes,
  resultCells,
  splitFigures,
  unitHeading,
} from './measurements.ts';
import { deviceMethod, estimateMethod, methodOf } from './methods.ts';
import { figureInWords, settingsAsRun } from './settings-as-run.ts';
import { leftOutOf, resultsOf, sweepChart, valueText } from './sweep-table.ts';
import { placeOf } from './time-steps.ts';

export interface ReportSubject extends StudyInForm {
  title: string;
  version: string;
  charts: Chart[];
  notes?: string;
  /** Of the 3D view, as a `data:image/png` address. */
  picture?: string;
}

const figureTable = (figures: Record<string, Figure>): string =>
  table(Object.values(figures).map((each) => [each.label, figureInWords(each)]));

interface Parts {
  results: string[];
  /** Its table, which the plots of the levels follow. */
  convergence?: string;
  choices?: Record<string, Figure>;
  afterParameters: string;
  /** The run, or one point of a sweep, that shows which method was used. */
  sample?: RunRecord;
}

function page(
  { title, form, study, contents, version, charts, notes = '', picture }: ReportSubject,
  { results, convergence, choices = {}, afterParameters, sample }: Parts,
): string {
  const method = methodOf(textOf(study.kind), sample);
  const citations = [...(method?.references.map((paper) => papers[paper].citation) ?? []), ...(method?.further ?? [])];
  const device = asValues(study.geometry ?? study.domain);
  const sentences = [
    method?.text,
    sample && device.type === 'device' && deviceMethod(device, sample),
    sample && estimateMethod(sample),
  ];
  const drawn = charts.filter(({ series }) => series.length > 0);
  const ofLevels = convergence ? drawn.filter(isConvergencePlot) : [];
  const plotted = (chart: Chart) => ({ caption: `${chart.title}.`, image: imageOf(chart) });
  const figures = [
    ...ofLevels.map(plotted),
    ...(picture ? [{ caption: 'The view.', image: `<img alt="The view" src="${escapeMarkup(picture)}">` }] : []),
    ...drawn.filter((chart) => !ofLevels.includes(chart)).map(plotted),
  ].map(({ caption, image }, n) => figure(image, `Figure ${n + 1}. ${caption}`));
  const settings = settingsAsRun({ form, study, contents }, choices).map(({ label: name, depth, text, reached }) => [
    '\u2003'.repeat(depth) + name,
    reached ?? text,
  ]);
  return htmlPage(title, [
    paragraph(`${form.label}, in ${textOf(study.units) || 'reduced'} units. Coilflow ${version}.`),
    paragraph(textOf(study.description)),
    section('Notes', paragraph(notes)),
    ...results,
    section('Convergence', convergence ?? '', ...figures.slice(0, ofLevels.length)),
    section('Figures', ...figures.slice(ofLevels.length)),
    section('Parameters', table(settings)),
    afterParameters,
    section('Method', paragraph(sentences.filter(Boolean).join(' '))),
    section('References', list('ol', citations)),
    section('Study file', `<pre>${escapeMarkup(JSON.stringify(study, null, 2))}</pre>`),
  ]);
}

function resultTable(results: LabelledMeasurement[]): string {
  const isEstimated = haveDiscretisation(results);
  const rows = results.map((result) => {
    const { value, discretisation, unit, unsettled } = resultCells(result);
    return [
      result.label,
      unsettled ? `${value} (${unsettled})` : value,
      ...(isEstimated ? [discretisation] : []),
      unit,
    ];
  });
  return table(rows, [
    'Quantity',
    'Value ± standard error',
    ...(isEstimated ? ['Discretisation error'] : []),
    unitHeading(results),
  ]);
}

function convergencePart({ refinement, summary }: RunRecord): string | undefined {
  if (!hasConvergence(refinement)) return undefined;
  const { columns, rows, remarks } = convergenceTable(refinement, summary);
  const headings = columns.map(({ heading, detail }) => `${heading}\n${detail}`.trim());
  const levels = table(
    rows.map(({ label, cells, unit }) => [label, ...cells, unit]),
    ['Quantity', ...headings, unitHeading(rows)],
  );
  return `${paragraph(convergenceCaption(refinement))}\n<div class="compact">${levels}${paragraph(remarks.join('\n'))}</div>`;
}

export function runReport(subject: Omit<ReportSubject, 'version'>, record: RunRecord): string {
  const { summary, warnings, status, failure = '', choices, backend, version, offer } = record;
  const relabel = inFormWords(subject.form, subject.study, summary);
  const { found, derived } = splitFigures(record);
  const unfinished =
    status === 'finished' ? [] : [`The run has reached ${placeOf(record)}, so its results are provisional. ${failure}`];
  const changes = offer && changesInWords(offer.changes, (key) => quotedLabel(subject.form, subject.study, key));
  const offered = offer ? `${offer.label}: a copy of the study with ${changes}.` : '';
  return page(
    { ...subject, version: `${version}, ${backend} kernels` },
    {
      results: [
        section('Warnings', list('ul', [...unfinished, ...warnings].map(relabel))),
        section('Results', resultTable(Object.values(summary)), ...estimateNotes(record).map(relabel).map(paragraph)),
        section('Findings', figureTable(found), paragraph(offered)),
      ],
      convergence: convergencePart(record),
      choices,
      afterParameters:
        section('Chosen automatically', figureTable(choices)) + section('Derived numbers', figureTable(derived)),
      sample: record,
    },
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

/** `sample` is the record of a point that has finished. */
export function sweepReport(subject: ReportSubject, sweep: SweepResults, sample?: RunRecord): string {
  const { parameters, points } = sweep;
  const results = [...resultsOf(sweep)];
  const relabel = inFormWords(subject.form, subject.study);
  const rows = points.map(({ indices, summary, state, failure, warningCount }) => [
    ...parameters.map((parameter, n) => valueText(parameter, indices[n])),
    ...results.map(([name]) => (Object.hasOwn(summary, name) ? formatResult(summary[name], '\n') : '')),
    relabel(failure ?? (warningCount > 0 ? `${state}, with warnings` : state)),
  ]);
  const headings = [...parameters, ...results.map(([, result]) => result)].map((column) => column.label);
  const notes = notEstimatedNotes(points.flatMap(({ summary }) => Object.values(summary)));
  const varied = `The sweep takes the place of these values of the study: ${parameters.map(({ key }) => quotedLabel(subject.form, subject.study, key)).join(', ')}.`;
  return page(subject, {
    results: [section('Results', table(rows, [...headings, 'State']), ...notes.map(relabel).map(paragraph))],
    afterParameters: paragraph(varied),
    sample,
  });
}
