import { useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { type Size, useSize } from '../plots/use-size.ts';
import type { Camera } from './camera/camera.ts';
import { lensesOf, movesOf } from './camera/lenses.ts';
import { useGestures } from './camera/use-gestures.ts';
import { CameraButtons } from './controls/CameraButtons.tsx';
import { describeGraphicsFailure, Failure } from './controls/Failure.tsx';
import { Handles } from './controls/Handles.tsx';
import { Notes } from './controls/Notes.tsx';
import { PointerReading } from './controls/PointerReading.tsx';
import { annotationsOf } from './overlay/annotations.ts';
import { barsSvg } from './overlay/colour-bars.ts';
import { onScreen } from './painters/quality.ts';
import { usePainter } from './painters/use-painter.ts';
import { type Drawn, notesOf, type Picture, scalesOf } from './picture.ts';
import { useSteady } from './use-steady.ts';
import { frameOf } from './view/frames.ts';
import { shownLayers, stagingOf } from './view/staging.ts';
import { type ChangeView, selectedLayer, type View } from './view/view.ts';
import type { Sources } from './worker/order.ts';
import { ordersFor } from './worker/orders.ts';
import { useDrawings } from './worker/use-drawings.ts';

export interface ViewportState {
  /** What is on the canvas, and of which frame. */
  layers?: Drawn[];
  index?: number;
  size: Size;
  /** Whether those are the layers asked for; and whether they are drawn at full quality too. */
  upToDate: boolean;
  settled: boolean;
  failed: boolean;
}

interface ViewportProps {
  sources: Sources;
  view: View;
  change: ChangeView;
  dark: boolean;
  /** The camera of the run's first picture. */
  home: Camera;
  /** Stands in while there is no frame. */
  emptiness: string;
  onState: (state: ViewportState) => void;
}

const instructions = {
  flat: '2D view. Arrow keys move it, and plus and minus zoom.',
  space: '3D view. Arrow keys turn it, with Shift they move it, and plus and minus zoom.',
};

/** In CSS pixels: the colour bars' margin, the room above and below them, and the tallest that one is. */
const BARS = { width: 100, above: 40, below: 12, tallest: 340 };

function ColourBars({ picture: { layers, lens, dark } }: { picture: Picture }) {
  const [scales, room] = [scalesOf(layers), lens.size.height - BARS.above - BARS.below];
  const length = Math.min(room, BARS.tallest * scales.length);
  const markup = barsSvg(scales, [8, BARS.above + (room - length) / 2], length, true, dark);
  return (
    <svg
      data-testid="viewer-colour-bar"
      width={BARS.width}
      height={lens.size.height}
      dangerouslySetInnerHTML={{ __html: markup }}
    />
  );
}

/** The canvas of one run, with all that lies over it and beside it. */
export function Viewport({ sources, view, change, dark, home, emptiness, onState }: ViewportProps) {
  const surface = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(surface);
  const { scene, timeline } = sources.run;
  const { showBox, showAxes, showScaleBar } = view;
  const index = frameOf(view.frame, timeline.frames.length);
  const staging = useMemo(() => stagingOf(view, scene), [view, scene]);
  const { space } = staging;
  const plane = useSteady(staging.plane);
  const cameras = useSteady({ camera: view.camera, flatCamera: view.flatCamera });
  const lenses = useMemo(
    () => (size.width > 0 && size.height > 0 ? lensesOf(cameras, { space, plane }, size) : undefined),
    [cameras, space, plane, size],
  );

  const orders =
    lenses && index !== undefined ? ordersFor(view, sources, staging, lenses, dark, onScreen()) : undefined;
  const mode = `${space.revolved}/${plane?.axis}`;
  const { made, current, error, retry } = useDrawings(sources, orders, { index: index ?? 0, mode });
  // Layers that were made for the other painter wait for their successors.
  const picture = useMemo(
    (): Picture | undefined =>
      lenses && made?.label.mode === mode
        ? { ...lenses, space, layers: made.layers, index: made.label.index, dark, showBox, showAxes, showScaleBar }
        : undefined,
    [lenses, made, mode, space, dark, showBox, showAxes, showScaleBar],
  );
  const { drawn, failure, restart } = usePainter(canvas, plane !== undefined, picture);
  const cameraHandlers = useGestures(surface, size, movesOf(staging, size, home, change));

  const [shown, failed] = [drawn?.picture, failure !== undefined || error !== undefined];
  const upToDate = current && made !== undefined && shown?.layers === made.layers;
  const settled = upToDate && shown === picture && drawn?.final === true;
  const report = useEffectEvent(onState);
  const [layers, shownIndex] = [shown?.layers, shown?.index];
  useEffect(
    () => report({ layers, index: shownIndex, size, upToDate, settled, failed }),
    [layers, shownIndex, size, upToDate, settled, failed],
  );

  const [visible, selected] = [shownLayers(view, staging), selectedLayer(view)];
  // The bars keep their place while a frame loads, so that the scene is not resized.
  const hasBars = visible.some(
    ({ type, colouring }) => type === 'fringes' || (type !== 'probe' && colouring.field !== null),
  );
  return (
    <div className="viewer-body">
      <div className="viewer-scene">
        <div
          className="viewer-canvas"
          data-testid="viewer-canvas"
          ref={surface}
          tabIndex={0}
          role="application"
          aria-label={instructions[plane ? 'flat' : 'space']}
          {...cameraHandlers}
        >
          <canvas ref={canvas} />
        </div>
        {shown && (
          <>
            <svg
              className="viewer-annotations"
              data-testid="viewer-axes"
              {...shown.lens.size}
              aria-hidden
              dangerouslySetInnerHTML={{ __html: annotationsOf(shown) }}
            />
            {selected && visible.includes(selected) && view.selected !== null && (
              <Handles layer={selected} picture={shown} change={change} />
            )}
            <Notes notes={notesOf(shown, timeline.frames.at(shown.index)?.label)} />
            {shown.flat && <PointerReading picture={shown} surface={surface} />}
          </>
        )}
        {index === undefined && <div className="viewer-notes">{emptiness}</div>}
        {index !== undefined && !upToDate && !failed && <div className="viewer-loading">Loading…</div>}
      </div>
      {hasBars && <div className="viewer-margin">{shown && <ColourBars picture={shown} />}</div>}
      {!failed && <CameraButtons {...{ view, staging, change, home }} />}
      {failure && <Failure {...describeGraphicsFailure(failure.error)} onRetry={restart} />}
      {!failure && error !== undefined && (
        <Failure title="This frame could not be loaded" description={error} onRetry={retry} />
      )}
    </div>
  );
}
