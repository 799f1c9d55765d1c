/** The quantities of a draft that carry their own unit. */
import type { FormNode } from '../study/form.ts';
import type { Dimension } from '../study/unit-labels.ts';
import { childPath, chosenOption, isValues } from './values.ts';

/** A copy of `value`, which may be any draft, with each quantity replaced by what `change` makes of it. */
export function mapQuantities(
  node: FormNode,
  value: unknown,
  change: (text: string, dimension: Dimension, path: string) => string,
  path = '',
): unknown {
  const within = (child: FormNode, item: unknown, key: string | number) =>
    mapQuantities(child, item, change, childPath(path, key));
  if (typeof value === 'string') return 'example' in node ? change(value, node.dimension, path) : value;
  if (Array.isArray(value) && node.type === 'list') return value.map((item, index) => within(node.item, item, index));
  if (Array.isArray(value) && node.type === 'vector') return value.map((item, axis) => within(node, item, axis));
  const group = node.type === 'variant' ? chosenOption(node, value)?.group : node;
  if (group?.type !== 'group' || !isValues(value)) return value;
  const given = group.fields.filter(({ key }) => Object.hasOwn(value, key));
  return {
    ...value,
    ...Object.fromEntries(given.map(({ key, node: child }) => [key, within(child, value[key], key)])),
  };
}
