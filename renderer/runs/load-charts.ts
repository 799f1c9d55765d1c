import type { Chart } from '../../engine/display/chart.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { call, messageOf } from '../host/host.ts';
import { loadedChart, type LoadedTable } from '../plots/loaded-chart.ts';

/** A table that cannot be read spoils only its own charts, which say so. */
export async function loadCharts(id: string, record: RunRecord): Promise<Chart[]> {
  const load = (file: string): Promise<LoadedTable> =>
    call('run.table', { id, file }).then(
      (table) => ({ table }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
  const files = new Set(record.plots.map(({ table }) => table));
  const tables = new Map(await Promise.all([...files].map(async (file) => [file, await load(file)] as const)));
  return record.plots.map((plot) => loadedChart(plot, tables.get(plot.table), record));
}
