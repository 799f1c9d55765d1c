import { isValues, type Values } from '../editing/values.ts';
import { STUDY_FORMAT } from '../study/common-schema.ts';
import type { Study, StudyKind } from '../study/contract.ts';
import { explain, oneOf, quoted } from '../study/explain.ts';
import { AUTO } from '../study/fields.ts';
import type { GroupNode } from '../study/form.ts';
import { Refusal, refuse } from '../study/problem.ts';
import type { UnitSystem } from '../study/unit-labels.ts';
import { describeForm } from './describe-form.ts';
import { findKind } from './kinds.ts';
import { schemaOf } from './schema-of.ts';

/** Reads the keys that choose a study's schema. */
export function identify(input: unknown): { kind: StudyKind; units: UnitSystem } {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    refuse('', `A study is a JSON object that starts {"coilflow": ${STUDY_FORMAT}, "kind": …}, not ${quoted(input)}.`);
  }
  const { coilflow, kind: name, units: givenUnits = 'reduced' } = input as Record<string, unknown>;
  if (typeof coilflow === 'number' && coilflow > STUDY_FORMAT) {
    refuse('coilflow', `the study has format ${coilflow}, from a newer version. Update Coilflow to open it.`);
  }
  if (coilflow !== STUDY_FORMAT)
    refuse('coilflow', `must state the study's format. Write "coilflow": ${STUDY_FORMAT}.`);
  const kind = findKind(name);
  const units =
    kind.unitSystems.find((known) => known === givenUnits) ??
    refuse('units', `cannot be ${quoted(givenUnits)}. Give ${oneOf(kind.unitSystems)}.`);
  return { kind, units };
}

/** A sample runs for as long as it must, unless its study gives a duration. */
function withTimeOfSample(study: Values): Values {
  const { sample, time = {} } = study;
  return sample !== undefined && isValues(time) && time.duration === undefined
    ? { ...study, time: { ...time, duration: AUTO } }
    : study;
}

/** Checks a study against its kind's schema and fills in the defaults, or throws a Refusal. */
export function parseStudy(input: unknown): Study {
  const { kind, units } = identify(input);
  const parsed = schemaOf(kind, units).safeParse(withTimeOfSample(input as Values));
  if (parsed.success) return parsed.data;
  const form = describeForm(kind.kind, units);
  throw new Refusal(parsed.error.issues.flatMap((issue) => explain(issue, form, input)));
}

/** The form of the kind and the units that a study names. */
export function formOf(input: unknown): GroupNode {
  const { kind, units } = identify(input);
  return describeForm(kind.kind, units);
}
