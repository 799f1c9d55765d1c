/** A study with the key `sweep` stands for many plain studies, its points. */
import { isWithin } from '../../editing/outline.ts';
import { sweepableOf, type Sweepable } from '../../editing/sweepable.ts';
import { asList, asValues, componentsOf, isValues, type Values } from '../../editing/values.ts';
import { refuse } from '../../study/problem.ts';
import { mapOrRefuse } from '../../study/refusals.ts';
import type { SweepParameter } from '../../study/sweep-record.ts';
import { describeForm } from '../describe-form.ts';
import { identify } from '../parse.ts';
import { parameterOf } from './parameter.ts';
import { MOST_POINTS, parseSweep } from './schema.ts';

export interface Sweep {
  parameters: SweepParameter[];
  /** Of each point, into each parameter's values. The first parameter varies fastest. */
  indices: number[][];
  studyAt(indices: number[]): Values;
}

export const isSweep = (input: unknown): input is Values => isValues(input) && input.sweep !== undefined;

function withValueAt(parent: unknown, path: string, keys: string[], value: unknown, settings: Sweepable[]): unknown {
  if (keys.length === 0) return value;
  const setting = settings.find(({ key }) => key === path);
  const [key, ...deeper] = keys;
  const changed = (child: unknown) => withValueAt(child, path ? `${path}.${key}` : key, deeper, value, settings);
  const present = parent ?? setting?.value;
  if (setting?.node.type !== 'vector' && setting?.node.type !== 'list')
    return { ...asValues(present), [key]: changed(asValues(present)[key]) };
  const items = setting.node.type === 'vector' ? componentsOf(present, setting.node.axes) : asList(present);
  return items.map((item, index) => (index === Number(key) ? changed(item) : item));
}

/** A copy with one setting changed. A group or a vector on the way to it keeps what it holds by default. */
export const withSetting = (study: Values, key: string, value: unknown, settings: Sweepable[]): Values =>
  asValues(withValueAt(study, '', key.split('.'), value, settings));

function indicesOf(parameters: SweepParameter[], combine: 'grid' | 'together'): number[][] {
  const counts = parameters.map(({ values }) => values.length);
  if (combine === 'together') {
    if (new Set(counts).size > 1)
      refuse(
        'sweep.combine',
        `is "together", but the parameters have ${counts.join(' and ')} values. Give them as many each.`,
      );
    return parameters[0].values.map((_, index) => counts.map(() => index));
  }
  const total = counts.reduce((product, count) => product * count);
  if (total > MOST_POINTS) refuse('sweep', `has ${total} points, and ${MOST_POINTS} is the most. Take fewer values.`);
  return counts.reduce<number[][]>(
    (points, count) => Array.from({ length: count }, (_, index) => points.map((point) => [...point, index])).flat(),
    [[]],
  );
}

/**
 * Refuses a sweep that is wrong in itself. Whether each of its points can run is not looked at.
 * `numerics` are those of a stored sweep, whose values are read as they were then.
 */
export function expandSweep({ sweep, ...base }: Values, numerics?: number): Sweep {
  const { kind, units } = identify(base);
  const { parameters: requests, combine } = parseSweep(sweep);
  const settings = sweepableOf(describeForm(kind.kind, units), base);
  const parameters = mapOrRefuse(requests, (request, n) => {
    const twin = requests.slice(0, n).find(({ key }) => isWithin(key, request.key) || isWithin(request.key, key));
    if (twin) refuse(`sweep.parameters.${n}.key`, `is already varied, as ${twin.key}. Remove one of the two.`);
    return parameterOf(request, settings, `sweep.parameters.${n}`, numerics ?? kind.numerics);
  });
  return {
    parameters,
    indices: indicesOf(parameters, combine),
    studyAt: (indices) =>
      parameters.reduce((study, { key, values }, n) => withSetting(study, key, values[indices[n]], settings), base),
  };
}
