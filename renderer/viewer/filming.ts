/** Movies of the view. One is made from the run and the view as they were when it was asked for, whatever is on screen. */
import { create } from 'zustand';
import { saveAs } from '../export/save-as.ts';
import { useStore } from '../state/store.ts';
import { cancellable, toast } from '../state/toasts.ts';
import { velocityArrows } from './derived/arrows.ts';
import { displayOf, flowPlane } from './display.ts';
import type { Frame } from './frame-source.ts';
import { photographs, readFrame, type Shot } from './photograph.tsx';
import { framesInWords } from './picture-notes.ts';
import { withSteadyRange } from './view-state.ts';

/** In pixels. */
const WIDTH = 1280;

interface Filming {
  frame: number;
  count: number;
  stop: () => void;
}

/** By the id of the run. */
export const useFilming = create<Partial<Record<string, Filming>>>(() => ({}));

const isConnected = () => useStore.getState().connection === 'connected';

/** Waits out a lost connection, which says nothing about the frame. Undefined if the frame cannot be read. */
async function readPatiently(shot: Shot, index: number, signal: AbortSignal): Promise<Frame | undefined> {
  for (;;) {
    const frame = await readFrame(shot, index).catch(() => undefined);
    signal.throwIfAborted();
    if (isConnected()) return frame;
    while (!isConnected() && !signal.aborted) await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** With one colour range and one scale of arrows for all its frames. As for the colours, the first frame has no say. */
async function steadied(given: Shot, signal: AbortSignal): Promise<Shot> {
  const { record, scene, view } = given;
  const display = displayOf(view, scene);
  const shot = { ...given, view: display.coloured ? withSteadyRange(view, display.coloured) : view };
  if (!view.showArrows || !display.velocity) return shot;
  let arrowSpeed = 0;
  for (let index = 1; index < record.frames.length; index++) {
    const velocity = (await readPatiently(shot, index, signal))?.velocity;
    const arrows = velocity && velocityArrows(velocity, scene.size, view.streamlineDensity, flowPlane(display));
    arrowSpeed = Math.max(arrowSpeed, arrows?.fastest ?? 0);
  }
  return { ...shot, arrowSpeed };
}

async function makeMovie(given: Shot, name: string[], signal: AbortSignal, onFrame: (index: number) => void) {
  const { encodeMovie } = await import('../export/movie.ts');
  const shot = await steadied(given, signal);
  const unread: number[] = [];
  async function* frames() {
    for (const index of shot.record.frames.keys()) {
      onFrame(index);
      const frame = await readPatiently(shot, index, signal);
      if (frame) yield frame;
      else unread.push(index);
    }
  }
  const { extension, content } = await encodeMovie(photographs(shot, frames(), WIDTH));
  saveAs(name, extension, content);
  if (unread.length > 0)
    toast(`The movie leaves out ${framesInWords(unread)}, which could not be read.`, { intent: 'warning', timeout: 0 });
}

/** `name` is that of the file, and `title` says in a message which run it is. */
export async function film(id: string, shot: Shot, name: string[], title: string): Promise<void> {
  const stopper = new AbortController();
  const stop = () => stopper.abort();
  const show = (frame: number) => useFilming.setState({ [id]: { frame, count: shot.record.frames.length, stop } });
  show(0);
  try {
    await cancellable(`Making the movie of ${title}…`, (cancelled) => {
      cancelled.addEventListener('abort', stop);
      return makeMovie(shot, name, stopper.signal, show);
    });
  } catch (error) {
    if (!stopper.signal.aborted) throw error;
  } finally {
    useFilming.setState({ [id]: undefined });
  }
}
