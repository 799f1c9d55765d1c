import type { StudyKind } from '../study/contract.ts';
import type { UnitSystem } from '../study/unit-labels.ts';

type Schema = ReturnType<StudyKind['schema']>;

const built = new WeakMap<StudyKind, Partial<Record<UnitSystem, Schema>>>();

/** Building a schema takes far longer than parsing with it, and one check parses a study many times. */
export function schemaOf(kind: StudyKind, units: UnitSystem): Schema {
  const schemas = built.get(kind) ?? {};
  built.set(kind, schemas);
  return (schemas[units] ??= kind.schema(units));
}
