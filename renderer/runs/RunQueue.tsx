import { Button, ProgressBar } from '@blueprintjs/core';
import type { ProjectSnapshot } from '../../main/api/types.ts';
import { cancelRun } from '../state/run-actions.ts';
import { isActive } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { showRun } from '../state/views.ts';
import { studyName } from '../text/words.ts';
import { fractionDone, progressText } from './run-state.tsx';

/** The run that is going and those that wait. Absent when there are none. */
export function RunQueue({ project }: { project: ProjectSnapshot }) {
  const runs = project.runs
    .filter(isActive)
    .sort((a, b) => Number(b.state === 'running') - Number(a.state === 'running'));
  if (runs.length === 0) return null;
  const nameOf = (studyId: string) => studyName(project.studies.find(({ id }) => id === studyId)?.draft ?? {});
  return (
    <section className="queue" aria-label="Run queue">
      <h2 className="eyebrow">Queue</h2>
      {runs.map((run) => (
        <div className="queue-item card" key={run.id}>
          <button type="button" className="plain-button" onClick={() => showRun(run.id)}>
            <div className="ellipsis">
              <strong>Run {run.number}</strong> {nameOf(run.studyId)}
            </div>
            <small className="muted">{progressText(run)}</small>
          </button>
          <Button
            variant="minimal"
            size="small"
            icon="small-cross"
            aria-label={`Cancel run ${run.number}`}
            title="Cancel"
            onClick={() => attempt(() => cancelRun(run))}
          />
          {run.state === 'running' && (
            <ProgressBar value={fractionDone(run)} intent="primary" stripes={false} aria-hidden />
          )}
        </div>
      ))}
    </section>
  );
}
