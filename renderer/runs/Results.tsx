import { NonIdealState, Spinner } from '@blueprintjs/core';
import { lazy, Suspense, useCallback, useMemo } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { call } from '../host/host.ts';
import { Plots } from '../plots/Plots.tsx';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { Split } from '../shell/Split.tsx';
import { useDark } from '../shell/use-dark.ts';
import { selectedStudy, useStore } from '../state/store.ts';
import { saveView, useView } from '../state/views.ts';
import { studyName } from '../text/words.ts';
import { frameLoaders } from './frame-loaders.ts';

const Viewer = lazy(async () => ({ default: (await import('../viewer/Viewer.tsx')).Viewer }));

interface ResultProps {
  id: string;
  record: RunRecord;
}

function RunViewer({ id, record }: ResultProps) {
  const key = `viewer/${id}`;
  const loaders = useMemo(() => frameLoaders(id), [id]);
  // The viewer reports once more as it goes, by when the run or its project may have gone too.
  const keep = (view: object) => useStore.getState().project?.runs.some((run) => run.id === id) && saveView(key, view);
  return (
    <ErrorBoundary what="The view">
      <Suspense fallback={<NonIdealState icon={<Spinner />} />}>
        <Viewer
          id={id}
          record={record}
          {...loaders}
          title={useStore((state) => studyName(selectedStudy(state)?.draft ?? {}))}
          view={useView(key)}
          onViewChange={keep}
          dark={useDark()}
        />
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

export function Overview(props: ResultProps) {
  if (!props.record.scene) return <RunPlots {...props} />;
  if (props.record.plots.length === 0) return <RunViewer {...props} />;
  return (
    <Split name="overview" side={<RunPlots {...props} />} sideAt="end" sideSize={{ usual: 370, least: 280 }}>
      <RunViewer {...props} />
    </Split>
  );
}
