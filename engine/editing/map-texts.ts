/** A walk through a draft beside its form. */
import type { FormNode } from '../study/form.ts';
import { childPath, chosenOption, isValues } from './values.ts';

/** A copy of `value`, which may be any draft, with each text that has a field replaced by what `change` makes of it. */
export function mapTexts(
  node: FormNode,
  value: unknown,
  change: (text: string, node: FormNode, path: string) => string,
  path = '',
): unknown {
  const within = (child: FormNode, item: unknown, key: string | number) =>
    mapTexts(child, item, change, childPath(path, key));
  if (typeof value === 'string') return change(value, node, path);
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
