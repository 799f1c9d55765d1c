/** Turns the schema's complaints into messages that name the key, the cause and the way out. */
import { closest, distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import type { FormNode } from './form.ts';
import { plainNumberFault, quantityFault } from './number-faults.ts';
import type { Problem } from './problem.ts';
import { parseQuantity } from './quantity.ts';

type Path = readonly PropertyKey[];

const child = (value: unknown, key: PropertyKey): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<PropertyKey, unknown>)[key] : undefined;

const chosenGroup = (node: FormNode | undefined, value: unknown): FormNode | undefined =>
  node?.type === 'variant' ? node.options.find((option) => option.value === child(value, node.tag))?.group : node;

function locate(node: FormNode | undefined, value: unknown, path: Path): { node?: FormNode; value: unknown } {
  if (path.length === 0) return { node, value };
  const [key, ...rest] = path;
  const parent = chosenGroup(node, value);
  let next: FormNode | undefined;
  if (parent?.type === 'group') next = parent.fields.find((field) => field.key === key)?.node;
  if (parent?.type === 'list') next = parent.item;
  if (parent?.type === 'vector') next = { ...parent, type: 'number', integer: false };
  return locate(next, child(value, key), rest);
}

export const oneOf = (values: readonly string[]): string =>
  (values.length > 1 ? 'one of ' : '') + values.map((value) => `"${value}"`).join(', ');

export const quoted = (value: unknown): string => {
  if (typeof value === 'object' && value !== null)
    return Array.isArray(value) ? `a list of ${value.length}` : 'an object';
  return typeof value === 'string' ? `"${value.slice(0, 40)}"` : String(value);
};

function wanted(node: FormNode): string {
  switch (node.type) {
    case 'number':
      return node.example ? `a number and a unit, such as "${node.example}"` : 'a plain number';
    case 'vector':
      return `${node.orScalar ? 'one value or ' : ''}a list of ${node.axes === 2 ? 'two' : 'three'} ${node.example ? `such as "${node.example}"` : 'numbers'}`;
    case 'choice':
      return oneOf(node.options.map((option) => option.value));
    case 'variant':
      return `an object whose "${node.tag}" is ${oneOf(node.options.map((option) => option.value))}`;
    case 'group':
      return `an object with ${
        node.fields
          .filter((field) => !field.node.optional)
          .map((field) => field.key)
          .join(', ') || 'its keys'
      }`;
    case 'list':
      return 'a list';
    case 'file':
      return 'the name of a file';
    case 'switch':
      return 'true or false';
    case 'text':
      return 'text';
  }
}

const instead = (value: unknown, remedy: string): string =>
  `${value === undefined ? 'is missing' : `cannot be ${quoted(value)}`}. Give ${remedy}.`;

/** Why a value is not one number of the key's kind and unit. Undefined where it is, whatever its size. */
export function numberFault(
  node: Extract<FormNode, { type: 'number' | 'vector' }>,
  value: unknown,
): string | undefined {
  const { example, dimension } = node;
  if (typeof value === 'number') return example ? quantityFault(value, dimension) : undefined;
  if (typeof value !== 'string') return instead(value, wanted({ ...node, type: 'number', integer: false }));
  if (!example) return plainNumberFault(value, dimension);
  return parseQuantity(value, dimension) === undefined ? quantityFault(value, dimension) : undefined;
}

function unknownKey(key: string, known: string[]): string {
  const nearest = closest(key.slice(0, 100).toLowerCase(), known);
  const near =
    known.length > 0 &&
    distance(key.slice(0, 100).toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 3);
  return `is not a key here. ${near ? `Did you mean "${nearest}"?` : `Remove it, or use ${oneOf(known)}.`}`;
}

const MOST_UNKNOWN_KEYS = 20;

export function explain(issue: z.core.$ZodIssue, form: FormNode, study: unknown): Problem[] {
  const at = (message: string, path: Path = issue.path): Problem => ({ path: path.map(String).join('.'), message });
  const { node, value } = locate(form, study, issue.path);
  const parent = issue.path.length > 0 ? locate(form, study, issue.path.slice(0, -1)).node : undefined;

  if (issue.code === 'unrecognized_keys') {
    const group = chosenGroup(node, value);
    const known = group?.type === 'group' ? group.fields.map((field) => field.key) : [];
    return issue.keys.slice(0, MOST_UNKNOWN_KEYS).map((key) => at(unknownKey(key, known), [...issue.path, key]));
  }
  if (issue.code === 'invalid_union' && node?.type === 'vector' && Array.isArray(value) && value.length === 3) {
    return issue.errors[1].flatMap((inner) => explain({ ...inner, path: [...issue.path, ...inner.path] }, form, study));
  }
  if (issue.code === 'invalid_union' && !node && parent?.type === 'variant')
    return [at(instead(value, oneOf(parent.options.map((option) => option.value))))];
  const worded = issue.code === 'custom' || (issue.code === 'too_big' && node?.type !== 'vector');
  if (!node) return [at(issue.message)];
  const isScalar = node.type === 'number' || (node.type === 'vector' && node.orScalar && typeof value !== 'object');
  const axis = parent?.type === 'vector' ? 'xyz'[Number(issue.path.at(-1))] : undefined;
  // A form keeps an emptied component as null.
  const given = axis ? (value ?? undefined) : value;
  const message = worded ? issue.message : (isScalar && numberFault(node, given)) || instead(given, wanted(node));
  return [at(axis ? `${/^[a-z]/.test(message) ? `its ${axis}` : `in ${axis},`} ${message}` : message)];
}
