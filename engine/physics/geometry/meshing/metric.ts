/** A metric is a symmetric positive tensor M in which the sides of elements should have unit length, √(e·M e) = 1. */

/** xx, xy and yy. */
export type Metric = [number, number, number];

export type MetricField = (x: number, y: number) => Metric;

export const isotropic = (size: number): Metric => [size ** -2, 0, size ** -2];

export const lengthIn = (metric: Metric, x: number, y: number): number =>
  Math.sqrt(metric[0] * x * x + 2 * metric[1] * x * y + metric[2] * y * y);

export const determinantOf = (metric: Metric): number => metric[0] * metric[2] - metric[1] ** 2;

export const times = (metric: Metric, factor: number): Metric => [
  factor * metric[0],
  factor * metric[1],
  factor * metric[2],
];

export const plus = (a: Metric, b: Metric, factor = 1): Metric => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

/** The tensor with the same axes and other eigenvalues. `map` is given each, and then the larger of the two. */
export function withEigenvalues(metric: Metric, map: (value: number, larger: number) => number): Metric {
  const mean = (metric[0] + metric[2]) / 2;
  const half = (metric[0] - metric[2]) / 2;
  const radius = Math.sqrt(half * half + metric[1] * metric[1]);
  const high = map(mean + radius, mean + radius);
  const low = map(mean - radius, mean + radius);
  const slope = radius > 0 ? (high - low) / (2 * radius) : 0;
  return [(high + low) / 2 + slope * half, slope * metric[1], (high + low) / 2 - slope * half];
}

/** The coarsest that is at least as fine as both, in every direction. */
export function intersection(a: Metric, b: Metric): Metric {
  const sum = (a[0] * b[2] + a[2] * b[0] - 2 * a[1] * b[1]) / determinantOf(a);
  const spread = Math.sqrt(Math.max(0, sum * sum - (4 * determinantOf(b)) / determinantOf(a)));
  // These are the eigenvalues of a⁻¹b. The result is the blend of a and b that raises the lower to one.
  const high = (sum + spread) / 2;
  const low = (sum - spread) / 2;
  if (high <= 1) return a;
  if (low >= 1) return b;
  const share = (high - 1) / (high - low);
  return plus(times(a, 1 - share * low), b, share);
}
