import { hasCheckpoint, readRunRecord } from '../../engine/formats/run-folder.ts';
import { messageOf } from '../api/errors.ts';
import type { Project } from '../projects/project.ts';
import type { Ending } from './attempt.ts';

/** Records how a run ended, along with what its folder holds. The folder has the last word on whether it finished. */
export async function settleRun(project: Project, id: string, ending: Ending): Promise<void> {
  try {
    const folder = project.runFolder(id);
    const [record, checkpoint] = await Promise.all([readRunRecord(folder), hasCheckpoint(folder)]);
    if (record) project.runs.keepResults(id, record);
    if (record?.status === 'finished') project.runs.update(id, { state: 'finished', failure: null, resumable: false });
    else project.runs.update(id, { ...ending, resumable: checkpoint || (!record && ending.state !== 'failed') });
  } catch (error) {
    project.runs.update(id, { state: 'failed', failure: ending.failure ?? messageOf(error), resumable: false });
  }
}

/** Runs that the store still calls active when a project opens were left by a workbench that died. */
export async function settleAbandonedRuns(project: Project): Promise<void> {
  const abandoned = project.runs.all().filter(({ state }) => state === 'running' || state === 'queued');
  for (const { id } of abandoned) {
    await settleRun(project, id, { state: 'interrupted', failure: null });
    project.runs.appendLog(id, 'warning', 'The workbench ended unexpectedly during this run.');
  }
}
