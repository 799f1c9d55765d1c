/** A stored run keeps the values that it ran with, also where the same words now mean others. */
import type { FormNode, GroupNode } from '../study/form.ts';
import { isInHertz, parseQuantity } from '../study/quantity.ts';
import { mapQuantities } from './quantities.ts';
import { sweepableOf } from './sweepable.ts';
import { asValues, isValues, type Values } from './values.ts';

/** Before this revision of their numerics, all kinds took an angular frequency in Hz for as many rad/s. */
export const HERTZ_REVISION = 2;

/** The value of one setting, spelt so that it now means what it meant to that revision. */
export function valueAsItWasRead(node: FormNode, value: unknown, numerics: number): unknown {
  if (numerics >= HERTZ_REVISION) return value;
  return mapQuantities(node, value, (text, dimension) => {
    const asRate = dimension === 'angularFrequency' && isInHertz(text) ? parseQuantity(text, 'rate') : undefined;
    return asRate === undefined ? text : `${asRate} rad/s`;
  });
}

/** The study with just those values respelt that the revision read otherwise, in its sweep too. */
export function asItWasRead(form: GroupNode, study: Values, numerics: number): Values {
  const asRead = asValues(valueAsItWasRead(form, study, numerics));
  const { sweep } = study;
  if (!isValues(sweep) || !Array.isArray(sweep.parameters)) return asRead;
  const settings = sweepableOf(form, study);
  const parameters = sweep.parameters.map((parameter: unknown) => {
    const node = settings.find(({ key }) => key === asValues(parameter).key)?.node;
    if (!node) return parameter;
    const respelt = (value: unknown) => valueAsItWasRead(node, value, numerics);
    const entries = Object.entries(asValues(parameter)).map(([key, given]): [string, unknown] => {
      if (key === 'values' && Array.isArray(given)) return [key, given.map(respelt)];
      return [key, key === 'from' || key === 'to' ? respelt(given) : given];
    });
    return Object.fromEntries(entries);
  });
  return { ...asRead, sweep: { ...sweep, parameters } };
}
