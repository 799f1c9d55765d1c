import { NonIdealState, Spinner } from '@blueprintjs/core';
import { lazy, memo, Suspense, useCallback } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { call } from '../host/host.ts';
import { Plots } from '../plots/Plots.tsx';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { Split } from '../shell/Split.tsx';
import { fetchParts } from './fetch-parts.ts';

const Viewer = lazy(async () => ({ default: (await import('../viewer/Viewer.tsx')).Viewer }));
fetchParts();

interface ResultProps {
  id: string;
  record: RunRecord;
}

function RunViewer({ id, record }: ResultProps) {
  return (
    <ErrorBoundary what="The view">
      <Suspense fallback={<NonIdealState icon={<Spinner />} />}>
        <Viewer id={id} record={record} />
      </Suspense>
    </ErrorBoundary>
  );
}

export function RunPlots({ id, record, only }: ResultProps & { only?: string }) {
  const loadTable = useCallback((file: string) => call('run.table', { id, file }), [id]);
  return (
    <ErrorBoundary what="The plots">
      <Plots record={record} loadTable={loadTable} owner={id} only={only} />
    </ErrorBoundary>
  );
}

/** A run's progress comes more often than its results, and changes nothing here. */
export const Overview = memo(function Overview(props: ResultProps) {
  if (!props.record.scene) return <RunPlots {...props} />;
  if (props.record.plots.length === 0) return <RunViewer {...props} />;
  return (
    <Split name="overview" side={<RunPlots {...props} />} sideAt="end" sideSize={{ usual: 370, least: 280 }}>
      <RunViewer {...props} />
    </Split>
  );
});
