/** From a list or a range to the values that a parameter takes. */
import { closest } from 'fastest-levenshtein';
import { LOG_SPAN } from '../../display/sweep-axis.ts';
import { valueAsItWasRead } from '../../editing/earlier-readings.ts';
import { takesNumber, type Sweepable } from '../../editing/sweepable.ts';
import { numberFault, quoted } from '../../study/explain.ts';
import type { FormNode } from '../../study/form.ts';
import { refuse } from '../../study/problem.ts';
import { parseQuantity } from '../../study/quantity.ts';
import { mapOrRefuse } from '../../study/refusals.ts';
import type { SweepParameter } from '../../study/sweep-record.ts';
import { unitLabel } from '../../study/unit-labels.ts';
import type { ParameterRequest } from './schema.ts';

type NumberNode = Extract<FormNode, { type: 'number' | 'vector' }>;

const unitOf = ({ example, dimension, unit }: NumberNode): string =>
  example ? unitLabel(dimension, 'physical') : unit;

function numberOf(node: NumberNode, given: unknown, numerics: number): number | undefined {
  const value = valueAsItWasRead(node, given, numerics);
  if (node.example) return typeof value === 'string' ? parseQuantity(value, node.dimension) : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** Ten digits, so that a value comes out the same in any range that passes through it. */
const tidy = (value: number): number => Number(value.toPrecision(10));

function rangeOf(node: NumberNode, request: ParameterRequest, path: string, numerics: number): unknown[] {
  const [from, to] = mapOrRefuse(
    ['from' as const, 'to' as const],
    (end) => numberOf(node, request[end], numerics) ?? refuse(`${path}.${end}`, numberFault(node, request[end]) ?? ''),
  );
  const count = request.count ?? refuse(`${path}.count`, 'is missing. Say how many values the range has.');
  const log = request.spacing === 'log';
  if (from === to) refuse(`${path}.to`, 'is the same as the start of the range. Change one of them.');
  if (log && !(from * to > 0))
    refuse(`${path}.spacing`, 'cannot be logarithmic for a range that reaches zero. Move an end, or use "linear".');

  const numbers = Array.from({ length: count }, (_, n) =>
    log ? from * (to / from) ** (n / (count - 1)) : (from * (count - 1 - n) + to * n) / (count - 1),
  );
  if (node.type === 'number' && node.integer) return [...new Set(numbers.map(Math.round))];
  if (!node.example) return numbers.map(tidy);
  // In the unit in which the range starts, which for a temperature has a zero of its own.
  const unit = String(request.from).replace(/^\s*[-+−]?[\d.]+(e[-+−]?\d+)?\s*/i, '');
  const [zero, one] = [0, 1].map((amount) => numberOf(node, `${amount} ${unit}`, numerics) ?? NaN);
  return numbers.map((value) => `${tidy((value - zero) / (one - zero))} ${unit}`);
}

export function parameterOf(
  request: ParameterRequest,
  settings: Sweepable[],
  path: string,
  numerics: number,
): SweepParameter {
  const { key, values: listed, ...range } = request;
  const keys = settings.map((setting) => setting.key);
  const { node, trail } =
    settings.find((setting) => setting.key === key) ??
    refuse(`${path}.key`, `${quoted(key)} is not a setting of this study. Did you mean "${closest(key, keys)}"?`);
  if (listed && Object.keys(range).length > 0)
    refuse(`${path}.values`, 'cannot be given beside a range. Keep either "values", or "from", "to" and "count".');
  const numeric = takesNumber(node) ? node : undefined;
  const values =
    listed ??
    (numeric
      ? rangeOf(numeric, request, path, numerics)
      : refuse(`${path}.values`, `is missing. List them, since ${key} is no number.`));
  if (new Set(values.map((value) => JSON.stringify(value))).size < values.length && !listed)
    refuse(`${path}.count`, 'is too large: the values agree to ten digits. Widen the range, or take fewer.');

  const numbers = values.flatMap((value) => (numeric && numberOf(numeric, value, numerics)) ?? []);
  const label = trail[trail.length - 1];
  if (!numeric || numbers.length < values.length) return { key, label, unit: '', log: false, values };
  const least = Math.min(...numbers);
  const log = least > 0 && (listed ? Math.max(...numbers) > LOG_SPAN * least : range.spacing === 'log');
  return { key, label, unit: unitOf(numeric), log, values, numbers };
}
