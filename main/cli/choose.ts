import { oneOf } from '../../engine/study/explain.ts';
import { refuse } from '../../engine/study/problem.ts';
import { tableText } from './text.ts';

/** The entries whose names start with one of `names`: all when there are none. With `list`, they are shown instead. */
export function choose<Entry extends { name: string; title: string }>(
  entries: Entry[],
  names: string[],
  list = false,
): Entry[] {
  const unknown = names.find((name) => !entries.some((entry) => entry.name.startsWith(name)));
  if (unknown !== undefined)
    refuse(unknown, `is not known. Give ${oneOf(entries.map((entry) => entry.name))}, or the start of one.`);
  const chosen = entries.filter((entry) => names.length === 0 || names.some((name) => entry.name.startsWith(name)));
  if (!list) return chosen;
  console.log(tableText(chosen.map(({ name, title }) => [name, title])));
  return [];
}
