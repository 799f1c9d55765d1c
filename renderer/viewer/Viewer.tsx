import { NonIdealState } from '@blueprintjs/core';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { originOf } from '../export/origin.ts';
import { SceneViewer } from './SceneViewer.tsx';
import { useSteady } from './use-steady.ts';
import { useViewStore, type ViewStore } from './view/use-view.ts';
import { viewKey } from './view/view.ts';
import { runOf } from './worker/orders.ts';

interface ViewerProps {
  /** Of the run. */
  id: string;
  record: RunRecord;
}

export function RunViewer({ id, record, store }: ViewerProps & { store: ViewStore }) {
  // Each record brings a new copy of the scene.
  const scene = useSteady(record.scene);
  if (!scene) return <NonIdealState icon="cube" title="This run has nothing to show in space" />;
  return (
    <SceneViewer
      panes={[{ record, sources: { run: runOf(id, '', record, scene) } }]}
      store={store}
      origin={originOf(id)}
    />
  );
}

/** The 2D or 3D view of one run, as the project keeps it. */
export const Viewer = (props: ViewerProps) => <RunViewer {...props} store={useViewStore(viewKey(props.id))} />;
