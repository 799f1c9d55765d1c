import { NonIdealState } from '@blueprintjs/core';
import { useMemo } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { originOf } from '../export/origin.ts';
import { useDark } from '../shell/use-dark.ts';
import { SceneViewer } from './SceneViewer.tsx';
import { parseView } from './view-state.ts';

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
  const [view, dark] = [useMemo(() => parseView(saved), [saved]), useDark()];
  if (!record.scene) return <NonIdealState icon="cube" title="This run has nothing to show in space" />;
  return (
    <SceneViewer
      {...{ id, record, view, dark }}
      scene={record.scene}
      origin={originOf(id)}
      change={(patch) => onSave({ ...view, ...(typeof patch === 'function' ? patch(view) : patch) })}
    />
  );
}
