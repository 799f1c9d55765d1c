import type { Workbench } from './workbench.ts';

/** Makes the fingerprints that are yet to be made, so that a sweep finds every run that it can reuse. */
export async function refreshFingerprints({ project, tasks }: Workbench): Promise<void> {
  const ids = project.runs.withStaleFingerprints();
  if (ids.length === 0) return;
  const runs = ids.map((id) => ({ ...project.runs.order(id), out: project.runFolder(id) }));
  const fingerprints = await tasks.ask('fingerprintsAsRun', [runs, project.studyFolder]);
  project.atOnce(() => ids.forEach((id, n) => project.runs.setFingerprint(id, fingerprints[n])));
}

export async function reusableFingerprints(workbench: Workbench): Promise<string[]> {
  const { runs } = workbench.project;
  await refreshFingerprints(workbench);
  return runs.reusableFingerprints();
}
