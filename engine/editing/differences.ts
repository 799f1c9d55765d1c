import { textOf } from './values.ts';
import { differingKeys, settingsOf, type StudyInForm } from './meaning.ts';
import { settingText } from './settings-list.ts';

export interface Difference {
  path: string;
  label: string;
  /** One for each study; '' where it has no such setting. */
  texts: string[];
}

/** The settings that do not mean the same in all the studies. */
export function differencesOf(subjects: StudyInForm[]): Difference[] {
  const fixed = [
    { path: 'kind', label: 'Method', texts: subjects.map(({ form }) => form.label) },
    { path: 'units', label: 'Units', texts: subjects.map(({ study }) => textOf(study.units ?? 'reduced')) },
  ];
  const [keys, rows] = [differingKeys(subjects), new Map<string, Difference>()];
  for (const [index, subject] of subjects.entries()) {
    for (const entry of settingsOf(subject).filter(({ path }) => keys.has(path))) {
      const { path, trail, node } = entry;
      const row = rows.get(path) ?? { path, label: trail.join(' › '), texts: subjects.map(() => '') };
      row.texts[index] = settingText(entry, subject.contents) || (node?.type === 'group' ? 'included' : '');
      rows.set(path, row);
    }
  }
  return [...fixed.filter(({ texts }) => new Set(texts).size > 1), ...rows.values()];
}
