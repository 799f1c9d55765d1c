import { latticeKind } from '../lattice/kind.ts';
import type { StudyKind } from './contract.ts';
import { oneOf, quoted } from './explain.ts';
import { refuse } from './problem.ts';

export const studyKinds: StudyKind[] = [latticeKind];

export function findKind(kind: unknown): StudyKind {
  const fault = kind === undefined ? 'is missing' : `${quoted(kind)} is not a kind of study that this version runs`;
  return (
    studyKinds.find((known) => known.kind === kind) ??
    refuse('kind', `${fault}. Give ${oneOf(studyKinds.map((known) => known.kind))}.`)
  );
}
