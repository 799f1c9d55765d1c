/** Studies beside the contents of their files, ready to be compared. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asItWasRead } from '../editing/earlier-readings.ts';
import { type StudyInForm, withContents } from '../editing/meaning.ts';
import { asValues, type Values } from '../editing/values.ts';
import { runFiles } from '../formats/run-folder.ts';
import { parseStudyText } from '../formats/study-text.ts';
import { StudyFiles, type StudyFolder } from '../study/files.ts';
import { formOf } from './parse.ts';

/** As a revision of the numerics reads it. */
export function inForm(study: Values, numerics: number, folder?: StudyFolder): StudyInForm {
  const form = formOf(study);
  return withContents({ form, study: asItWasRead(form, study, numerics) }, new StudyFiles(folder).digest);
}

/** A run reads its own copies. */
export const ownFolder = (out: string): StudyFolder => ({ path: out, confined: true });

export const hasBegun = (out: string): boolean => existsSync(join(out, runFiles.study));

export const readStoredStudy = (out: string): Values =>
  asValues(parseStudyText(readFileSync(join(out, runFiles.study))));

/**
 * The study that was given to the run in `out`, with the files that it read. One that was `extended` has its longer time,
 * and the averages and samples of the shorter, which automatic choices would not give.
 */
export function asRun(
  given: Values,
  numerics: number,
  out: string | undefined,
  folder: StudyFolder,
  extended = false,
): StudyInForm {
  if (out === undefined || !hasBegun(out)) return inForm(given, numerics, folder);
  const stored = inForm(readStoredStudy(out), numerics, ownFolder(out));
  const { form, study } = inForm(given, numerics);
  const { time, output } = stored.study;
  return { form, study: { ...study, ...(extended && { time, output }) }, contents: stored.contents };
}
