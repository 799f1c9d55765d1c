/** How far the values of a quantity reach, with and without a few outliers. */
import { quickselect } from 'd3-array';
import type { Scene } from '../../../engine/study/run-record.ts';
import { type Component, type Field, isMesh, pointCount, readingOf } from './field.ts';
import { levelsOf } from './levels.ts';
import { nodeAreas } from './mesh.ts';

export interface Extent {
  low: number;
  high: number;
}

export interface Spread {
  /** Both are absent when no point has a value. */
  whole?: Extent;
  bulk?: Extent;
  /** How many points of the fluid hold NaN or an infinity. */
  notFinite: number;
}

/** The share of the points, or of a mesh's area, that may lie beyond each end of the bulk. A mesh resolves far higher peaks. */
const OUTLYING = { points: 0.0003, area: 0.001 };
/** Values are outliers only if they reach beyond the rest by this share of their span. */
const FAR = 0.5;

function union(a: Extent | undefined, b: Extent | undefined): Extent | undefined {
  return a && b ? { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) } : (a ?? b);
}

export const joined = (spreads: Spread[]): Spread =>
  spreads.reduce(
    (a, b) => ({ whole: union(a.whole, b.whole), bulk: union(a.bulk, b.bulk), notFinite: a.notFinite + b.notFinite }),
    { notFinite: 0 },
  );

function innerEnds(values: Float32Array, weights?: number[]): number[] {
  const last = values.length - 1;
  if (!weights) {
    const skipped = Math.floor(OUTLYING.points * values.length);
    return [skipped, last - skipped].map((rank) => quickselect(values as unknown as number[], rank)[rank]);
  }
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const allowed = OUTLYING.area * weights.reduce((sum, weight) => sum + weight);
  return [order, order.toReversed()].map((points) => {
    let passed = 0;
    return values[points.find((point) => (passed += weights[point]) > allowed) ?? 0];
  });
}

/** Of finite values, which it reorders. Each stands for its weight of the fluid, or all for the same. */
export function spreadOfValues(values: Float32Array, notFinite = 0, weights?: number[]): Spread {
  if (values.length === 0) return { notFinite };
  const whole = { low: Infinity, high: -Infinity };
  for (const value of values) {
    if (value < whole.low) whole.low = value;
    if (value > whole.high) whole.high = value;
  }
  const [low, high] = innerEnds(values, weights);
  const isFar = (gap: number) => high > low && gap > FAR * (high - low);
  const bulk = { low: isFar(low - whole.low) ? low : whole.low, high: isFar(whole.high - high) ? high : whole.high };
  return { whole, bulk, notFinite };
}

/** Over the fluid in the box. Each level of a grid has its own outliers, so a fine one keeps what it resolves. */
export function spreadOf(field: Field, component: Component, { size }: Scene): Spread {
  const [{ stored }, read] = [field, readingOf(field, component)];
  function over(data: Field['stored'], count: number, isLeftOut: (point: number) => unknown, areas?: Float64Array) {
    const [values, weights] = [new Float32Array(count), areas && ([] as number[])];
    let [found, notFinite] = [0, 0];
    for (let point = 0; point < count; point++) {
      if (isLeftOut(point)) continue;
      const value = Math.fround(read(data.values, data.components * point));
      if (Number.isFinite(value)) {
        values[found++] = value;
        if (areas) weights?.push(areas[point]);
      } else if (!field.reduce || !Number.isFinite(data.values[data.components * point])) notFinite++;
    }
    return spreadOfValues(values.subarray(0, found), notFinite, weights);
  }
  if (!isMesh(stored))
    return joined(
      levelsOf(stored).map((level) => over(level, pointCount(level.dimensions), (at) => level.solid?.[at])),
    );
  const isOutside = (node: number) => [0, 1].some((n) => Math.abs(stored.nodes[2 * node + n] / size[n] - 0.5) > 0.5001);
  return over(stored, stored.nodes.length / 2, isOutside, nodeAreas(stored));
}
