/** Images of a view, drawn off screen: they need no viewer to be showing, and disturb none that is. */
import { useLayoutEffect } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { formatQuantity } from '../../engine/display/numbers.ts';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import type { Size } from '../plots/use-size.ts';
import { Annotations } from './Annotations.tsx';
import { displayOf } from './display.ts';
import { FlatPainter } from './flat/flat-painter.ts';
import { wantedBy, type Frame, type FrameLoaders, type FrameSource } from './frame-source.ts';
import { Painter } from './gl/painter.ts';
import { notesOn } from './picture-notes.ts';
import type { Picture } from './picture.ts';
import { stillOf, stillWidth } from './still.ts';
import { useLenses } from './use-cameras.ts';
import { usePicture } from './use-picture.ts';
import type { ViewState } from './view-state.ts';
import './viewer.css';

/** All that an image depends on, but for its frame. */
export interface Shot {
  record: RunRecord;
  scene: Scene;
  view: ViewState;
  /** Of the scene, in CSS pixels. */
  size: Size;
  dark: boolean;
  source: FrameSource;
  loaders: FrameLoaders;
  /** The speed of a whole arrow, where that is not each frame's fastest. */
  arrowSpeed?: number;
}

const UNDRAWN = 'The view could not be drawn, so it was not exported.';

export const readFrame = ({ record, scene, view, source, loaders }: Shot, index: number): Promise<Frame> =>
  source.read({ ...wantedBy(view, scene), ...loaders, frames: record.frames, index });

function Pose({ shot, frame, onPosed }: { shot: Shot; frame: Frame; onPosed: (picture?: Picture) => void }) {
  const { record, scene, view, size, dark, arrowSpeed } = shot;
  const display = displayOf(view, scene);
  const lenses = useLenses(scene, view, display, size);
  const picture = usePicture({ scene, frames: record.frames, view, display, frame, arrowSpeed }, lenses, dark);
  useLayoutEffect(() => {
    onPosed(picture);
  });
  return (
    <div className="viewer" data-theme={dark ? 'dark' : 'light'}>
      {picture && <Annotations scene={scene} picture={picture} showAxes={view.showAxes} />}
    </div>
  );
}

/** The image of each frame in turn, `width` pixels wide. */
export async function* photographs(
  shot: Shot,
  frames: AsyncIterable<Frame> | Iterable<Frame>,
  width: number,
): AsyncGenerator<HTMLCanvasElement> {
  const { record, scene, view } = shot;
  // A photograph reports for itself, and the painter's own canvas stays blank.
  const events = { onDrawn: () => {}, onError: () => {} };
  const Kind = displayOf(view, scene).flat ? FlatPainter : Painter;
  const painter = new Kind(scene, document.createElement('canvas'), events);
  // In the page, since the annotations take their looks from its style sheet.
  const host = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }));
  const root = createRoot(host);

  async function imageOf(frame: Frame): Promise<HTMLCanvasElement> {
    const posed: { picture?: Picture } = {};
    flushSync(() => root.render(<Pose shot={shot} frame={frame} onPosed={(picture) => (posed.picture = picture)} />));
    const { picture } = posed;
    if (!picture) throw new Error(UNDRAWN);
    const resolution = width / stillWidth(picture);
    const time = record.time > 0 ? [`t = ${formatQuantity(frame.time, record.timeUnit)}`] : [];
    const notes = [...time, ...notesOn(picture, scene, record.timeUnit).map(({ text }) => text)];
    const drawing = await painter.photograph(picture, resolution);
    return stillOf(picture, drawing, resolution, host.querySelector('.viewer-annotations'), notes);
  }

  try {
    for await (const frame of frames) yield await imageOf(frame);
  } finally {
    painter.close();
    root.unmount();
    host.remove();
  }
}

export async function photograph(shot: Shot, index: number, width: number): Promise<HTMLCanvasElement> {
  for await (const image of photographs(shot, [await readFrame(shot, index)], width)) return image;
  throw new Error(UNDRAWN);
}
