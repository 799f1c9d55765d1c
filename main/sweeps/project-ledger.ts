import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runFiles } from '../../engine/formats/run-folder.ts';
import { shareFiles } from '../../engine/formats/share-files.ts';
import type { PlannedPoint } from '../../engine/run/sweep/plan.ts';
import type { RunEntry } from '../api/types.ts';
import { JOB_FILE } from '../cluster/remote-run.ts';
import type { Project } from '../projects/project.ts';
import type { Ledger } from './run-sweep.ts';

/** A study gets a run of its own with the results of another study's, so that deleting either leaves the other whole. */
function copyOf(project: Project, source: RunEntry, studyId: string, point: PlannedPoint): string {
  const [{ id }, from] = [project.addRun(studyId, point, true), project.runFolder(source.id)];
  shareFiles(
    from,
    project.runFolder(id),
    readdirSync(from).filter((name) => name !== JOB_FILE),
  );
  project.runs.copyResults(source.id, id);
  project.runs.appendLog(id, 'info', `These are the results of run ${source.number}, which has the same settings.`);
  return id;
}

/**
 * Of a sweep in a project. A point whose run has lost its checkpoint, or was deleted, gets a new one; one that diverged is
 * left as it is. `isActive` tells which runs are going.
 */
export function projectLedger(
  project: Project,
  id: string,
  studyId: string,
  isActive: (run: string) => boolean,
): Ledger {
  const { points } = project.sweeps.read(id);
  const isThere = (run: string) => existsSync(join(project.runFolder(run), runFiles.results));
  return {
    atOnce: (change) => project.atOnce(change),
    recorded(_, place) {
      const { runId, state } = points.at(place) ?? {};
      if (!runId) return undefined;
      const { resumable, diverged } = project.runs.get(runId);
      return state === 'finished' || isActive(runId) || resumable || diverged ? runId : undefined;
    },
    finishedAlike(point) {
      const run = project.runs.finishedAlike(studyId, point.fingerprint).find((each) => isThere(each.id));
      return run && (run.studyId === studyId ? run.id : copyOf(project, run, studyId, point));
    },
    add: (point) => project.addRun(studyId, point, true).id,
    enter({ indices }, place, run, origin) {
      if (origin !== 'recorded') project.sweeps.setPoint(id, place, indices, run, origin === 'reused');
    },
    claim(runs) {
      const isLeft = ({ id: run, state, diverged }: RunEntry) => !isActive(run) && state !== 'finished' && !diverged;
      const left = runs.filter((run) => isLeft(project.runs.get(run)));
      project.atOnce(() => left.forEach((run) => project.runs.update(run, { state: 'queued', failure: null })));
      return left;
    },
  };
}
