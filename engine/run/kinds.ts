import { isDeepStrictEqual } from 'node:util';
import { asItWasRead, HERTZ_REVISION, TOLERANCE_REVISION } from '../editing/earlier-readings.ts';
import { filesNamedBy } from '../editing/meaning.ts';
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
import { schemaOf } from './schema-of.ts';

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
  mobility: TOLERANCE_REVISION,
};

/** Those that changed only how a file is read. */
const FILES_ONLY: Partial<Record<string, number>> = { rheometry: 3, mobility: 3 };

/** The revision whose methods a revision has. */
export const methodsOf = (kind: string, numerics: number): number =>
  [READING_ONLY[kind], FILES_ONLY[kind]].includes(numerics) ? methodsOf(kind, numerics - 1) : numerics;

const LOOSEST_ACCURACY = 0.2;

/** Before these revisions a run had one resolution, unless it was on the mesh. */
const ESTIMATED_SINCE: Partial<Record<string, number>> = { lattice: 2, brownian: 3, continuum: 4 };

function withoutAccuracy({ choices: { accuracy: _accuracy, refine: _refine, ...choices }, ...plan }: Plan): Plan {
  return { ...plan, choices, accuracy: undefined };
}

/** With the kind's present numerics, unless those of a stored run or sweep are given. */
export function planStudy(study: Study, machine: Machine, files: StudyFiles, numerics?: number): Plan {
  const kind = findKind(study.kind);
  if ((study.accuracy ?? 0) > LOOSEST_ACCURACY)
    refuse('accuracy', `is out of range. Use ${LOOSEST_ACCURACY} or less: it is a share, so 1% is 0.01.`);
  if (numerics === undefined || numerics === kind.numerics) return kind.plan(study, machine, files, kind.numerics);
  const began = `the run began with revision ${numerics} of this method's numerics`;
  if (numerics > kind.numerics) refuse('kind', `${began}, from a newer version. Update Coilflow to go on with it.`);
  const form = describeSchema(schemaOf(kind, study.units), unitsOf(kind.kind, study.units));
  const asRead = { ...study, ...asItWasRead(form, { ...study }, numerics) };
  const planned = kind.plan(asRead, machine, files, numerics);
  const plan = numerics < (ESTIMATED_SINCE[kind.kind] ?? 0) && !planned.stage ? withoutAccuracy(planned) : planned;
  const isOnlyReread = methodsOf(kind.kind, kind.numerics) === methodsOf(kind.kind, numerics);
  const readsFilesAnew = numerics < (FILES_ONLY[kind.kind] ?? 0) && filesNamedBy({ form, study: asRead }).length > 0;
  if (isOnlyReread && !readsFilesAnew && isDeepStrictEqual(asRead, study)) return plan;
  const message = `${began}, and keeps it. Run the study afresh for revision ${kind.numerics}, which can give other numbers.`;
  return { ...plan, warnings: [...plan.warnings, { path: 'kind', message }] };
}
