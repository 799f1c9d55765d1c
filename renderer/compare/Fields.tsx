import { NonIdealState } from '@blueprintjs/core';
import { originOfRun } from '../export/origin.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { useDark } from '../shell/use-dark.ts';
import { SceneViewer, type SceneViewerProps } from '../viewer/SceneViewer.tsx';
import { useViewState } from '../viewer/use-view-state.ts';
import type { Compared } from './compared.ts';

function Pane({ name, ...viewer }: Omit<SceneViewerProps, 'dark'> & { name: string }) {
  return (
    <section aria-label={name}>
      <h2 className="ellipsis">
        <Subscripted text={name} />
      </h2>
      <SceneViewer key={viewer.record.stage} {...viewer} dark={useDark()} />
    </section>
  );
}

/** The runs side by side. They share one view, so their cameras, fields, slices and frames move together. */
export function Fields({ runs }: { runs: Compared[] }) {
  const [view, change] = useViewState('comparison');
  const panes = runs.flatMap(({ run, name, record }) =>
    record?.scene ? { id: run.id, origin: originOfRun(run), name, record, scene: record.scene } : [],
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
