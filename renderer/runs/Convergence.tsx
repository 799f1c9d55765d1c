import { Button, NonIdealState } from '@blueprintjs/core';
import { useMemo } from 'react';
import {
  convergenceCaption,
  convergenceTable,
  hasConvergence,
  isConvergencePlot,
} from '../../engine/display/convergence.ts';
import { unitHeading } from '../../engine/display/measurements.ts';
import { estimateMethod } from '../../engine/display/methods.ts';
import type { Refinement, RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { askToConverge } from '../dialogs/ConvergenceDialog.tsx';
import { useRelabel } from '../forms/use-form-words.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { attempt } from '../state/toasts.ts';
import { capitalised } from '../text/words.ts';
import { TableNotes } from './ResultCells.tsx';
import { RunPlots } from './Results.tsx';

function Levels({
  refinement,
  summary,
  main,
}: {
  refinement: Refinement;
  summary: RunRecord['summary'];
  main: boolean;
}) {
  const { columns, rows, remarks } = convergenceTable(refinement, summary, main);
  const title = main ? 'Main results' : 'Other results';
  if (rows.length === 0) return null;
  return (
    <section className="card listing" aria-label={title}>
      <table className="sheet-table">
        <thead>
          <tr>
            <th>
              <h2>{title}</h2>
            </th>
            {columns.map(({ heading, detail }) => (
              <th key={heading} className="numeric">
                {heading}
                <small>
                  <Subscripted text={detail} />
                </small>
              </th>
            ))}
            <th>{unitHeading(rows)}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, label, cells, unit }) => (
            <tr key={name}>
              <th scope="row" title={name}>
                <Subscripted text={label} />
              </th>
              {cells.map((text, n) => (
                <td key={n} className="numeric">
                  {text}
                </td>
              ))}
              <td className="muted">
                <Subscripted text={unit} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <TableNotes notes={main ? [...remarks, convergenceCaption(refinement)] : remarks} />
    </section>
  );
}

function NoLevels({ run, record }: { run: RunEntry; record: RunRecord }) {
  const relabel = useRelabel(run.studyId);
  if (record.status !== 'finished') {
    const title =
      record.status === 'failed'
        ? 'This run failed before its last level'
        : 'The table comes when the run has finished';
    return (
      <NonIdealState icon="regression-chart" title={title} description={record.stage && capitalised(record.stage)} />
    );
  }
  const description = `${estimateMethod(record)} ${capitalised(relabel(record.refinement?.limit ?? ''))}`.trim();
  const check = (
    <Button intent="primary" text="Run at three resolutions…" onClick={() => attempt(() => askToConverge(run))} />
  );
  return (
    <NonIdealState
      icon="regression-chart"
      title="An observed order takes three resolutions"
      description={description}
      action={run.state === 'finished' ? check : undefined}
    />
  );
}

/** The results at each level, with their observed orders and extrapolated values. */
export function Convergence({ run, record }: { run: RunEntry; record: RunRecord }) {
  const ofLevels = useMemo(() => ({ ...record, plots: record.plots.filter(isConvergencePlot) }), [record]);
  const { refinement, summary } = record;
  if (!hasConvergence(refinement)) return <NoLevels run={run} record={record} />;
  return (
    <div className="page-scroll convergence">
      <Levels summary={summary} refinement={refinement} main />
      {ofLevels.plots.length > 0 && <RunPlots id={run.id} record={ofLevels} />}
      <Levels summary={summary} refinement={refinement} main={false} />
    </div>
  );
}
