/** The names of files in a study. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { mapStudy } from './map-study.ts';
import { mapTexts } from './map-texts.ts';
import type { Values } from './values.ts';

/** A copy of `value`, which may be any draft, with each file name replaced by what `rename` makes of it. */
export function mapFiles(node: FormNode, value: unknown, rename: (name: string, key: string) => string): unknown {
  return mapTexts(node, value, (text, field, key) => (field.type === 'file' ? rename(text, key) : text));
}

/** The same for a whole study, with the files among the values of its sweep. */
export function mapAllFiles(form: GroupNode, study: Values, rename: (name: string) => string): Values {
  return mapStudy(form, study, (node, value) => mapFiles(node, value, rename));
}
