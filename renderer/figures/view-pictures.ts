import type { PanelRequest, ViewPanel } from '../viewer/panel.ts';

const MOST_KEPT = 12;

/** From the least recently used. */
const kept = new Map<string, Promise<ViewPanel>>();
let queue: Promise<unknown> = Promise.resolve();

/** Views are slow to draw, so they are drawn one at a time, and again only when their run or their request has changed. */
export function viewPicture(request: PanelRequest): Promise<ViewPanel> {
  const { record, ...rest } = request;
  const key = JSON.stringify([rest, record.status, record.stage, record.extended, record.frames]);
  const picture = kept.get(key) ?? queue.then(async () => (await import('../viewer/panel.ts')).viewPanel(request));
  queue = Promise.allSettled([queue, picture.catch(() => kept.delete(key))]).then(() => undefined);
  kept.delete(key);
  kept.set(key, picture);
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return picture;
}
