import { NonIdealState } from '@blueprintjs/core';
import { useMemo, type ReactNode } from 'react';
import type { Columns } from '../../engine/display/chart.ts';
import type { Plot, RunRecord } from '../../engine/study/run-record.ts';
import { sourceOf } from '../figures/sources.ts';
import { ChartCard } from './ChartCard.tsx';
import { loadedChart, type LoadedTable } from './loaded-chart.ts';
import { useTables } from './use-tables.ts';

export interface PlotsProps {
  record: RunRecord;
  loadTable: (file: string) => Promise<Columns>;
  /** The id under which the project keeps the plots' settings. */
  owner: string;
  /** The id of one plot, to show it alone and large. */
  only?: string;
}

function PlotCard({
  plot,
  record,
  owner,
  loaded,
}: {
  plot: Plot;
  record: RunRecord;
  owner: string;
  loaded?: LoadedTable;
}) {
  const chart = useMemo(() => loadedChart(plot, loaded, record), [plot, loaded, record]);
  const emptiness =
    record.status === 'running' ? 'Waiting for the first samples…' : 'This run recorded no samples here.';
  const panel = () => ({ type: 'plot', run: sourceOf(owner), plot: plot.id }) as const;
  return <ChartCard {...{ chart, owner, panel }} emptiness={loaded?.table ? emptiness : 'Loading…'} />;
}

export const ChartGrid = ({ children }: { children: ReactNode[] }) => (
  <div className="plots" data-single={children.length === 1}>
    {children}
  </div>
);

/** The plots of one run. Give it a `key` for each run: it keeps its tables while `record` is replaced. */
export function Plots({ record, loadTable, owner, only }: PlotsProps) {
  const plots = record.plots.filter(({ id }) => only === undefined || id === only);
  const files = plots.map(({ table }) => table);
  const tables = useTables(record, files, loadTable);

  if (plots.length === 0) {
    const title = only === undefined ? 'This run has no plots' : 'This run has no such plot';
    return <NonIdealState icon="timeline-line-chart" title={title} />;
  }
  return (
    <ChartGrid>
      {plots.map((plot) => (
        <PlotCard key={plot.id} plot={plot} record={record} owner={owner} loaded={tables[plot.table]} />
      ))}
    </ChartGrid>
  );
}
