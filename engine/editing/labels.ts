/** The engine's messages name study keys and results as files have them. This puts them in the words of the form. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { asList, asValues, chosenOption, effective } from './values.ts';

const AXES = ['x', 'y', 'z'];

/** The labels on the way to a key, whether or not the study gives it. Undefined if the form has no such key. */
function trailTo(node: FormNode, value: unknown, keys: string[], trail: string[]): string[] | undefined {
  if (keys.length === 0) return trail;
  const [[key, ...deeper], shown] = [keys, effective(node, value)];
  switch (node.type) {
    case 'group': {
      const child = node.fields.find((field) => field.key === key)?.node;
      return child && trailTo(child, asValues(shown)[key], deeper, [...trail, child.label]);
    }
    case 'variant':
      if (key === node.tag) return deeper.length === 0 ? trail : undefined;
      // Advice may name a key of another option.
      return [chosenOption(node, value) ?? [], node.options]
        .flat()
        .map(({ group }) => trailTo(group, shown, keys, trail))
        .find(Boolean);
    case 'list': {
      if (!/^\d+$/.test(key)) return undefined;
      const item = `${node.item.label} ${Number(key) + 1}`;
      return trailTo(node.item, asList(shown)[Number(key)], deeper, [...trail.slice(0, -1), item]);
    }
    case 'vector':
      return deeper.length === 0 && /^[0-2]$/.test(key) ? [...trail, AXES[Number(key)]] : undefined;
    default:
      return undefined;
  }
}

/** "Grid › Spacing" for `grid.spacing`. */
export function labelOfKey(form: GroupNode, study: unknown, key: string): string | undefined {
  if (/^sweep(\.|$)/.test(key)) return 'Sweep';
  return trailTo(form, study, key.split('.'), [])?.join(' › ');
}

/** The key that heads a line; a word with dots or capitals in it; or a value in quotes, which is left as it is. */
const NAMES = /^([a-z][\w.]*)(?=: )|"[^"\n]*"|(?<![\w./-])[a-z][A-Za-z\d]*(?:\.[A-Za-z\d]+)*(?![\w/-])/gm;

export type Relabel = (message: string) => string;

/** For a key that stands alone, as in a list of changes. */
export const quotedLabel = (form: GroupNode, study: unknown, key: string): string =>
  `“${labelOfKey(form, study, key) ?? key}”`;

/** `results` are a run's, by name. Plain words, such as "accuracy", read well as they are. */
export function inFormWords(form: GroupNode, study: unknown, results: Record<string, { label: string }> = {}): Relabel {
  return (message) =>
    message.replaceAll(NAMES, (name, heading?: string) => {
      if (heading) return labelOfKey(form, study, name) ?? name;
      if (name.startsWith('"') || !/[.A-Z]/.test(name)) return name;
      const label = Object.hasOwn(results, name) ? results[name].label : labelOfKey(form, study, name);
      return label ? `“${label}”` : name;
    });
}
