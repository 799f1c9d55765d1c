import { NonIdealState } from '@blueprintjs/core';
import { useMemo } from 'react';
import { overlaidCharts } from '../../engine/display/chart.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { ChartCard } from '../plots/ChartCard.tsx';
import { ChartGrid } from '../plots/Plots.tsx';
import { useReconnections } from '../plots/use-reconnections.ts';
import { loadCharts } from '../runs/load-charts.ts';
import { runName } from '../text/words.ts';
import type { Compared } from './compared.ts';

async function loadOverlaid(runs: Compared[]) {
  const load = async ({ run, name, record }: Compared) => ({
    run,
    name,
    charts: record ? await loadCharts(run.id, record) : [],
  });
  return overlaidCharts(await Promise.all(runs.map(load)));
}

export function Curves({ runs }: { runs: Compared[] }) {
  const reconnections = useReconnections();
  const version = useMemo(() => [runs, reconnections], [runs, reconnections]);
  const { value: charts, error } = useLoaded(() => loadOverlaid(runs), version);
  if (!charts) return error && <NonIdealState icon="error" title="The curves cannot be read" description={error} />;
  if (charts.length === 0)
    return (
      <NonIdealState
        icon="timeline-line-chart"
        title="These runs have no curves"
        description="Their results are under Settings and results."
      />
    );
  const origin = ['runs', ...runs.map(({ run }) => String(run.number))];
  const sources = runs.map(({ run }) => ({ id: run.id, name: runName(run) }));
  return (
    <ChartGrid>
      {charts.map((chart) => (
        <ChartCard
          key={chart.id}
          chart={chart}
          owner={runs[0].run.id}
          origin={origin}
          panel={() => ({ type: 'overlay', runs: sources, chart: chart.id })}
          emptiness="No samples yet."
        />
      ))}
    </ChartGrid>
  );
}
