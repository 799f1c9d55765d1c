import { Button, HTMLSelect, NonIdealState, ProgressBar, Tag } from '@blueprintjs/core';
import { useMemo } from 'react';
import { plottableParameters } from '../../engine/display/sweep-axis.ts';
import { leftOutOf, resultsOf, sweepChart } from '../../engine/display/sweep-table.ts';
import type { StoredSweep, StudyEntry, SweepEntry } from '../../main/api/types.ts';
import { exportSweepPlots } from '../export/reports.ts';
import { sourceOf } from '../figures/sources.ts';
import { call } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { ChartCard } from '../plots/ChartCard.tsx';
import { isNewer, newerNotice } from '../plots/saved-value.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { FitToCurves, isFlowCurve } from '../runs/FitToCurves.tsx';
import { states } from '../runs/run-state.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { cancelSweep, resumeSweep } from '../state/sweep-actions.ts';
import { attempt, toastError } from '../state/toasts.ts';
import { saveView, showStudy, useView } from '../state/views.ts';
import { formatMoment } from '../text/amounts.ts';
import { studyName } from '../text/words.ts';
import { plottedKey, plottedOf } from './plotted.ts';
import { PointTable } from './PointTable.tsx';
import { shareEnded, sweepProgress, sweepState } from './sweep-state.ts';
import { SweepMenu } from './SweepMenu.tsx';
import './sweeps.css';

interface SweepPageProps {
  sweep: SweepEntry;
  study: StudyEntry;
}

function SweepHeader({ sweep, study }: SweepPageProps) {
  const state = sweepState(sweep);
  const doing = (action: (sweep: SweepEntry) => unknown) => (click: { detail: number }) => {
    if (click.detail < 2) attempt(() => action(sweep));
  };
  return (
    <header className="page-header">
      <div className="page-title">
        <div className="run-title">
          <h1 className="ellipsis">
            {studyName(study.draft)} <span className="muted">· Sweep {sweep.number}</span>
          </h1>
          <Tag minimal round intent={states[state].intent} data-testid="run-state">
            {state === 'cancelled' ? 'Stopped' : states[state].label}
          </Tag>
        </div>
        <p className="ellipsis">
          {formatMoment(sweep.createdAt)} · {sweepProgress(sweep)}
        </p>
      </div>
      {state === 'running' && (
        <div className="run-progress">
          <ProgressBar value={shareEnded(sweep)} intent="primary" stripes={false} aria-label="Progress" />
        </div>
      )}
      <MenuButton icon="more" aria-label="Sweep actions" menu={<SweepMenu sweep={sweep} />} />
      <Button icon="edit" text="Edit study" onClick={() => showStudy(study.id)} />
      {state === 'running' && <Button icon="stop" text="Cancel" onClick={doing(cancelSweep)} />}
      {state === 'cancelled' && <Button intent="primary" icon="play" text="Resume" onClick={doing(resumeSweep)} />}
    </header>
  );
}

function Results({ id, name, stored, going }: { id: string; name: string; stored: StoredSweep; going: boolean }) {
  const saved = useView(plottedKey(id));
  const { result, along } = plottedOf(stored, saved);
  const choose = (change: object) =>
    isNewer(saved, 1)
      ? toastError(newerNotice('The choice of this plot'))
      : saveView(plottedKey(id), { version: 1, result, along, ...change });
  const chart = useMemo(
    () => (along < 0 || !result ? undefined : sweepChart(stored, along, result)),
    [stored, along, result],
  );
  const results = [...resultsOf(stored)].map(([value, { label }]) => ({ value, label }));
  const axes = plottableParameters(stored).map((value) => ({ value, label: stored.parameters[value].label }));
  const leftOut = chart && result && leftOutOf(stored, along, result);
  return (
    <div className="page-scroll">
      {result ? (
        <div className="filters">
          <HTMLSelect
            aria-label="Result"
            options={results}
            value={result}
            onChange={({ target }) => choose({ result: target.value })}
          />
          {chart && <span className="muted">against</span>}
          {chart && (
            <HTMLSelect
              aria-label="Parameter"
              options={axes}
              value={along}
              onChange={({ target }) => choose({ along: Number(target.value) })}
            />
          )}
          {chart && (
            <Button
              variant="minimal"
              icon="document"
              text="All results as PDF"
              onClick={() => attempt(() => exportSweepPlots(id))}
            />
          )}
        </div>
      ) : (
        <p className="muted">
          {going ? 'The curve appears as the points finish.' : 'No point has finished, so there is no curve.'}
        </p>
      )}
      {result && !chart && <p className="muted">No parameter is a number, so there is no curve.</p>}
      {leftOut && (
        <p className="point-warnings" role="note">
          <Subscripted text={leftOut} />
        </p>
      )}
      {chart && result && (
        <ChartCard
          key={chart.id}
          chart={chart}
          owner={id}
          panel={() => ({ type: 'sweep', sweep: sourceOf(id), result, along })}
          emptiness="No point has this result."
        />
      )}
      {chart && !going && result === 'solutionViscosity' && isFlowCurve(chart) && (
        <FitToCurves name={name} load={() => Promise.resolve(chart)} />
      )}
      <PointTable sweep={stored} result={result} />
    </div>
  );
}

export function SweepPage(props: SweepPageProps) {
  const { sweep } = props;
  const { id, points, active } = sweep;
  // A large sweep is read again for each hundredth of its points, and a small one at each change.
  const version = points > 100 ? `${Math.floor(100 * shareEnded(sweep))}/${active > 0}` : sweep;
  const { value, error } = useLoaded(() => call('sweep.read', { id }), version);
  return (
    <main className="page">
      <SweepHeader {...props} />
      <div className="page-body">
        {value && <Results id={id} name={studyName(props.study.draft)} stored={value} going={active > 0} />}
        {!value && error && <NonIdealState icon="error" title="The sweep cannot be read" description={error} />}
      </div>
    </main>
  );
}
