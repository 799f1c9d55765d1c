import type { RunRecord } from '../../engine/study/run-record.ts';
import { frameLoaders } from '../runs/frame-loaders.ts';
import { savedView } from '../state/views.ts';
import { FrameSource } from './frame-source.ts';
import { photograph } from './photograph.tsx';
import { frameOf, parseView, viewKey } from './view-state.ts';

/** In CSS pixels, and in those of the image. They do not follow the window, so neither does the report. */
const [SIZE, WIDTH] = [{ width: 680, height: 520 }, 1400];

/** A run's saved view as a `data:image/png` address. Undefined if it has nothing to show. */
export async function reportPicture(id: string, record: RunRecord): Promise<string | undefined> {
  const { scene, frames } = record;
  const view = parseView(savedView(viewKey(id)));
  const index = frameOf(view, frames.length);
  if (!scene || index === undefined) return undefined;
  const [source, loaders] = [new FrameSource(scene), frameLoaders(id)];
  return (
    await photograph({ record, scene, view, size: SIZE, dark: false, source, loaders }, index, WIDTH)
  ).toDataURL();
}
