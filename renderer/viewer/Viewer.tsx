import { NonIdealState } from '@blueprintjs/core';
import { SceneViewer, type SceneViewerProps } from './SceneViewer.tsx';
import { useViewState } from './use-view-state.ts';
import { viewKey } from './view-state.ts';

/** The 2D or 3D view of one run. Give it a `key` for each run: it keeps its frames while `record` is replaced. */
export function Viewer(props: Omit<SceneViewerProps, 'scene' | 'view' | 'change'>) {
  const { scene } = props.record;
  const [view, change] = useViewState(viewKey(props.id));
  if (!scene) return <NonIdealState icon="cube" title="This run has nothing to show in space" />;
  return <SceneViewer {...props} scene={scene} view={view} change={change} />;
}
