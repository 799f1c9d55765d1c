/** Bringing the results of the command line into a project's history. */
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FolderPoint } from '../../engine/formats/sweep-folder.ts';
import { formOf } from '../../engine/run/parse.ts';
import { isSweep } from '../../engine/run/sweep/expand.ts';
import { planSweep, type SweepPlan } from '../../engine/run/sweep/plan.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { adoptFiles } from '../projects/adopt-files.ts';
import { isProject, Project } from '../projects/project.ts';
import { STALE } from '../projects/run-table.ts';
import { settleRun } from '../runs/settle.ts';
import { JOB_FILE } from './remote-run.ts';

/** Copies the finished points of `out` into a new study of the project, which is made if there is none. */
export async function collectInto(
  folder: string,
  { study: given, numerics, source }: Pick<SweepPlan, 'study' | 'numerics'> & { source: StudyFolder },
  out: string,
  points: FolderPoint[],
): Promise<void> {
  const project = isProject(folder) ? Project.open(folder) : Project.create(folder);
  try {
    const form = formOf(given);
    const { draft: study, notes } = adoptFiles(project.data, form, given, { folder: source, held: source.held });
    for (const note of notes) console.error(`warning: ${note}`);
    const studyId = project.studies.add(study).id;
    const plan = planSweep(study, project.studyFolder, numerics);
    const sweepId = isSweep(study) ? project.sweeps.add(studyId, plan) : undefined;
    for (const [place, point] of points.entries()) {
      const { id } = project.addRun(studyId, plan.points[place], sweepId !== undefined);
      const filter = (path: string) =>
        ![JOB_FILE, 'cluster'].includes(basename(path)) || path === join(out, point.folder);
      if (point.state === 'finished')
        cpSync(join(out, point.folder), project.runFolder(id), { recursive: true, filter });
      // It is known by its own copies of its files, which may have changed since it ran.
      if (point.state === 'finished') project.runs.setFingerprint(id, STALE);
      await settleRun(project, id, { state: point.failure ? 'failed' : 'cancelled', failure: point.failure });
      if (sweepId) project.sweeps.setPoint(sweepId, place, point.indices, id, false);
    }
  } finally {
    project.close();
  }
}
