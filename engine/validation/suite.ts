import { rounded } from '../study/problem.ts';

export interface Estimated {
  value: number;
  /** The standard error, where the value is statistical. */
  error?: number;
}

/** One of our numbers beside what it should be. */
export interface Comparison {
  label: string;
  ours: Estimated;
  /** The reference, and how near is near enough. */
  expected: string;
  /** Absent for a number that is only shown beside a published one. */
  passed?: boolean;
}

export interface Suite {
  /** As typed after `coilflow validate`. */
  name: string;
  title: string;
  /** Where the references come from. */
  source: string;
  run(options: { threads?: number }): AsyncIterable<Comparison> | Iterable<Comparison>;
}

/** An error bar wider than this share of the reference would let anything pass. */
const WIDEST_ERROR = 0.1;

/** Within a relative `tolerance` of the reference, plus three standard errors. */
export function near(label: string, ours: Estimated, reference: number, tolerance: number): Comparison {
  const error = ours.error ?? 0;
  const passed =
    Math.abs(ours.value - reference) <= tolerance * Math.abs(reference) + 3 * error &&
    error <= WIDEST_ERROR * Math.abs(reference);
  return {
    label,
    ours,
    expected: `${rounded(reference, 5)}${tolerance > 0 ? ` within ${rounded(100 * tolerance)}%` : ''}`,
    passed,
  };
}

/** Inside the bounds by three standard errors. */
export function between(label: string, ours: Estimated, low: number, high: number): Comparison {
  const margin = 3 * (ours.error ?? 0);
  const expected =
    high === Infinity
      ? `over ${rounded(low)}`
      : low === -Infinity
        ? `under ${rounded(high)}`
        : `${rounded(low)} to ${rounded(high)}`;
  return { label, ours, expected, passed: ours.value - margin > low && ours.value + margin < high };
}

export const beside = (label: string, ours: Estimated, published: string): Comparison => ({
  label,
  ours,
  expected: published,
});

/** Of two independent estimates. */
export function ratio(above: Estimated, below: Estimated): Estimated {
  const value = above.value / below.value;
  return {
    value,
    error: Math.abs(value) * Math.hypot((above.error ?? 0) / above.value, (below.error ?? 0) / below.value),
  };
}

/** The exponent of a power law, by least squares on the logarithms, with the error that the points' errors give it. */
export function exponent(xs: number[], ys: Estimated[]): Estimated {
  const logs = xs.map(Math.log);
  const offsets = logs.map((log) => log - logs.reduce((a, b) => a + b) / logs.length);
  const weights = offsets.map((offset) => offset / offsets.reduce((sum, each) => sum + each ** 2, 0));
  return {
    value: ys.reduce((sum, { value }, n) => sum + weights[n] * Math.log(value), 0),
    error: Math.hypot(...ys.map(({ value, error = 0 }, n) => (weights[n] * error) / value)),
  };
}
