/** The names of files in a study. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { sweepableOf } from './sweepable.ts';
import { asValues, type Values } from './values.ts';

/** A copy of `value`, which may be any draft, with each file name replaced by what `rename` makes of it. */
export function mapFiles(
  node: FormNode,
  value: unknown,
  rename: (name: string, key: string) => string,
  path: string[] = [],
): unknown {
  if (node.type === 'file') return typeof value === 'string' ? rename(value, path.join('.')) : value;
  if (node.type === 'list' && Array.isArray(value))
    return value.map((item, index) => mapFiles(node.item, item, rename, [...path, String(index)]));
  if (typeof value !== 'object' || value === null) return value;
  const values = value as Record<string, unknown>;
  const group = node.type === 'variant' ? node.options.find((each) => each.value === values[node.tag])?.group : node;
  if (group?.type !== 'group') return value;
  const given = group.fields.filter(({ key }) => Object.hasOwn(values, key));
  const mapped = given.map(({ key, node: child }) => [key, mapFiles(child, values[key], rename, [...path, key])]);
  return { ...values, ...(Object.fromEntries(mapped) as object) };
}

/** The same for a whole study, with the files among the values of its sweep. */
export function mapAllFiles(form: GroupNode, study: Values, rename: (name: string) => string): Values {
  const [renamed, sweep] = [asValues(mapFiles(form, study, rename)), asValues(study.sweep)];
  if (!Array.isArray(sweep.parameters)) return renamed;
  const settings = sweepableOf(form, study);
  const parameters = sweep.parameters.map((parameter: unknown) => {
    const { key, values } = asValues(parameter);
    const node = settings.find((setting) => setting.key === key)?.node;
    if (!node || !Array.isArray(values)) return parameter;
    return { ...asValues(parameter), values: values.map((value) => mapFiles(node, value, rename)) };
  });
  return { ...renamed, sweep: { ...sweep, parameters } };
}
