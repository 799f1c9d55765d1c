import { useRef, useState } from 'react';
import { savedView, saveView, useView } from '../state/views.ts';
import { parseView, withKeptParts, type ChangeView, type ViewState } from './view-state.ts';

/** The view that is saved under `key`. Only a drag that is under way is ahead of what a restart would bring back. */
export function useViewState(key: string): [ViewState, ChangeView] {
  const saved = useView(key);
  const [dragged, setDragged] = useState<ViewState>();
  // Several moves can come between two renders.
  const newestDragged = useRef<ViewState>(undefined);
  const source = dragged ?? saved;
  const [read, setRead] = useState(() => ({ source, view: parseView(source) }));
  if (read.source !== source) setRead({ source, view: withKeptParts(parseView(source), read.view) });

  const change: ChangeView = (patch, { dragging = false } = {}) => {
    const before = newestDragged.current ?? parseView(savedView(key));
    const after = { ...before, ...(typeof patch === 'function' ? patch(before) : patch) };
    if (!dragging) saveView(key, after);
    newestDragged.current = dragging ? after : undefined;
    setDragged(newestDragged.current);
  };
  return [read.view, change];
}
