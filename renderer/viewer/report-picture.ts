import type { RunRecord } from '../../engine/study/run-record.ts';
import { savedView } from '../state/views.ts';
import { canvasOf, photograph } from './export/photograph.ts';
import { readView } from './view/read-view.ts';
import { viewKey } from './view/view.ts';
import { runOf } from './worker/orders.ts';

/** In CSS pixels, and in those of the image. They do not follow the window, so neither does the report. */
const [SIZE, WIDTH] = [{ width: 680, height: 520 }, 1400];

/** A run's saved view as a `data:image/png` address. Undefined if it has nothing to show. */
export async function reportPicture(id: string, record: RunRecord): Promise<string | undefined> {
  const { scene, frames } = record;
  if (!scene || frames.length === 0) return undefined;
  const { view } = readView(savedView(viewKey(id)), { ...record, scene });
  const shot = { sources: { run: runOf(id, '', record, scene) }, view, size: SIZE, dark: false };
  return (await canvasOf(await photograph(shot, ({ width }) => WIDTH / width))).toDataURL();
}
