import { describeSchema } from '../study/describe-schema.ts';
import type { GroupNode } from '../study/form.ts';
import type { UnitSystem } from '../study/unit-labels.ts';
import { findKind, unitsOf } from './kinds.ts';
import { schemaOf } from './schema-of.ts';

const forms = new Map<string, GroupNode>();

/** Every key that a user sets once the kind and the units are fixed. It is shared, so nothing may change it. */
export function describeForm(kind: string, units: UnitSystem): GroupNode {
  const key = `${kind} ${units}`;
  const form = forms.get(key) ?? describeSchema(schemaOf(findKind(kind), units), unitsOf(kind, units));
  forms.set(key, form);
  return form;
}
