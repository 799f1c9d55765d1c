/** Going into the manual and about in it, and the way back. */
import { create } from 'zustand';
import { type Selection, validSelection } from '../state/selection.ts';
import { useStore } from '../state/store.ts';
import { select } from '../state/views.ts';

/** A place that was left, and how far down it had been read. */
interface Visit {
  selection: Selection;
  scrollTop: number;
}

export const useTrail = create<{ visits: Visit[]; returnedTo?: Visit }>(() => ({ visits: [] }));

export type Place = Omit<Extract<Selection, { page: 'manual' }>, 'page'>;

export function showManual({ topic, anchor, passage }: Place): void {
  const { selection } = useStore.getState();
  const earlier = selection.page === 'manual' ? useTrail.getState().visits : [];
  const scrollTop = document.querySelector('.manual-text')?.scrollTop ?? 0;
  useTrail.setState({ visits: [...earlier, { selection, scrollTop }], returnedTo: undefined });
  select({ page: 'manual', topic, anchor, passage });
}

export function goBack(): void {
  const { visits } = useTrail.getState();
  const last = visits.at(-1);
  if (!last) return;
  useTrail.setState({ visits: visits.slice(0, -1), returnedTo: last });
  // The manual needs no project, but what else was showing may have been deleted since.
  select(
    last.selection.page === 'manual' ? last.selection : validSelection(last.selection, useStore.getState().project),
  );
}
