import { useMemo, useRef, useState } from 'react';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import { useSize } from '../plots/use-size.ts';
import { Annotations } from './Annotations.tsx';
import { CameraButtons } from './CameraButtons.tsx';
import { ColourBar } from './ColourBar.tsx';
import { describeGraphicsFailure, Failure } from './Failure.tsx';
import { FieldNotes } from './FieldNotes.tsx';
import type { FrameLoaders } from './frame-source.ts';
import { sceneBox } from './scene-space.ts';
import { TimeBar } from './TimeBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { useCameraControls } from './use-camera-controls.ts';
import { useFrame } from './use-frame.ts';
import { usePainter } from './use-painter.ts';
import { usePicture } from './use-picture.ts';
import { usePlayback } from './use-playback.ts';
import { useViewState } from './use-view-state.ts';
import { frameChoice, frameOf, quantityOf } from './view-state.ts';
import './viewer.css';

export interface SceneViewerProps extends FrameLoaders {
  record: RunRecord;
  scene: Scene;
  /** What `onViewChange` last reported for this run, if anything. */
  view: unknown;
  onViewChange: (view: object) => void;
  dark: boolean;
}

/** Each record brings a new copy of the scene. This keeps one object for as long as the copies are equal. */
function useSteadyScene(latest: Scene): Scene {
  const [scene, setScene] = useState(latest);
  const same = useMemo(() => JSON.stringify(latest) === JSON.stringify(scene), [latest, scene]);
  if (!same) setScene(latest);
  return scene;
}

export function SceneViewer(props: SceneViewerProps) {
  const { record, loadField, loadBeads, dark } = props;
  const scene = useSteadyScene(props.scene);
  const box = useMemo(() => sceneBox(scene), [scene]);
  const [view, change] = useViewState(props.view, props.onViewChange);
  const { frames } = record;
  const index = frameOf(view, frames.length);
  const quantity = quantityOf(view, scene.fields);
  const shownQuantity = view.mode === 'hidden' ? undefined : quantity;
  const request = index === undefined ? undefined : { frames, index, quantity: shownQuantity, loadField, loadBeads };
  const loading = useFrame(scene, request);

  const surface = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(surface);
  const picture = usePicture(view, loading.frame, box, size, dark);
  const { drawn, failure, restart } = usePainter(canvas, scene, picture);
  const cameraHandlers = useCameraControls(surface, box, size, change);

  const { frame, palette } = drawn?.picture ?? {};
  const upToDate = loading.current && frame !== undefined && frame === loading.frame;
  const failed = failure !== undefined || loading.error !== undefined;
  const goTo = (target: number) => change({ frame: frameChoice(target, frames.length) });
  const playback = usePlayback({ index: index ?? 0, count: frames.length, shown: upToDate, failed, goTo });
  const seek = (target: number) => {
    playback.pause();
    goTo(target);
  };

  return (
    <div
      className="viewer"
      data-testid="viewer"
      data-theme={dark ? 'dark' : 'light'}
      data-drawn={frame && `${frame.index}:${frame.field?.quantity.field.name ?? ''}`}
      data-settled={upToDate && drawn?.picture === picture && drawn?.final}
    >
      <Toolbar scene={scene} view={view} change={change} quantity={quantity} range={picture?.palette} />
      <div className="viewer-body">
        <div className="viewer-scene">
          <div
            className="viewer-canvas"
            data-testid="viewer-canvas"
            ref={surface}
            tabIndex={0}
            role="application"
            aria-label="3D view. Arrow keys turn it, with Shift they move it, and plus and minus zoom."
            {...cameraHandlers}
          >
            <canvas ref={canvas} />
          </div>
          {drawn && <Annotations scene={scene} picture={drawn.picture} showAxes={view.showAxes} />}
          {frame && <FieldNotes frame={frame} averaged={scene.fieldsAveraged} />}
          {!request && (
            <div className="viewer-notes">
              {record.status === 'running' ? 'Waiting for the first frame…' : 'This run saved no frames.'}
            </div>
          )}
          {request && !upToDate && !failed && <div className="viewer-loading">Loading…</div>}
        </div>
        <div className="viewer-margin" data-empty={!shownQuantity}>
          {frame?.field && palette && <ColourBar quantity={frame.field.quantity} palette={palette} />}
        </div>
        {!failed && <CameraButtons change={change} />}
        {failure && <Failure {...describeGraphicsFailure(failure.error)} onRetry={restart} />}
        {!failure && loading.error !== undefined && (
          <Failure title="This frame could not be loaded" description={loading.error} onRetry={loading.retry} />
        )}
      </div>
      <TimeBar
        record={record}
        index={index}
        following={view.frame === 'newest'}
        playing={playback.playing}
        onPlay={playback.toggle}
        onSeek={seek}
      />
    </div>
  );
}
