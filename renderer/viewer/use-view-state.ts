import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { parseView, type ChangeView, type ViewState } from './view-state.ts';

const reportDelay = 400;

/** The saved view until the user changes something, and theirs from then on. Changes are reported after a pause. */
export function useViewState(saved: unknown, onChange: (view: object) => void): [ViewState, ChangeView] {
  const savedText = JSON.stringify(saved ?? null);
  const initial = useMemo(() => parseView(JSON.parse(savedText)), [savedText]);
  const [edited, setEdited] = useState<ViewState>();
  const view = edited ?? initial;

  const latest = useRef({ initial, onChange });
  useLayoutEffect(() => {
    latest.current = { initial, onChange };
  });

  const edits = useRef<{ view?: ViewState; unreported: boolean; timer?: number }>({ unreported: false });
  const flush = useCallback(() => {
    const pending = edits.current;
    window.clearTimeout(pending.timer);
    if (pending.view && pending.unreported) latest.current.onChange(pending.view);
    pending.unreported = false;
  }, []);

  const change = useCallback<ChangeView>(
    (patch) => {
      const before = edits.current.view ?? latest.current.initial;
      const after = { ...before, ...(typeof patch === 'function' ? patch(before) : patch) };
      window.clearTimeout(edits.current.timer);
      edits.current = { view: after, unreported: true, timer: window.setTimeout(flush, reportDelay) };
      setEdited(after);
    },
    [flush],
  );

  useEffect(() => {
    window.addEventListener('pagehide', flush);
    return () => {
      window.removeEventListener('pagehide', flush);
      flush();
    };
  }, [flush]);

  return [view, change];
}
