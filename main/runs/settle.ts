import { join } from 'node:path';
import { checkpointState } from '../../engine/formats/checkpoint.ts';
import { adoptExtension, isBeingExtended, workingFolder } from '../../engine/formats/extension-folder.ts';
import { readRunRecord, runFiles } from '../../engine/formats/run-folder.ts';
import { hasDiverged, type RunRecord } from '../../engine/study/run-record.ts';
import { messageOf } from '../api/errors.ts';
import type { RunEntry } from '../api/types.ts';
import { isRemote } from '../cluster/remote-run.ts';
import type { Project } from '../projects/project.ts';
import type { Ending } from './attempt.ts';

type Prospects = Pick<RunEntry, 'resumable' | 'checkpointed' | 'diverged' | 'extendable' | 'extension'>;

/** What can still be done with the run in `folder`. After a `failure` the checkpoint is suspect, and is read whole. */
async function prospectsOf(folder: string, record: RunRecord | undefined, failure: string | null): Promise<Prospects> {
  const checkpoint = await checkpointState(join(workingFolder(folder), runFiles.checkpoint), failure !== null);
  const longer = isBeingExtended(folder) ? await readRunRecord(workingFolder(folder)) : undefined;
  const [latest, checkpointed] = [longer ?? record, checkpoint === 'saved'];
  const diverged = latest !== undefined && hasDiverged(latest);
  const canGoOn =
    checkpointed || (!longer && checkpoint !== 'damaged' && (checkpoint === 'start' || !record || isRemote(folder)));
  return {
    resumable: latest?.status !== 'finished' && !diverged && canGoOn,
    checkpointed,
    diverged: diverged && !longer,
    extendable: latest?.status === 'finished' && checkpointed && latest.time > 0 && latest.step === latest.steps,
    extension: longer
      ? { times: (longer.extended ?? 1) / (record?.extended ?? 1), step: longer.step, steps: longer.steps, failure }
      : null,
  };
}

/** Records how a run ended, along with what its folder holds. The folder has the last word on whether it finished. */
export async function settleRun(project: Project, id: string, ending: Ending): Promise<void> {
  try {
    const folder = project.runFolder(id);
    await adoptExtension(folder);
    const record = await readRunRecord(folder);
    const prospects = await prospectsOf(folder, record, ending.failure);
    if (!project.isInPlace) return;
    if (record) project.runs.keepResults(id, record);
    const finished = record?.status === 'finished' ? ({ state: 'finished', failure: null } as const) : undefined;
    project.runs.update(id, { ...(finished ?? ending), ...prospects });
  } catch (error) {
    const [{ extension }, failure] = [project.runs.get(id), ending.failure ?? messageOf(error)];
    const outcome = extension
      ? ({ state: 'finished', extension: { ...extension, failure } } as const)
      : ({ state: 'failed', failure } as const);
    if (project.isInPlace) project.runs.update(id, { ...outcome, resumable: false });
  }
}

/** For a run that is not going, whose folder may have been changed by hand or from the command line. */
export async function reviewRun(project: Project, id: string, isIdle: () => boolean): Promise<void> {
  const [{ state, failure, extension, step }, folder] = [project.runs.get(id), project.runFolder(id)];
  await adoptExtension(folder);
  const record = await readRunRecord(folder);
  const prospects = await prospectsOf(folder, record, extension?.failure ?? failure);
  if (!isIdle() || project.runs.get(id).state !== state) return;
  if (record?.status === 'finished' && state === 'finished') project.runs.keepResults(id, record);
  project.runs.update(id, {
    ...prospects,
    resumable: prospects.resumable && (record !== undefined || step === 0 || isRemote(folder)),
  });
}

/** A run that was only waiting is as it was when it joined the queue. A sweep has thousands, so they go together. */
export function settleWaitingRuns(project: Project, ids: string[], state: 'cancelled' | 'interrupted'): void {
  const settle = (id: string) =>
    project.runs.update(id, { state: project.runs.get(id).extension ? 'finished' : state, resumable: true });
  project.atOnce(() => ids.forEach(settle));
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
