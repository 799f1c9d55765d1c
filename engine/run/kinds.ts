import { isDeepStrictEqual } from 'node:util';
import { asItWasRead, HERTZ_REVISION } from '../editing/earlier-readings.ts';
import { brownianKind } from '../solvers/brownian/kind.ts';
import { continuumKind } from '../solvers/continuum/kind.ts';
import { latticeKind } from '../solvers/lattice/kind.ts';
import { mobilityKind } from '../solvers/mobility/kind.ts';
import { rheometryKind } from '../solvers/rheometry/kind.ts';
import type { Plan, Study, StudyKind } from '../study/contract.ts';
import { describeSchema } from '../study/describe-schema.ts';
import { oneOf, quoted } from '../study/explain.ts';
import type { StudyFiles } from '../study/files.ts';
import type { Machine } from '../study/machine.ts';
import { refuse } from '../study/problem.ts';
import type { Units, UnitSystem } from '../study/unit-labels.ts';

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

/** Revisions that changed how a value is read, and nothing else. A study without such a value runs alike on either side. */
const READING_ONLY: Partial<Record<string, number>> = {
  brownian: HERTZ_REVISION,
  continuum: HERTZ_REVISION,
  rheometry: HERTZ_REVISION,
};

/** The revision whose methods a revision has. */
export const methodsOf = (kind: string, numerics: number): number =>
  READING_ONLY[kind] === numerics ? numerics - 1 : numerics;

/** With the kind's present numerics, unless those of a stored run or sweep are given. */
export function planStudy(study: Study, machine: Machine, files: StudyFiles, numerics?: number): Plan {
  const kind = findKind(study.kind);
  if (numerics === undefined || numerics === kind.numerics) return kind.plan(study, machine, files, kind.numerics);
  const began = `the run began with revision ${numerics} of this method's numerics`;
  if (numerics > kind.numerics) refuse('kind', `${began}, from a newer version. Update Coilflow to go on with it.`);
  const form = describeSchema(kind.schema(study.units), unitsOf(kind.kind, study.units));
  const asRead = { ...study, ...asItWasRead(form, { ...study }, numerics) };
  const plan = kind.plan(asRead, machine, files, numerics);
  const isOnlyReread = methodsOf(kind.kind, kind.numerics) === numerics;
  if (isOnlyReread && isDeepStrictEqual(asRead, study)) return plan;
  const message = `${began}, and keeps it. Run the study afresh for revision ${kind.numerics}, which can give other numbers.`;
  return { ...plan, warnings: [...plan.warnings, { path: 'kind', message }] };
}
