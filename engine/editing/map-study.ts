/** A change to a study's settings that reaches the values of its sweep too. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { sweepableOf } from './sweepable.ts';
import { asValues, isValues, type Values } from './values.ts';

/** `change` is given the study itself, and then each listed value and each end of a range, with its setting's node. */
export function mapStudy(form: GroupNode, study: Values, change: (node: FormNode, value: unknown) => unknown): Values {
  const [changed, { sweep }] = [asValues(change(form, study)), study];
  if (!isValues(sweep) || !Array.isArray(sweep.parameters)) return changed;
  const settings = sweepableOf(form, study);
  const parameters = sweep.parameters.map((parameter: unknown) => {
    const node = settings.find(({ key }) => key === asValues(parameter).key)?.node;
    if (!node) return parameter;
    const entries = Object.entries(asValues(parameter)).map(([key, given]): [string, unknown] => {
      if (key === 'values' && Array.isArray(given)) return [key, given.map((value) => change(node, value))];
      return [key, key === 'from' || key === 'to' ? change(node, given) : given];
    });
    return Object.fromEntries(entries);
  });
  return { ...changed, sweep: { ...sweep, parameters } };
}
