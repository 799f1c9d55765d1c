import { chartOf, isEmpty, missingColumns, type Chart, type Columns } from '../../engine/display/chart.ts';
import type { Plot, RunRecord } from '../../engine/study/run-record.ts';

/** A table that fails to reload keeps its last contents beside the error. */
export interface LoadedTable {
  table?: Columns;
  error?: string;
}

function problemsWith(plot: Plot, { table, error }: LoadedTable): string[] {
  if (error !== undefined) return [`Could not load ${plot.table}: ${error}`];
  const missing = table && !isEmpty(table) ? missingColumns(plot, table) : [];
  return missing.length > 0 ? [`${plot.table} has no column named ${missing.join(' or ')}.`] : [];
}

/** The chart of a plot, which says what is wrong with its table. */
export const loadedChart = (plot: Plot, loaded: LoadedTable = {}, record: RunRecord): Chart => ({
  ...chartOf(plot, loaded.table, record),
  problems: problemsWith(plot, loaded),
});
