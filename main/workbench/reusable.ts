import type { Workbench } from './workbench.ts';

/** The fingerprints of the runs that a sweep can reuse. Those that are yet to be made are made first. */
export async function reusableFingerprints({ project, tasks }: Workbench): Promise<string[]> {
  const ids = project.runs.withStaleFingerprints();
  if (ids.length > 0) {
    const runs = ids.map((id) => ({ ...project.runs.order(id), out: project.runFolder(id) }));
    const fingerprints = await tasks.ask('fingerprintsAsRun', [runs, project.studyFolder]);
    project.atOnce(() => ids.forEach((id, n) => project.runs.setFingerprint(id, fingerprints[n])));
  }
  return project.runs.reusableFingerprints();
}
