import { useMemo, useRef, useState } from 'react';
import { changeView, savedView, saveView, useView } from '../../state/views.ts';
import type { Shown } from './first-view.ts';
import { readView } from './read-view.ts';
import { type ChangeView, replayed, type View } from './view.ts';

/** Where a view is kept. `read` gives what is there at this moment, which may be newer than `saved`. */
export interface ViewStore {
  saved: unknown;
  read: () => unknown;
  save: (view: View, undoableFrom?: View) => void;
}

export interface OpenView {
  view: View;
  change: ChangeView;
  notice?: string;
}

/** Under a key of the project. Until something is saved there, it starts from what is under `firstKey`. */
export function useViewStore(key: string, firstKey = key): ViewStore {
  const [own, first] = [useView(key), useView(firstKey)];
  return {
    saved: own ?? first,
    read: () => savedView(key) ?? savedView(firstKey),
    save: (view, before) => (before ? changeView(key, before, view, replayed) : saveView(key, view)),
  };
}

/** Only a drag that is under way is ahead of what a restart would bring back. `run` must be steady. */
export function useOpenView({ saved, read, save }: ViewStore, run: Shown): OpenView {
  const stored = useMemo(() => readView(saved, run), [saved, run]);
  const [unsaved, setUnsaved] = useState<View>();
  // Several moves can come between two renders.
  const newest = useRef<View>(undefined);

  const change: ChangeView = (patch, how) => {
    const changed = typeof patch === 'function' || Object.keys(patch).length > 0 || newest.current;
    // A click that moves nothing must not fix the first picture, which may still improve as the run goes on.
    if (!changed) return;
    const before = newest.current ?? readView(read(), run).view;
    const after = { ...before, ...(typeof patch === 'function' ? patch(before) : patch) };
    newest.current = how === 'dragging' || stored.isKept ? after : undefined;
    if (!newest.current) save(after, how === 'undoable' ? before : undefined);
    setUnsaved(newest.current);
  };
  return { view: unsaved ?? stored.view, change, notice: stored.notice };
}
