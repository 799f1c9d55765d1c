import { asValues } from '../../../engine/editing/values.ts';
import { firstView, type Shown } from './first-view.ts';
import { fromVersion1 } from './version-1.ts';
import { type View, VIEW_VERSION, viewSchema } from './view.ts';

export interface ReadView {
  view: View;
  /** Says what could not be read. */
  notice?: string;
  /** Set for a view of a later version, which must not be written over. */
  isKept?: boolean;
}

/** Reads a saved view of any version. Where there is none, it is the run's first picture. */
export function readView(saved: unknown, run: Shown): ReadView {
  if (saved === undefined || saved === null) return { view: firstView(run) };
  const { version, layers } = asValues(saved);
  if (version === 1) return { view: fromVersion1(saved, run.scene) };
  if (typeof version === 'number' && version > VIEW_VERSION) {
    const notice = 'This view was saved by a newer Coilflow. It is kept for that, so changes here are not saved.';
    return { view: firstView(run), notice, isKept: true };
  }
  const view = viewSchema.safeParse(saved).data;
  if (!view) return { view: firstView(run), notice: 'The saved view is damaged, so this is the run’s first picture.' };
  const lost = (layers as unknown[]).length - view.layers.length;
  return { view, notice: lost > 0 ? `${lost} of the saved layers could not be read.` : undefined };
}
