import { NonIdealState } from '@blueprintjs/core';
import { SceneViewer, type SceneViewerProps } from './SceneViewer.tsx';
import { useViewState } from './use-view-state.ts';

export interface ViewerProps extends Omit<SceneViewerProps, 'scene' | 'view' | 'change'> {
  /** What `onViewChange` last reported for this run, if anything. */
  view: unknown;
  onViewChange: (view: object) => void;
}

/** The 2D or 3D view of one run. Give it a `key` for each run: it keeps frames and view while `record` is replaced. */
export function Viewer(props: ViewerProps) {
  const { scene } = props.record;
  const [view, change] = useViewState(props.view, props.onViewChange);
  if (!scene) return <NonIdealState icon="cube" title="This run has nothing to show in space" />;
  return <SceneViewer {...props} scene={scene} view={view} change={change} />;
}
