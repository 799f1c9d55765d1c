import { formatDuration } from '../../engine/display/durations.ts';
import { hasFixedSteps, timeStepsOf } from '../../engine/display/time-steps.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { counted } from '../text/words.ts';

/** A run's stage, its time steps and its time on the clock. `record` may lag behind a run that is going. */
export function workDone(run: RunEntry, record?: RunRecord | null): string {
  if (run.steps === 0) return '';
  const [stage, clock] = [run.live?.stage ?? record?.stage, formatDuration(run.seconds)];
  const taken = record ? timeStepsOf(record) : undefined;
  const steps = taken === undefined ? '' : counted(taken, 'step');
  const isGoing = run.state === 'running';
  if (stage) return isGoing ? stage : `${clock}, to ${stage}${steps && `, which took ${steps}`}`;
  const isOfTotal = run.state !== 'finished' && record && hasFixedSteps(record);
  const done = isOfTotal ? `step ${run.step.toLocaleString('en')} of ${run.steps.toLocaleString('en')}` : steps;
  if (isGoing) return done;
  return done ? `${done} in ${clock}` : clock;
}
