import { Button, Checkbox, Icon } from '@blueprintjs/core';
import { useState } from 'react';
import { haveDiscretisation } from '../../engine/display/measurements.ts';
import { pointName, pointNotes, resultsOf, valueText } from '../../engine/display/sweep-table.ts';
import type { StoredSweep } from '../../main/api/types.ts';
import { CompareButton } from '../compare/CompareButton.tsx';
import { useRelabel } from '../forms/use-form-words.ts';
import { Pager } from '../history/Pager.tsx';
import { useTicks } from '../history/use-ticks.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { ResultCells, TableNotes } from '../runs/ResultCells.tsx';
import { states } from '../runs/run-state.tsx';
import { selectedSweep, useStore } from '../state/store.ts';
import { showRun } from '../state/views.ts';
import { counted } from '../text/words.ts';

const PAGE_OF_POINTS = 100;

type Point = StoredSweep['points'][number];

const resultOf = ({ summary }: Point, name: string) => (Object.hasOwn(summary, name) ? summary[name] : undefined);

function Outcome({ point, result, estimated }: { point: Point; result: string; estimated: boolean }) {
  const { state, failure, runId, warningCount, reused } = point;
  const measured = resultOf(point, result);
  const { icon, intent, label } = states[state];
  return (
    <>
      {measured ? <ResultCells result={measured} estimated={estimated} /> : <td colSpan={estimated ? 3 : 2} />}
      <td className="point-state">
        <Icon icon={icon} intent={intent} size={13} /> {runId ? (failure ?? (reused ? 'Reused' : label)) : 'Deleted'}
        {warningCount > 0 && <span className="point-warnings">, {counted(warningCount, 'warning')}</span>}
      </td>
    </>
  );
}

export function PointTable({ sweep, result = '' }: { sweep: StoredSweep; result?: string }) {
  const { parameters, points } = sweep;
  const [page, setPage] = useState(0);
  const { ticked, toggle } = useTicks();
  const relabel = useRelabel(useStore((state) => selectedSweep(state)?.studyId));
  const estimated = haveDiscretisation(points.flatMap((point) => resultOf(point, result) ?? []));
  return (
    <section className="card listing" aria-label="Points">
      <header>
        <h2>Points</h2>
        <Pager page={page} pages={Math.ceil(points.length / PAGE_OF_POINTS)} onChange={setPage} />
        <CompareButton ids={ticked} />
      </header>
      <table className="sheet-table">
        <thead>
          <tr>
            <td />
            {parameters.map(({ key, label }) => (
              <th key={key} title={key}>
                <Subscripted text={label} />
              </th>
            ))}
            <th className="numeric">
              <Subscripted text={resultsOf(sweep).get(result)?.label ?? ''} />
            </th>
            {estimated && <th className="numeric">Discretisation error</th>}
            <td />
            <th>State</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {points.slice(page * PAGE_OF_POINTS, (page + 1) * PAGE_OF_POINTS).map((point) => {
            const { indices, runId } = point;
            const name = pointName(parameters, indices);
            return (
              <tr key={indices.join()}>
                <td className="tick">
                  {runId && (
                    <Checkbox
                      aria-label={`Select ${name}`}
                      checked={ticked.includes(runId)}
                      onChange={() => toggle(runId)}
                    />
                  )}
                </td>
                {parameters.map((parameter, n) => (
                  <td key={parameter.key}>
                    <Subscripted text={valueText(parameter, indices[n])} />
                  </td>
                ))}
                <Outcome
                  point={{ ...point, failure: point.failure && relabel(point.failure) }}
                  result={result}
                  estimated={estimated}
                />
                <td className="tick">
                  {runId && (
                    <Button
                      variant="minimal"
                      size="small"
                      icon="arrow-right"
                      title="Open its run"
                      aria-label={`Open ${name}`}
                      onClick={() => showRun(runId)}
                    />
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <TableNotes notes={pointNotes(sweep, result)} />
    </section>
  );
}
