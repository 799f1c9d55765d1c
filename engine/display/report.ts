/** A run or a sweep as one HTML page that needs no other file, and runs no script. */
import type { GroupNode } from '../study/form.ts';
import type { Figure, RunRecord } from '../study/run-record.ts';
import type { SweepResults } from '../study/sweep/results.ts';
import { chartModel } from './chart-model.ts';
import { chartSvg } from './chart-svg.ts';
import type { Chart } from './chart.ts';
import { escapeMarkup, withSubscripts } from './markup.ts';
import { methods } from './methods.ts';
import { formatMeasuredQuantity, formatQuantity } from './numbers.ts';
import { listSettings } from './settings-list.ts';
import { resultsOf, sweepChart, valueText } from './sweep-table.ts';
import { textOf } from './values.ts';

export interface ReportSubject {
  title: string;
  form: GroupNode;
  study: Record<string, unknown>;
  version: string;
  charts: Chart[];
  notes?: string;
  /** Of the 3D view, as a `data:image/png` address. */
  picture?: string;
}

const style = `
body { max-width: 56rem; margin: 3rem auto; padding: 0 1.5rem; color: #1c2127; font: 15px/1.5 system-ui, sans-serif }
h1 { margin-bottom: 0; line-height: 1.2 } h2 { margin-top: 2.2rem; font-size: 1.2rem } h1 + p, figcaption { color: #5f6b7c }
p { white-space: pre-wrap } sub { line-height: 0 } .table, pre { overflow-x: auto } pre { padding: 1rem; background: #f6f7f9 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 1.5rem 0.25rem 0; border-top: 1px solid #d3d8de; text-align: left; white-space: nowrap }
figure { margin: 1.5rem 0; break-inside: avoid } figure > svg, img { max-width: 100%; height: auto }`;

const label = (text: string): string => withSubscripts(text, '<sub>', '</sub>');
const paragraph = (text: string): string => (text ? `<p>${escapeMarkup(text)}</p>` : '');
const section = (title: string, ...parts: string[]): string =>
  parts.some(Boolean) ? `<h2>${title}</h2>\n${parts.join('\n')}` : '';
const list = (tag: 'ul' | 'ol', items: string[]): string =>
  items.length > 0 ? `<${tag}>${items.map((item) => `<li>${label(item)}</li>`).join('')}</${tag}>` : '';

function table(rows: string[][], headings: string[] = []): string {
  const row = (tag: string, cells: string[]) =>
    `<tr>${cells.map((cell) => `<${tag}>${label(cell)}</${tag}>`).join('')}</tr>\n`;
  const body = rows.map((cells) => row('td', cells)).join('');
  return body && `<div class="table"><table>${headings.length > 0 ? row('th', headings) : ''}${body}</table></div>`;
}

const figureTable = (figures: Record<string, Figure>): string =>
  table(
    Object.values(figures).map(({ label: name, value, unit }) => [
      name,
      typeof value === 'number' ? formatQuantity(value, unit) : value,
    ]),
  );

function page(
  { title, form, study, version, charts, notes = '', picture }: ReportSubject,
  results: string[],
  chosen: string[],
): string {
  const method = methods[textOf(study.kind)];
  const figures = [
    ...(picture ? [{ caption: 'The view.', image: `<img alt="The view" src="${escapeMarkup(picture)}">` }] : []),
    ...charts
      .filter(({ series }) => series.length > 0)
      .map((chart) => ({ caption: `${chart.title}.`, image: chartSvg(chart.title, chartModel(chart)) })),
  ];
  const settings = listSettings(form, study, study).map(({ label: name, depth, text }) => [
    '\u2003'.repeat(depth) + name,
    text,
  ]);
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    `<meta name="viewport" content="width=device-width">\n<title>${escapeMarkup(title)}</title>\n<style>${style}</style>`,
    `<h1>${escapeMarkup(title)}</h1>`,
    paragraph(`${form.label}, in ${textOf(study.units) || 'reduced'} units. Coilflow ${version}.`),
    paragraph(textOf(study.description)),
    section('Notes', paragraph(notes)),
    ...results,
    section(
      'Figures',
      ...figures.map(
        ({ caption, image }, n) =>
          `<figure>${image}<figcaption>Figure ${n + 1}. ${label(caption)}</figcaption></figure>`,
      ),
    ),
    section('Parameters', table(settings)),
    ...chosen,
    section('Method', paragraph(method?.text ?? '')),
    section('References', list('ol', method?.references ?? [])),
    section('Study file', `<pre>${escapeMarkup(JSON.stringify(study, null, 2))}</pre>`),
    '</html>\n',
  ]
    .filter(Boolean)
    .join('\n');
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
  return along < 0 ? [] : names.map((name) => sweepChart(sweep, along, name));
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
