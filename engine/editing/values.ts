/** Reading and changing a draft, which may hold anything where the form expects something. */
import type { FormNode, GroupNode } from '../study/form.ts';

export type NodeOf<Type extends FormNode['type']> = Extract<FormNode, { type: Type }>;
export type Values = Record<string, unknown>;

export const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const asValues = (value: unknown): Values => (isValues(value) ? value : {});
export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const childPath = (path: string, key: string | number): string => (path ? `${path}.${key}` : String(key));

/** A copy with `key` set, or removed when `value` is undefined. */
export function withKey(values: Values, key: string, value: unknown): Values {
  if (value !== undefined) return { ...values, [key]: value };
  return Object.fromEntries(Object.entries(values).filter(([other]) => other !== key));
}

/** What the study will use: its own value, or else the default. */
export const effective = (node: FormNode, value: unknown): unknown => (value === undefined ? node.default : value);

export function textOf(value: unknown): string {
  if (value === undefined) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Text that is no plain number stays text: it is a quantity with its unit, or the check will say what is wrong. */
export function valueOfText(text: string): unknown {
  const plain = text.trim().replaceAll('−', '-');
  if (plain === '') return undefined;
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  // Adding zero turns −0, which JSON cannot keep, into 0.
  return isNumber ? Number(plain) + 0 : text;
}

/** A group that is either in the study or not, unlike one that merely has defaults for all its keys. */
export const isSwitchable = (node: GroupNode): boolean =>
  node.optional && node.default === undefined && node.absent !== undefined;

export const chosenOption = (
  node: NodeOf<'variant'>,
  value: unknown,
): NodeOf<'variant'>['options'][number] | undefined =>
  node.options.find((option) => option.value === asValues(effective(node, value))[node.tag]);

/** The least that can stand for a node which has just been switched on or added. */
export function starterValue(node: FormNode): unknown {
  if (node.default !== undefined) return node.default;
  switch (node.type) {
    case 'group': {
      const needed = node.fields.filter((field) => !field.node.optional);
      return needed.reduce<Values>((values, { key, node: child }) => withKey(values, key, starterValue(child)), {});
    }
    case 'variant':
      return switchVariant(node, undefined, node.options[0].value);
    case 'choice':
      return node.options[0].value;
    case 'list':
      return [];
    default:
      return undefined;
  }
}

/** The value of another option, keeping whatever keys the two have in common. */
export function switchVariant(node: NodeOf<'variant'>, value: unknown, wanted: string): Values {
  const group = node.options.find((option) => option.value === wanted)?.group;
  const kept = Object.entries(asValues(value)).filter(([key]) => group?.fields.some((field) => field.key === key));
  return { [node.tag]: wanted, ...asValues(group && starterValue(group)), ...Object.fromEntries(kept) };
}

/** Keys that the group has no field for. `known` are those that something else looks after. */
export const strayKeys = (node: GroupNode, value: unknown, known: string[]): string[] =>
  Object.keys(asValues(value)).filter((key) => !known.includes(key) && !node.fields.some((field) => field.key === key));

/** The keys that choose a study's form, and the sweep, which has a form of its own. */
export const keysBesideForm = ['coilflow', 'kind', 'units', 'sweep'];

/** The inputs of a vector. One value stands for them all. */
export const componentsOf = (value: unknown, axes = 3): unknown[] =>
  [0, 1, 2].slice(0, axes).map((axis) => (Array.isArray(value) ? (asList(value)[axis] ?? undefined) : value));

/** An emptied component is kept as null, so that the others keep their places. */
export function withComponent(value: unknown, axis: number, component: unknown, axes = 3): unknown[] | undefined {
  const components = componentsOf(value, axes).with(axis, component);
  return components.every((each) => each === undefined) ? undefined : components.map((each) => each ?? null);
}
