import { hasCheckpoint, readRunRecord } from '../../engine/formats/run-folder.ts';
import { messageOf } from '../api/errors.ts';
import { isRemote } from '../cluster/remote-run.ts';
import type { Project } from '../projects/project.ts';
import type { Ending } from './attempt.ts';

/** Records how a run ended, along with what its folder holds. The folder has the last word on whether it finished. */
export async function settleRun(project: Project, id: string, ending: Ending): Promise<void> {
  try {
    const folder = project.runFolder(id);
    const [record, checkpoint] = await Promise.all([readRunRecord(folder), hasCheckpoint(folder)]);
    if (record) project.runs.keepResults(id, record);
    if (record?.status === 'finished') project.runs.update(id, { state: 'finished', failure: null, resumable: false });
    else
      project.runs.update(id, {
        ...ending,
        resumable: checkpoint || isRemote(folder) || !record,
      });
  } catch (error) {
    project.runs.update(id, { state: 'failed', failure: ending.failure ?? messageOf(error), resumable: false });
  }
}

/** A run that was only waiting is as it was when it joined the queue. A sweep has thousands, so they go together. */
export function settleWaitingRuns(project: Project, ids: string[], state: 'cancelled' | 'interrupted'): void {
  project.atOnce(() => ids.forEach((id) => project.runs.update(id, { state, resumable: true })));
}

/** Runs that the store still calls active when a project opens were left by a workbench that died, or are on a cluster. */
export async function settleAbandonedRuns(project: Project): Promise<void> {
  const isHere = (id: string) => {
    try {
      return !isRemote(project.runFolder(id));
    } catch {
      // Settling the run reports why its folder cannot be used.
      return true;
    }
  };
  const active = project.runs.active().filter(({ id }) => isHere(id));
  settleWaitingRuns(
    project,
    active.flatMap(({ id, state }) => (state === 'queued' ? id : [])),
    'interrupted',
  );
  for (const { id } of active.filter(({ state }) => state === 'running')) {
    await settleRun(project, id, { state: 'interrupted', failure: null });
    project.runs.appendLog(id, 'warning', 'The workbench ended unexpectedly during this run.');
  }
}
