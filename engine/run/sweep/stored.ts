/** What a sweep takes over from the one that its folder holds. */
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Values } from '../../editing/values.ts';
import { sweepFiles, type SweepRecord } from '../../formats/sweep-folder.ts';
import { StudyFiles, type StudyFolder } from '../../study/files.ts';
import { refuse } from '../../study/problem.ts';
import { numericsOf } from '../../study/run-record.ts';
import { withCopies } from '../inputs.ts';
import { formOf } from '../parse.ts';
import { ownFolder } from '../stored-study.ts';
import { planSweep } from './plan.ts';

/** The same sweep goes on with the numerics that it began with. A changed one is run afresh, and gets none from it. */
export function numericsToResume(study: Values, stored: SweepRecord, source: StudyFolder): number | undefined {
  const pointsOf = (each: Values) =>
    planSweep(each, source, numericsOf(stored)).points.map((point) => point.fingerprint);
  const isSameKind = study.kind === stored.study.kind;
  return isSameKind && isDeepStrictEqual(pointsOf(study), pointsOf(stored.study)) ? numericsOf(stored) : undefined;
}

/** The folders that the record names, by their points' fingerprints. One that was run on other files is left out. */
export function recordedFolders(stored: SweepRecord, source: StudyFolder, out: string): Map<string, string> {
  const { points } = planSweep(stored.study, source, numericsOf(stored));
  const [form, files] = [formOf(stored.study), new StudyFiles(source)];
  const folders = new Map<string, string>();
  for (const [place, { study, fingerprint }] of points.entries()) {
    const folder = stored.points?.at(place)?.folder ?? '';
    // The record may come from anyone, and this folder is written to.
    if (!new RegExp(`^${sweepFiles.points}/[\\w-]+$`).test(folder))
      refuse('out', `${join(out, sweepFiles.record)} is damaged. Restore it from a copy, or delete it.`);
    const [copies, { inputs }] = [new StudyFiles(ownFolder(join(out, folder))), withCopies(form, study)];
    if (inputs.every(({ name, copy }) => files.digest(name) === copies.digest(copy))) folders.set(fingerprint, folder);
  }
  return folders;
}
