/** The settings of a study that a sweep can vary. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { isPerSpan } from '../study/quantity.ts';
import { dimensions } from '../study/unit-labels.ts';
import { outlineOf } from './outline.ts';
import { componentsOf, effective } from './values.ts';

export interface Sweepable {
  key: string;
  /** Its label, after those of the groups that it is in. */
  trail: string[];
  node: FormNode;
  value: unknown;
}

/** A flow rate is varied as a volume or for a unit of span, as it is given. */
const asTyped = (node: FormNode, value: unknown): FormNode =>
  node.type === 'number' && node.orPerSpan && isPerSpan(value)
    ? { ...node, dimension: 'flowRatePerLength', example: dimensions.flowRatePerLength.example }
    : node;

/** Every field of the form, with each component of a vector too. */
export function sweepableOf(form: GroupNode, study: unknown): Sweepable[] {
  return outlineOf(form, study).flatMap(({ path, trail, node, value: given }) => {
    if (!node || node.type === 'text') return [];
    const value = effective(node, given);
    const components = node.type === 'vector' && value !== undefined ? componentsOf(value, node.axes) : [];
    return [
      { key: path, trail, node: asTyped(node, value), value },
      ...components.map((component, axis) => ({
        key: `${path}.${axis}`,
        trail: [...trail.slice(0, -1), `${node.label}, ${'xyz'[axis]}`],
        node: { ...node, type: 'number', integer: false } as FormNode,
        value: component,
      })),
    ];
  });
}

/** Whether one number can stand for the field. */
export const takesNumber = (node: FormNode): node is Extract<FormNode, { type: 'number' | 'vector' }> =>
  node.type === 'number' || (node.type === 'vector' && node.orScalar);
