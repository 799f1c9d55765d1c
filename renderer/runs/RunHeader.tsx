import { Button, ProgressBar, Tag } from '@blueprintjs/core';
import type { MouseEvent } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry, StudyEntry } from '../../main/api/types.ts';
import { askToConverge } from '../dialogs/ConvergenceDialog.tsx';
import { MenuButton } from '../shell/MenuButton.tsx';
import { cancelRun, repeatRun, resumeRun } from '../state/run-actions.ts';
import { isActive } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { showStudy } from '../state/views.ts';
import { formatMoment } from '../text/amounts.ts';
import { runName, studyName } from '../text/words.ts';
import { fractionDone, progressText, resumeText, states } from './run-state.tsx';
import { RunMenu } from './RunMenu.tsx';
import { workDone } from './work-done.ts';

function NextStep({ run }: { run: RunEntry }) {
  // This button takes the place of Run, then of itself, so the second half of a double click must not press it.
  const doing = (action: (run: RunEntry) => unknown) => (click: MouseEvent) => {
    if (click.detail < 2) attempt(() => action(run));
  };
  if (isActive(run))
    return <Button icon="stop" text={run.live?.stopping ? 'End now' : 'Cancel'} onClick={doing(cancelRun)} />;
  if (run.resumable) {
    const intent = run.checkpointed && !run.extension ? 'primary' : 'none';
    return <Button intent={intent} icon="play" text={resumeText(run)} onClick={doing(resumeRun)} />;
  }
  if (run.state === 'finished')
    return <Button icon="regression-chart" text="Check convergence…" onClick={doing(askToConverge)} />;
  return !run.diverged && <Button icon="repeat" text="Run again" onClick={doing(repeatRun)} />;
}

export function RunHeader({ run, study, record }: { run: RunEntry; study: StudyEntry; record?: RunRecord | null }) {
  const { label, intent } = states[run.state];
  return (
    <header className="page-header run-header">
      <div className="page-title">
        <div className="run-title">
          <h1 className="ellipsis">
            {studyName(study.draft)} <span className="muted">· {runName(run)}</span>
          </h1>
          <Tag minimal round intent={intent} data-testid="run-state">
            {run.extension && run.state === 'running' ? 'Extending' : label}
          </Tag>
        </div>
        <p className="ellipsis" data-testid="run-work">
          {[formatMoment(run.createdAt), workDone(run, record)].filter(Boolean).join(' · ')}
        </p>
      </div>
      {run.state === 'running' && (
        <div className="run-progress">
          <small className="muted">{progressText(run)}</small>
          <ProgressBar value={fractionDone(run)} intent="primary" stripes={false} aria-label="Progress" />
        </div>
      )}
      <MenuButton icon="more" aria-label="Run actions" menu={<RunMenu run={run} />} />
      <Button
        icon="edit"
        text="Edit study"
        intent={run.diverged ? 'primary' : 'none'}
        onClick={() => showStudy(study.id)}
      />
      <NextStep run={run} />
    </header>
  );
}
