/** What a panel shows at this moment, read from its runs. */
import { overlaidCharts, type Chart } from '../../engine/display/chart.ts';
import { leftOutOf, sweepChart } from '../../engine/display/sweep-table.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry, StoredSweep } from '../../main/api/types.ts';
import { loadComparison } from '../compare/compared.ts';
import { call, Unreached } from '../host/host.ts';
import { shownChart, type ShownChart } from '../plots/shown-chart.ts';
import { loadCharts } from '../runs/load-charts.ts';
import { useStore } from '../state/store.ts';
import { fetchRuns } from '../state/views.ts';
import { counted, runName } from '../text/words.ts';
import type { PanelContent, Source } from './figure.ts';

export interface LoadedRun {
  run: RunEntry;
  record: RunRecord;
  /** In the legend of an overlay. */
  name?: string;
}

export interface LoadedPanel {
  /** Of its run, its runs or its sweep. */
  origin: string;
  runs: LoadedRun[];
  sweep?: StoredSweep & { id: string };
  /** Absent for a view. */
  shown?: ShownChart;
  /** Whether its runs have yet to finish. */
  provisional: boolean;
  /** What the user should know before publishing it. */
  notices: string[];
}

/** The host still answers for what is in the trash. */
async function absence({ name }: Source, read: Promise<unknown>): Promise<Error> {
  try {
    await read;
    return new Error(`${name} is in the trash. Restore it from there, or remove this panel.`);
  } catch (error) {
    return error instanceof Unreached ? error : new Error(`${name} has been deleted. Remove this panel.`);
  }
}

async function loadRun(source: Source): Promise<LoadedRun> {
  const { id } = source;
  const run = (await fetchRuns([id])).at(0);
  if (!run) throw await absence(source, call('run.record', { id }));
  const record = await call('run.record', { id });
  if (!record) throw new Error(`${runName(run)} has no results yet.`);
  return { run, record };
}

const unfinishedWords = {
  queued: 'is waiting to go on',
  running: 'is still going',
  cancelled: 'was cancelled',
  interrupted: 'was interrupted',
  failed: 'has failed',
};

function noticesOf({ run, record }: LoadedRun): string[] {
  const [name, { state, extension }] = [runName(run), run];
  const count = record.warnings.length;
  const warnings = count > 0 ? [`${name} has ${counted(count, 'warning')}. Read its Summary before you publish.`] : [];
  if (state === 'finished') return warnings;
  if (extension) return [`${name} is being extended, and the figure will follow it.`, ...warnings];
  return [`${name} ${unfinishedWords[state]}, so this is provisional.`, ...warnings];
}

const ofRuns = (runs: LoadedRun[]): LoadedPanel => ({
  origin: runs.map(({ run }) => runName(run)).join(', '),
  runs,
  provisional: runs.some(({ record }) => record.status !== 'finished'),
  notices: runs.flatMap(noticesOf),
});

async function withChart(loaded: LoadedPanel, owner: string, plain: Chart | undefined): Promise<LoadedPanel> {
  if (!plain) throw new Error(`This plot is no longer among those of ${loaded.origin}. Remove this panel.`);
  if (plain.series.length === 0)
    throw new Error(plain.problems?.join(' ') || `This plot of ${loaded.origin} has no values yet.`);
  return { ...loaded, shown: await shownChart(owner, plain) };
}

async function loadSweep({ sweep: source, result, along }: PanelContent & { type: 'sweep' }): Promise<LoadedPanel> {
  const { id, name } = source;
  const reading = call('sweep.read', { id });
  if (!useStore.getState().project?.sweeps.some((each) => each.id === id)) throw await absence(source, reading);
  const sweep = { ...(await reading), id };
  const going = sweep.points.filter(({ state }) => state === 'running' || state === 'queued').length;
  const warned = sweep.points.filter(({ warningCount }) => warningCount > 0).length;
  const notices = [
    ...(going > 0 ? [`${name} has ${counted(going, 'point')} still to finish, so this is provisional.`] : []),
    ...(warned > 0 ? [`${name} has warnings at ${counted(warned, 'point')}. They are listed on its page.`] : []),
  ];
  const leftOut = leftOutOf(sweep, along, result);
  const chart = { ...sweepChart(sweep, along, result), problems: leftOut ? [leftOut] : [] };
  return withChart({ origin: name, runs: [], sweep, provisional: going > 0, notices }, id, chart);
}

/** Rejects, with the remedy, where there is nothing to show. */
export async function loadPanel(content: PanelContent): Promise<LoadedPanel> {
  if (content.type === 'sweep') return loadSweep(content);
  if (content.type === 'overlay') {
    const runs = await Promise.all(content.runs.map(loadRun));
    const { runs: compared } = await loadComparison(runs.map(({ run }) => run.id));
    const named = runs.map((each, n) => ({ ...each, name: compared[n].name }));
    const charts = named.map(async (each) => ({ ...each, charts: await loadCharts(each.run.id, each.record) }));
    const chart = overlaidCharts(await Promise.all(charts)).find(({ id }) => id === content.chart);
    return withChart(ofRuns(named), runs[0].run.id, chart);
  }
  const { run, record } = await loadRun(content.run);
  const loaded = ofRuns([{ run, record }]);
  if (content.type === 'view') return loaded;
  const charts = await loadCharts(run.id, { ...record, plots: record.plots.filter(({ id }) => id === content.plot) });
  return withChart(loaded, run.id, charts.at(0));
}
