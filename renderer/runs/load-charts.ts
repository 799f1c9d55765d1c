import { chartOf, type Chart } from '../../engine/display/chart.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { call } from '../host/host.ts';

export async function loadCharts(id: string, record: RunRecord): Promise<Chart[]> {
  const files = new Set(record.plots.map(({ table }) => table));
  const tables = new Map(
    await Promise.all([...files].map(async (file) => [file, await call('run.table', { id, file })] as const)),
  );
  return record.plots.map((plot) => chartOf(plot, tables.get(plot.table), record));
}
