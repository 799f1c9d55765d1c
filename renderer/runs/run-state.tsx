import { Icon, Spinner } from '@blueprintjs/core';
import { formatDuration } from '../../engine/display/durations.ts';
import type { RunEntry } from '../../main/api/types.ts';

export const states = {
  queued: { label: 'Queued', icon: 'time', intent: 'none' },
  running: { label: 'Running', icon: 'play', intent: 'primary' },
  finished: { label: 'Finished', icon: 'tick-circle', intent: 'success' },
  cancelled: { label: 'Cancelled', icon: 'pause', intent: 'none' },
  interrupted: { label: 'Interrupted', icon: 'pause', intent: 'warning' },
  failed: { label: 'Failed', icon: 'error', intent: 'danger' },
} as const;

type Progress = Pick<RunEntry, 'step' | 'steps'>;

export const fractionDone = ({ step, steps }: Progress): number => (steps > 0 ? step / steps : 0);
export const percentDone = (run: Progress): string => `${Math.floor(100 * fractionDone(run))}%`;

export const stateText = (run: RunEntry): string =>
  run.state === 'running' ? percentDone(run) : states[run.state].label;

/** What resuming it would do. */
export function resumeText({ extension, checkpointed, state, step }: RunEntry): string {
  if (extension) return 'Resume the extension';
  if (checkpointed) return 'Resume';
  return step > 0 ? 'Start over' : state === 'failed' ? 'Try again' : 'Start';
}

export function progressText(run: RunEntry): string {
  if (run.state === 'queued') return 'Waiting for its turn';
  if (run.live?.stopping) return 'Saving a checkpoint…';
  if (run.steps === 0) return 'Starting…';
  const left = run.live?.secondsLeft ?? null;
  return left === null ? percentDone(run) : `${percentDone(run)} · ${formatDuration(left)} left`;
}

export function StateIcon({ run }: { run: RunEntry }) {
  if (run.state === 'running') return <Spinner size={14} intent="primary" value={fractionDone(run)} aria-hidden />;
  const { icon, intent } = states[run.state];
  return <Icon icon={icon} size={14} intent={intent} className={intent === 'none' ? 'muted' : undefined} />;
}
