import { NonIdealState } from '@blueprintjs/core';
import { SceneViewer, type SceneViewerProps } from './SceneViewer.tsx';

export type ViewerProps = Omit<SceneViewerProps, 'scene'>;

/** The 2D or 3D view of one run. Give it a `key` for each run: it keeps frames and view while `record` is replaced. */
export function Viewer(props: ViewerProps) {
  const { scene } = props.record;
  if (!scene) return <NonIdealState icon="cube" title="This run has nothing to show in space" />;
  return <SceneViewer {...props} scene={scene} />;
}
