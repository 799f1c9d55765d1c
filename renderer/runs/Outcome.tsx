import { Button } from '@blueprintjs/core';
import type { Relabel } from '../../engine/editing/labels.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { Banner } from '../shell/Banner.tsx';
import { giveUpExtension } from '../state/run-actions.ts';
import { isActive } from '../state/store.ts';
import { attempt } from '../state/toasts.ts';
import { percentDone } from './run-state.tsx';

function wayOn({ diverged, resumable, checkpointed, step }: RunEntry): string {
  if (diverged) return 'With the same settings it would fail in the same way again. Edit the study, and run that.';
  if (!resumable) return 'It has no checkpoint that it can go on from, so it can only be run again.';
  if (checkpointed) return 'Resume carries on from its last checkpoint.';
  return step > 0 ? 'It had saved no checkpoint yet, so it can only start over.' : '';
}

interface OutcomeProps {
  run: RunEntry;
  relabel: Relabel;
}

function Extension({ run, relabel, extension }: OutcomeProps & { extension: NonNullable<RunEntry['extension']> }) {
  const subject = `The extension to ${extension.times} times as long`;
  const lost = run.resumable ? '' : ', and has no checkpoint to go on from';
  const standing = isActive(run)
    ? `${subject} is under way.`
    : extension.failure
      ? `${subject} has failed. ${relabel(extension.failure)}`
      : `${subject} stopped at ${percentDone(extension)}${lost}.`;
  const actions = <Button size="small" text="Give it up…" onClick={() => attempt(() => giveUpExtension(run))} />;
  return (
    <Banner tone={extension.failure ? 'danger' : 'info'} actions={actions}>
      {`${standing} The results here are the finished run’s, and stay until a longer one has finished.`}
    </Banner>
  );
}

/** Why a run is not simply going or finished, and what can help. */
export function Outcome({ run, relabel }: OutcomeProps) {
  if (run.extension) return <Extension run={run} relabel={relabel} extension={run.extension} />;
  if (run.state === 'failed') return <Banner tone="danger">{`${relabel(run.failure ?? '')} ${wayOn(run)}`}</Banner>;
  if (run.steps === 0 || isActive(run) || run.state === 'finished') return null;
  if (run.state === 'cancelled' && run.resumable && run.checkpointed) return null;
  const when = run.state === 'interrupted' ? ', when its project was closed' : '';
  return <Banner tone="info">{`This run stopped at ${percentDone(run)}${when}. ${wayOn(run)}`}</Banner>;
}
