import { useMemo, useRef } from 'react';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import { useSize } from '../plots/use-size.ts';
import { frameLoaders } from '../runs/frame-loaders.ts';
import { Annotations } from './Annotations.tsx';
import { CameraButtons } from './CameraButtons.tsx';
import { ColourBar } from './ColourBar.tsx';
import { displayOf } from './display.ts';
import { describeGraphicsFailure, Failure } from './Failure.tsx';
import { Probe } from './flat/Probe.tsx';
import { ExportMenu } from './ExportMenu.tsx';
import { FrameSource, wantedBy } from './frame-source.ts';
import { LineProbe } from './LineProbe.tsx';
import { Notes } from './Notes.tsx';
import { notesOn } from './picture-notes.ts';
import { TimeBar } from './TimeBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { movesOf, useLenses } from './use-cameras.ts';
import { useFrame } from './use-frame.ts';
import { useGestures } from './use-gestures.ts';
import { usePainter } from './use-painter.ts';
import { usePicture } from './use-picture.ts';
import { usePlayback } from './use-playback.ts';
import { useSteady } from './use-steady.ts';
import { frameChoice, frameOf, type ChangeView, type ViewState } from './view-state.ts';
import './viewer.css';

export interface SceneViewerProps {
  record: RunRecord;
  scene: Scene;
  view: ViewState;
  change: ChangeView;
  /** Of the run. */
  id: string;
  /** Says which run it is, in the names of the files that are exported. */
  origin: string[];
  dark: boolean;
}

const instructions = {
  flat: '2D view. Arrow keys move it, and plus and minus zoom.',
  space: '3D view. Arrow keys turn it, with Shift they move it, and plus and minus zoom.',
};

export function SceneViewer(props: SceneViewerProps) {
  const { id, origin, record, view, change, dark } = props;
  // Each record brings a new copy of the scene.
  const scene = useSteady(props.scene);
  const { frames } = record;
  const index = frameOf(view, frames.length);
  const display = displayOf(view, scene);
  const source = useMemo(() => new FrameSource(scene), [scene]);
  const loaders = frameLoaders(id);
  const request = index === undefined ? undefined : { ...wantedBy(view, scene), ...loaders, frames, index };
  const loading = useFrame(source, request);

  const surface = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(surface);
  const lenses = useLenses(scene, view, display, size);
  const picture = usePicture({ scene, frames, view, display, frame: loading.frame }, lenses, dark);
  const { drawn, failure, restart } = usePainter(canvas, scene, display.flat, picture);
  const cameraHandlers = useGestures(surface, size, movesOf(scene, display, size, change));
  const controls = { scene, view, display, change, picture };

  const frame = drawn?.picture.frame;
  const upToDate = loading.current && frame !== undefined && frame === loading.frame;
  const failed = failure !== undefined || loading.error !== undefined;
  const settled = upToDate && drawn?.picture === picture && drawn?.final;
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
      data-settled={settled}
    >
      <Toolbar {...controls}>
        <ExportMenu id={id} origin={origin} shot={{ record, scene, view, size, dark, source, loaders }} />
      </Toolbar>
      <div className="viewer-body">
        <div className="viewer-scene">
          <div
            className="viewer-canvas"
            data-testid="viewer-canvas"
            ref={surface}
            tabIndex={0}
            role="application"
            aria-label={instructions[display.flat ? 'flat' : 'space']}
            {...cameraHandlers}
          >
            <canvas ref={canvas} />
          </div>
          {drawn && <Annotations scene={scene} picture={drawn.picture} showAxes={view.showAxes} />}
          {drawn && frame && <Notes notes={notesOn(drawn.picture, scene, record.timeUnit)} />}
          {drawn?.picture.flat && <Probe scene={scene} picture={drawn.picture} surface={surface} />}
          {!request && (
            <div className="viewer-notes">
              {record.status === 'running' ? 'Waiting for the first frame…' : 'This run saved no frames.'}
            </div>
          )}
          {request && !upToDate && !failed && <div className="viewer-loading">Loading…</div>}
        </div>
        <div className="viewer-margin" data-empty={!display.coloured && !display.stress}>
          {drawn && <ColourBar picture={drawn.picture} />}
        </div>
        {!failed && <CameraButtons {...controls} />}
        {failure && <Failure {...describeGraphicsFailure(failure.error)} onRetry={restart} />}
        {!failure && loading.error !== undefined && (
          <Failure title="This frame could not be loaded" description={loading.error} onRetry={loading.retry} />
        )}
      </div>
      {view.showProbe && frame?.field && (
        <LineProbe {...controls} field={frame.field} id={id} origin={[...origin, `frame ${frame.index + 1}`]} />
      )}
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
