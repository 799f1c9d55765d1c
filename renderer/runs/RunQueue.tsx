import { Button, ProgressBar } from '@blueprintjs/core';
import type { ProjectSnapshot } from '../../main/api/types.ts';
import { cancelRun } from '../state/run-actions.ts';
import { isActive } from '../state/store.ts';
import { cancelSweep } from '../state/sweep-actions.ts';
import { attempt } from '../state/toasts.ts';
import { select, showRun } from '../state/views.ts';
import { shareEnded, sweepProgress } from '../sweeps/sweep-state.ts';
import { studyName } from '../text/words.ts';
import { fractionDone, progressText } from './run-state.tsx';

interface ItemProps {
  name: string;
  study: string;
  progress: string;
  /** Absent while it waits. */
  done?: number;
  onShow: () => void;
  onCancel: () => unknown;
}

function Item({ name, study, progress, done, onShow, onCancel }: ItemProps) {
  return (
    <div className="queue-item card">
      <button type="button" className="plain-button" onClick={onShow}>
        <div className="ellipsis">
          <strong>{name}</strong> {study}
        </div>
        <small className="muted">{progress}</small>
      </button>
      <Button
        variant="minimal"
        size="small"
        icon="small-cross"
        aria-label={`Cancel ${name.toLowerCase()}`}
        title="Cancel"
        onClick={() => attempt(onCancel)}
      />
      {done !== undefined && <ProgressBar value={done} intent="primary" stripes={false} aria-hidden />}
    </div>
  );
}

/** The sweeps and runs that are going, and those that wait. Absent when there are none. */
export function RunQueue({ project }: { project: ProjectSnapshot }) {
  const sweeps = project.sweeps.filter(({ active }) => active > 0);
  const runs = project.runs
    .filter((run) => isActive(run) && !run.swept)
    .sort((a, b) => Number(b.state === 'running') - Number(a.state === 'running'));
  if (runs.length + sweeps.length === 0) return null;
  const nameOf = (studyId: string) => studyName(project.studies.find(({ id }) => id === studyId)?.draft ?? {});
  return (
    <section className="queue" aria-label="Run queue">
      <h2 className="eyebrow">Queue</h2>
      {sweeps.map((sweep) => (
        <Item
          key={sweep.id}
          name={`Sweep ${sweep.number}`}
          study={nameOf(sweep.studyId)}
          progress={sweepProgress(sweep)}
          done={shareEnded(sweep)}
          onShow={() => select({ page: 'sweep', id: sweep.id })}
          onCancel={() => cancelSweep(sweep)}
        />
      ))}
      {runs.map((run) => (
        <Item
          key={run.id}
          name={`Run ${run.number}`}
          study={nameOf(run.studyId)}
          progress={progressText(run)}
          done={run.state === 'running' ? fractionDone(run) : undefined}
          onShow={() => showRun(run.id)}
          onCancel={() => cancelRun(run)}
        />
      ))}
    </section>
  );
}
