import { NonIdealState } from '@blueprintjs/core';
import type { RunRecord, Table } from '../../engine/study/run-record.ts';
import { chartThemes } from '../../engine/display/chart-theme.ts';
import { PlotCard } from './PlotCard.tsx';
import './plots.css';
import { useTables } from './use-tables.ts';

export interface PlotsProps {
  record: RunRecord;
  loadTable: (file: string) => Promise<Table>;
  dark: boolean;
  /** The id of one plot, to show it alone and large. */
  only?: string;
}

/** The plots of one run. Give it a `key` for each run: it keeps tables and zoom while `record` is replaced. */
export function Plots({ record, loadTable, dark, only }: PlotsProps) {
  const plots = record.plots.filter(({ id }) => only === undefined || id === only);
  const files = plots.map(({ table }) => table);
  const tables = useTables(record, files, loadTable);
  const theme = chartThemes[dark ? 'dark' : 'light'];

  if (plots.length === 0) {
    const title = only === undefined ? 'This run has no plots' : 'This run has no such plot';
    return <NonIdealState icon="timeline-line-chart" title={title} />;
  }
  return (
    <div className="plots" data-theme={dark ? 'dark' : 'light'} data-single={plots.length === 1}>
      {plots.map((plot) => (
        <PlotCard key={plot.id} plot={plot} record={record} loaded={tables[plot.table]} theme={theme} />
      ))}
    </div>
  );
}
