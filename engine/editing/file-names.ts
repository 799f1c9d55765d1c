/** The names of files in a study. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { mapTexts } from './map-texts.ts';
import { sweepableOf } from './sweepable.ts';
import { asValues, type Values } from './values.ts';

/** A copy of `value`, which may be any draft, with each file name replaced by what `rename` makes of it. */
export function mapFiles(node: FormNode, value: unknown, rename: (name: string, key: string) => string): unknown {
  return mapTexts(node, value, (text, field, key) => (field.type === 'file' ? rename(text, key) : text));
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
