import { type Contents, differingKeys, settingsOf, type StudyInForm } from './meaning.ts';
import { isWithin, type OutlineEntry } from './outline.ts';
import { asList, chosenOption, effective, textOf } from './values.ts';

export interface Setting {
  path: string;
  label: string;
  /** 0 for a heading or a key of the study itself. */
  depth: number;
  heading: boolean;
  text: string;
}

/** Enough of a digest to tell files apart. */
const SHOWN_DIGITS = 8;

export function settingText({ path, node, value }: OutlineEntry, contents: Contents = {}): string {
  if (!node) return textOf(value);
  const shown = effective(node, value);
  if (shown === undefined) return node.absent ?? '';
  if (node.type === 'number' && shown === 'auto') return shown;
  switch (node.type) {
    case 'group':
      return '';
    case 'list':
      return asList(shown).length === 0 ? 'none' : String(asList(shown).length);
    case 'variant':
      return chosenOption(node, value)?.group.label ?? textOf(shown);
    case 'choice':
      return node.options.find((option) => option.value === shown)?.label ?? textOf(shown);
    case 'file':
      return textOf(shown) + (contents[path] ? ` (SHA-256 ${contents[path].slice(0, SHOWN_DIGITS)})` : '');
    case 'switch':
      return shown === true ? 'yes' : 'no';
    case 'text':
      return textOf(shown);
    default:
      return `${Array.isArray(shown) ? shown.map(textOf).join(', ') : textOf(shown)} ${node.unit}`.trim();
  }
}

/** Of a longer list, such as the points of an imported outline, only the count is given. */
const MOST_LISTED = 100;

/** A study in words. Advanced keys are listed only if they are set, are among those `wanted`, or head others. */
export function listSettings(subject: StudyInForm, wanted: Iterable<string> = []): Setting[] {
  const [keys, all] = [new Set(wanted), settingsOf(subject)];
  const long = all.filter(({ node, value }) => node?.type === 'list' && asList(value).length > MOST_LISTED);
  const entries = all.filter(({ path }) => keys.has(path) || !long.some((list) => path.startsWith(`${list.path}.`)));
  const listed = entries.filter(({ path, node, value }) => !node?.advanced || value !== undefined || keys.has(path));
  return entries.flatMap((entry) => {
    const { path, trail } = entry;
    if (!listed.some((other) => isWithin(other.path, path))) return [];
    const [heading, text] = [trail.length === 1, settingText(entry, subject.contents)];
    return [{ path, label: trail[trail.length - 1], depth: trail.length - 1, heading, text }];
  });
}

/** What `after` says, by key, wherever it means something else than `before` does. */
export function changesOf(before: StudyInForm, after: StudyInForm): Map<string, string> {
  const [keys, had] = [differingKeys([before, after]), new Set(settingsOf(before).map(({ path }) => path))];
  const changed = settingsOf(after).filter(({ path }) => keys.has(path) && had.has(path));
  return new Map(changed.map((entry) => [entry.path, settingText(entry, after.contents) || 'included']));
}
