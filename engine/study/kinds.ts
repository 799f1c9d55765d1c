import { brownianKind } from '../brownian/kind.ts';
import { continuumKind } from '../continuum/kind.ts';
import { latticeKind } from '../lattice/kind.ts';
import { mobilityKind } from '../mobility/study/kind.ts';
import { rheometryKind } from '../rheometry/kind.ts';
import type { StudyKind } from './contract.ts';
import { oneOf, quoted } from './explain.ts';
import { refuse } from './problem.ts';
import type { Units, UnitSystem } from './unit-labels.ts';

export const studyKinds: StudyKind[] = [latticeKind, continuumKind, rheometryKind, brownianKind, mobilityKind];

export const unitsOf = (kind: string, units: UnitSystem): Units =>
  units === 'reduced' && findKind(kind).consistentUnits ? 'consistent' : units;

export function findKind(kind: unknown): StudyKind {
  const fault = kind === undefined ? 'is missing' : `${quoted(kind)} is not a kind of study that this version runs`;
  return (
    studyKinds.find((known) => known.kind === kind) ??
    refuse('kind', `${fault}. Give ${oneOf(studyKinds.map((known) => known.kind))}.`)
  );
}
