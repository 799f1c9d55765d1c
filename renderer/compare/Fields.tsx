import { HTMLSelect, NonIdealState } from '@blueprintjs/core';
import { asValues } from '../../engine/editing/values.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import { saveView, useView } from '../state/views.ts';
import { type Pane, SceneViewer } from '../viewer/SceneViewer.tsx';
import { useSteady } from '../viewer/use-steady.ts';
import { useViewStore } from '../viewer/view/use-view.ts';
import { viewKey } from '../viewer/view/view.ts';
import type { Run } from '../viewer/worker/order.ts';
import { runOf } from '../viewer/worker/orders.ts';
import type { Compared } from './compared.ts';

/** Where earlier releases kept one view for all comparisons. */
const SHARED_KEY = 'comparison';

/** A plane's thickness is only that of its cells. */
const haveOneBox = (a: Scene, b: Scene): boolean =>
  a.fields.length > 0 &&
  b.fields.length > 0 &&
  Boolean(a.planar) === Boolean(b.planar) &&
  Boolean(a.axisymmetric) === Boolean(b.axisymmetric) &&
  a.lengthUnit === b.lengthUnit &&
  a.size.every((side, axis) => (a.planar && axis === 2) || Math.abs(side - b.size[axis]) < 1e-6 * side);

function DifferenceChoice({
  pairs,
  chosen,
  onChange,
}: {
  pairs: Run[][];
  chosen: string;
  onChange: (pair: string) => void;
}) {
  const options = pairs.map(([run, minus]) => ({
    value: `${run.id} ${minus.id}`,
    label: `${run.name} − ${minus.name}`,
  }));
  return (
    <label className="compare-difference">
      Difference
      <HTMLSelect
        minimal
        disabled={pairs.length === 0}
        value={chosen}
        options={[{ value: '', label: 'None' }, ...options]}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      />
      <span className="muted">
        {pairs.length === 0 && 'It needs two runs with fields in boxes of one size. '}
        The runs share their camera, their layers and their colour ranges.
      </span>
    </label>
  );
}

/** The runs side by side, in one view, and perhaps the difference of two. */
export function Fields({ runs }: { runs: Compared[] }) {
  const [first, scenes] = [runs[0].run.id, useSteady(runs.map(({ record }) => record?.scene))];
  const isShared = useView(SHARED_KEY) !== undefined;
  const store = useViewStore(`comparison/${first}`, isShared ? SHARED_KEY : viewKey(first));
  const [differenceKey, { pair }] = [`difference/${first}`, asValues(useView(`difference/${first}`))];
  const shown = runs.flatMap(({ run, name, record }, n) => {
    const scene = scenes[n];
    return record && scene && record.frames.length > 0 ? { record, run: runOf(run.id, name, record, scene) } : [];
  });
  if (shown.length === 0)
    return (
      <NonIdealState
        icon="cube"
        title="These runs have nothing to show in space"
        description="Their curves are under Curves."
      />
    );

  const pairs = shown.flatMap((a) =>
    shown.flatMap((b) => (a !== b && haveOneBox(a.run.scene, b.run.scene) ? [[a, b]] : [])),
  );
  const chosen = pairs.find(([a, b]) => pair === `${a.run.id} ${b.run.id}`);
  const panes: Pane[] = shown.map(({ record, run }) => ({
    title: run.name,
    record,
    sources: { run, peers: shown.flatMap((other) => (other.run === run ? [] : { run: other.run })) },
  }));
  if (chosen) {
    const [{ record, run }, { run: minus }] = chosen;
    panes.push({ title: `${run.name} − ${minus.name}`, record, sources: { run, minus } });
  }
  return (
    <div className="compare-fields">
      <DifferenceChoice
        pairs={pairs.map((each) => each.map(({ run }) => run))}
        chosen={chosen ? String(pair) : ''}
        onChange={(next) => saveView(differenceKey, { version: 1, pair: next })}
      />
      <SceneViewer panes={panes} store={store} origin={['runs', ...runs.map(({ run }) => String(run.number))]} />
    </div>
  );
}
