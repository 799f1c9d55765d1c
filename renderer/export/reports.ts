/** Reports and PDFs made in the app, which show each chart as the user has set it up. */
import { chartPages, runCautions } from '../../engine/display/chart-pages.ts';
import type { Chart } from '../../engine/display/chart.ts';
import { runReport, sweepCharts, sweepReport } from '../../engine/display/report.ts';
import type { StudyInForm } from '../../engine/editing/meaning.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry, StoredSweep, SweepEntry } from '../../main/api/types.ts';
import { call, messageOf } from '../host/host.ts';
import { shownChart } from '../plots/shown-chart.ts';
import { loadCharts } from '../runs/load-charts.ts';
import { useStore } from '../state/store.ts';
import { toastWarning } from '../state/toasts.ts';
import { savedView } from '../state/views.ts';
import { plottedKey, plottedOf } from '../sweeps/plotted.ts';
import { runName, studyName } from '../text/words.ts';
import { originOf, originOfRun } from './origin.ts';
import { pdfOfPages } from './pdf.ts';
import { saveAs } from './save-as.ts';

const asShown = (owner: string, charts: Chart[]): Promise<Chart[]> =>
  Promise.all(charts.map(async (plain) => (await shownChart(owner, plain)).chart));

async function subjectOf(owner: string, name: string, settings: StudyInForm, charts: Chart[]) {
  return { title: `${studyName(settings.study)} · ${name}`, ...settings, charts: await asShown(owner, charts) };
}

const leftOutOf = (charts: Chart[]): string[] =>
  charts.flatMap(({ title, series, problems = [] }) =>
    series.length === 0 && problems.length > 0 ? `The plot “${title}” is left out. ${problems.join(' ')}` : [],
  );

async function savePlots(origin: string[], charts: Chart[], cautions?: string[]): Promise<void> {
  const title = origin.join(' · ');
  const pages = chartPages(charts, title, cautions);
  if (pages.length === 0) throw new Error(['There is nothing to plot yet.', ...leftOutOf(charts)].join(' '));
  saveAs([...origin, 'plots'], 'pdf', await pdfOfPages(pages, title));
  for (const message of leftOutOf(charts)) toastWarning(message);
}

export async function exportRunPlots(run: RunEntry, record: RunRecord): Promise<void> {
  await savePlots(originOfRun(run), await asShown(run.id, await loadCharts(run.id, record)), runCautions(record));
}

/** Every result, against the parameter that the sweep's page has. */
function chartsOfSweep(id: string, sweep: StoredSweep): Chart[] {
  const { along, result } = plottedOf(sweep, savedView(plottedKey(id)));
  return sweepCharts(sweep, along, result);
}

export async function exportSweepPlots(id: string): Promise<void> {
  await savePlots(originOf(id), await asShown(id, chartsOfSweep(id, await call('sweep.read', { id }))));
}

/** A figure that cannot be made is left out, and the report's warnings say why. */
export async function exportRunReport(run: RunEntry, record: RunRecord): Promise<void> {
  const { id, notes } = run;
  const { ran } = await call('run.settings', { id });
  const subject = await subjectOf(id, runName(run), ran, await loadCharts(id, record));
  const leftOut = leftOutOf(subject.charts);
  const picture = await import('../viewer/report-picture.ts')
    .then(({ reportPicture }) => reportPicture(id, record))
    .catch((error: unknown) => void leftOut.unshift(`The view is left out. ${messageOf(error)}`));
  const warnings = [...record.warnings, ...leftOut];
  saveAs(originOfRun(run), 'html', runReport({ ...subject, notes, picture }, { ...record, warnings }));
}

export async function exportSweepReport({ id, number }: SweepEntry): Promise<void> {
  const sweep = await call('sweep.read', { id });
  const subject = await subjectOf(
    id,
    `Sweep ${number}`,
    await call('sweep.settings', { id }),
    chartsOfSweep(id, sweep),
  );
  const first = sweep.points.find(({ state, runId }) => state === 'finished' && runId)?.runId;
  const sample = first ? await call('run.record', { id: first }) : null;
  const version = useStore.getState().host?.version ?? '';
  saveAs(originOf(id), 'html', sweepReport({ ...subject, version }, sweep, sample ?? undefined));
}
