import { useRef } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { RunViewer } from './Viewer.tsx';

interface ViewEditorProps {
  /** Of the run. */
  id: string;
  record: RunRecord;
  /** As it is saved, in any version. Undefined gives the run's first picture. */
  saved: unknown;
  onSave: (view: object) => void;
}

/** The viewer, for a view that its owner keeps. It fills its parent. */
export function ViewEditor({ id, record, saved, onSave }: ViewEditorProps) {
  // Several changes can come before the owner hands the first back.
  const newest = useRef<{ from: unknown; view: object }>(undefined);
  const store = {
    saved,
    read: () => (newest.current && newest.current.from === saved ? newest.current.view : saved),
    save(view: object) {
      newest.current = { from: saved, view };
      onSave(view);
    },
  };
  return <RunViewer id={id} record={record} store={store} />;
}
