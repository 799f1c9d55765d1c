/** Movies of the view. One is made from the run and the view as they were when it was asked for, whatever is on screen. */
import { create } from 'zustand';
import { saveAs } from '../../export/save-as.ts';
import { useStore } from '../../state/store.ts';
import { cancellable, toast } from '../../state/toasts.ts';
import { GraphicsError } from '../painters/gl/stage.ts';
import { framesInWords } from '../view/frames.ts';
import type { PageLayout } from './page-layout.ts';
import { canvasOf, type Photograph, Photographer, type Shot } from './photograph.ts';
import { steadied } from './steady.ts';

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
async function patiently(take: () => Promise<Photograph>, signal: AbortSignal): Promise<Photograph | undefined> {
  for (;;) {
    const wasConnected = isConnected();
    const taken = await take().catch((error: unknown) => {
      if (error instanceof GraphicsError) throw error;
    });
    signal.throwIfAborted();
    if (wasConnected && isConnected()) return taken ?? undefined;
    while (!isConnected() && !signal.aborted) await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

async function makeMovie(given: Shot, name: string[], signal: AbortSignal, onFrame: (index: number) => void) {
  const { encodeMovie } = await import('../../export/movie.ts');
  const [view, photographer, unread] = [
    steadied(given.view, given.sources.run.scene),
    new Photographer(given.sources),
    [] as number[],
  ];
  const take = (frame: number, layout?: PageLayout) =>
    patiently(
      () => photographer.take({ ...given, view: { ...view, frame } }, ({ width }) => WIDTH / width, layout),
      signal,
    );
  async function* images() {
    const frames = [...given.sources.run.timeline.frames.keys()];
    // The start has notes of its own, and would be a poor guide to the room that the rest need.
    let layout = (await take(frames.length - 1))?.layout;
    for (const frame of frames) {
      onFrame(frame);
      const taken = await take(frame, layout);
      layout ??= taken?.layout;
      if (taken) yield canvasOf(taken);
      else unread.push(frame);
    }
  }
  try {
    const { extension, content } = await encodeMovie(images());
    saveAs(name, extension, content);
  } finally {
    photographer.close();
  }
  if (unread.length > 0)
    toast(`The movie leaves out ${framesInWords(unread)}, which could not be read.`, { intent: 'warning', timeout: 0 });
}

/** `name` is that of the file, and `title` says in a message which run it is. */
export async function film(id: string, shot: Shot, name: string[], title: string): Promise<void> {
  const stopper = new AbortController();
  const stop = () => stopper.abort();
  const show = (frame: number) =>
    useFilming.setState({ [id]: { frame, count: shot.sources.run.timeline.frames.length, stop } });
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
