import { NonIdealState } from '@blueprintjs/core';
import { useMemo } from 'react';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { frameLoaders } from '../runs/frame-loaders.ts';
import { useDark } from '../shell/use-dark.ts';
import { saveView, useView } from '../state/views.ts';
import { SceneViewer } from '../viewer/SceneViewer.tsx';
import { useViewState } from '../viewer/use-view-state.ts';
import type { ChangeView, ViewState } from '../viewer/view-state.ts';
import type { Compared } from './compared.ts';

interface PaneProps {
  id: string;
  name: string;
  record: RunRecord;
  scene: Scene;
  view: ViewState;
  change: ChangeView;
}

function Pane({ id, name, ...viewer }: PaneProps) {
  const loaders = useMemo(() => frameLoaders(id), [id]);
  return (
    <section aria-label={name}>
      <h2 className="ellipsis">
        <Subscripted text={name} />
      </h2>
      <SceneViewer {...viewer} {...loaders} id={id} title={name} dark={useDark()} />
    </section>
  );
}

/** The runs side by side. They share one view, so their cameras, fields, slices and frames move together. */
export function Fields({ runs }: { runs: Compared[] }) {
  const [view, change] = useViewState(useView('comparison'), (next) => saveView('comparison', next));
  const panes = runs.flatMap(({ run: { id }, name, record }) =>
    record?.scene ? { id, name, record, scene: record.scene } : [],
  );
  if (panes.length === 0)
    return (
      <NonIdealState
        icon="cube"
        title="These runs have nothing to show in space"
        description="Their curves are under Curves."
      />
    );
  return (
    <div className="compare-fields">
      {panes.map((pane) => (
        <Pane key={pane.id} {...pane} view={view} change={change} />
      ))}
    </div>
  );
}
