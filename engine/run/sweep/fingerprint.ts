import { filesNamedBy, meaningsOf, type StudyInForm } from '../../editing/meaning.ts';
import type { Values } from '../../editing/values.ts';
import { digestOf, type StudyFolder } from '../../study/files.ts';
import { methodsOf } from '../kinds.ts';
import { identify } from '../parse.ts';
import { inForm } from '../stored-study.ts';

/** The same for two studies that mean the same, whatever their names, their spelling and the package's version. */
export function fingerprintIn(subject: StudyInForm, numerics: number): string {
  const { kind, units } = identify(subject.study);
  const meanings = [...meaningsOf(subject)].sort(([a], [b]) => (a < b ? -1 : 1));
  // The meanings already show how a revision reads the study's values, but not how it reads a file.
  const revision = filesNamedBy(subject).length > 0 ? numerics : methodsOf(kind.kind, numerics);
  return digestOf(JSON.stringify([revision, kind.kind, units, meanings])).slice(0, 16);
}

export const fingerprintOf = (study: Values, numerics: number, folder?: StudyFolder): string =>
  fingerprintIn(inForm(study, numerics, folder), numerics);

/** All that decides a run's numbers. */
export interface RunOrder {
  study: Values;
  numerics: number;
  fingerprint: string;
}

/** With its kind's present numerics, unless others are given. */
export const orderOf = (study: Values, folder?: StudyFolder, numerics = identify(study).kind.numerics): RunOrder => ({
  study,
  numerics,
  fingerprint: fingerprintOf(study, numerics, folder),
});
