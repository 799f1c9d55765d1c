/** Reports made in the app, which show each chart as the user has set it up. */
import type { Chart } from '../../engine/display/chart.ts';
import { runReport, sweepCharts, sweepReport } from '../../engine/display/report.ts';
import { textOf } from '../../engine/editing/values.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { Draft, RunEntry, SweepEntry } from '../../main/api/types.ts';
import { loadMeasured } from '../data/measured-points.ts';
import { unitsOf } from '../forms/use-form.ts';
import { call } from '../host/host.ts';
import { parseSettings, settingsKey } from '../plots/chart-settings.ts';
import { overlaid } from '../plots/use-overlaid.ts';
import { loadCharts } from '../runs/load-charts.ts';
import { useStore } from '../state/store.ts';
import { plottedKey, plottedOf } from '../sweeps/plotted.ts';
import { runName, studyName } from '../text/words.ts';
import { saveAs } from './save-as.ts';
import { viewOnScreen } from './view-on-screen.ts';

const savedView = (key: string): unknown => useStore.getState().project?.views[key];

async function subjectOf(owner: string, name: string, study: Draft, charts: Chart[]) {
  const asShown = async (plain: Chart) => {
    const settings = parseSettings(savedView(settingsKey(owner, plain.id)));
    const chart = overlaid(plain, settings, (await loadMeasured(settings.measured)).series);
    const isShown = ({ id }: { id: string }) => !settings.hidden.includes(id);
    return { ...chart, series: chart.series.filter(isShown), theories: chart.theories?.filter(isShown) };
  };
  const form = await call('study.form', { kind: textOf(study.kind), units: unitsOf(study) });
  return { title: `${studyName(study)} · ${name}`, study, form, charts: await Promise.all(charts.map(asShown)) };
}

export async function exportRunReport(run: RunEntry, record: RunRecord): Promise<void> {
  const { id, notes } = run;
  const subject = await subjectOf(id, runName(run), await call('run.study', { id }), await loadCharts(id, record));
  const picture = (await viewOnScreen.get(id)?.())?.toDataURL();
  saveAs(subject.title, 'html', runReport({ ...subject, notes, picture }, record));
}

export async function exportSweepReport({ id, number }: SweepEntry): Promise<void> {
  const sweep = await call('sweep.read', { id });
  const { along, result } = plottedOf(sweep, savedView(plottedKey(id)));
  const subject = await subjectOf(id, `Sweep ${number}`, sweep.study, sweepCharts(sweep, along, result));
  saveAs(subject.title, 'html', sweepReport({ ...subject, version: useStore.getState().host?.version ?? '' }, sweep));
}
