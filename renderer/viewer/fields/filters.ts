/** Linear operations on a stored field. Each gives a new one. */
import type { FieldData } from '../../../engine/study/run-record.ts';
import { type Field, isMesh, pointCount, type Stored, stridesOf } from './field.ts';
import { fillGhosts, forEachPoint } from './grid.ts';
import { nodeAreas } from './mesh.ts';

/** a A + b B, of two fields on the same points. */
export function combined<Data extends Stored>(a: number, first: Data, b: number, second: Data): Data {
  if (first.values.length !== second.values.length) throw new Error('The frames are not on the same points.');
  const values = first.values.map((value, n) => a * value + b * second.values[n]);
  const [finer, other] = [first, second].map((data) => (isMesh(data) ? undefined : data.finer));
  return { ...first, values, ...(finer && other && { finer: combined(a, finer, b, other) }) };
}

/** Less the same components everywhere. */
export function shifted<Data extends Stored>(data: Data, by: number[]): Data {
  const values = data.values.map((value, n) => value - by[n % data.components]);
  return { ...data, values, ...(!isMesh(data) && data.finer && { finer: shifted(data.finer, by) }) };
}

/** Less another field, which is interpolated to this one's points. NaN where that has no value. */
export function difference<Data extends Stored>(data: Data, sample: Field['sample']): Data {
  const [{ components }, values, other] = [data, data.values.slice(), new Float64Array(6)];
  const subtractAt = (point: number, x: number, y: number, z: number) => {
    if (sample(x, y, z, other) === 0) other.fill(NaN);
    for (let n = 0; n < components; n++) values[components * point + n] -= other[n];
  };
  const stored: Stored = data;
  if (isMesh(stored)) {
    for (let node = 0; node < stored.nodes.length / 2; node++)
      subtractAt(node, stored.nodes[2 * node], stored.nodes[2 * node + 1], 0);
    return { ...data, values };
  }
  forEachPoint(stored, subtractAt);
  fillGhosts({ ...stored, values });
  return { ...data, values, finer: stored.finer && difference(stored.finer, sample) };
}

/** Each line of points along an axis takes its own mean. */
export function averagedAlong(data: FieldData, axis: number): FieldData {
  const [{ dimensions, components }, values] = [data, data.values.slice()];
  const [count, stride] = [dimensions[axis], components * stridesOf(dimensions)[axis]];
  for (let block = 0; block < values.length; block += count * stride) {
    for (let first = block; first < block + stride; first++) {
      let sum = 0;
      for (let n = 0; n < count; n++) sum += values[first + n * stride];
      for (let n = 0; n < count; n++) values[first + n * stride] = sum / count;
    }
  }
  return { ...data, values };
}

/** The reach of a Gaussian, in standard deviations. */
const REACH = 3;

/**
 * A Gaussian mean of the fluid round each point, with a standard deviation of `cells`. Beside a wall it narrows to keep
 * its symmetry, so that a linear profile stays as it is.
 */
export function smoothed(data: FieldData, cells: number, periodic: boolean[]): FieldData {
  const { dimensions, components, solid } = data;
  const weights = Array.from({ length: Math.ceil(REACH * cells) + 1 }, (_, n) => Math.exp(-(n * n) / (2 * cells ** 2)));
  let { values } = data;
  for (const [axis, count] of dimensions.entries()) {
    const [before, stride, sum] = [values, stridesOf(dimensions)[axis], new Float64Array(components)];
    values = before.slice();
    for (let point = 0; point < pointCount(dimensions); point++) {
      if (solid?.[point]) continue;
      const index = Math.floor(point / stride) % count;
      const room = periodic[axis] ? Infinity : Math.min(index, count - 1 - index);
      let total = 1;
      for (let n = 0; n < components; n++) sum[n] = before[components * point + n];
      for (let step = 1; step < weights.length && step <= room; step++) {
        const above = point + (((index + step) % count) - index) * stride;
        const below = point + (((index - (step % count) + count) % count) - index) * stride;
        if (solid?.[above] || solid?.[below]) break;
        for (let n = 0; n < components; n++)
          sum[n] += weights[step] * (before[components * above + n] + before[components * below + n]);
        total += 2 * weights[step];
      }
      for (let n = 0; n < components; n++) values[components * point + n] = sum[n] / total;
    }
  }
  fillGhosts({ ...data, values });
  return { ...data, values };
}

/** Over the whole box or mesh, with solids at rest. The coarsest level of a grid holds the means of the finer ones. */
export function meanOf(data: Stored): number[] {
  const { components, values } = data;
  const areas = isMesh(data) ? nodeAreas(data) : undefined;
  const sums = Array<number>(components).fill(0);
  for (let point = 0; point < values.length / components; point++) {
    if (!isMesh(data) && data.solid?.[point]) continue;
    for (let n = 0; n < components; n++) sums[n] += (areas?.[point] ?? 1) * values[components * point + n];
  }
  const total = areas?.reduce((sum, area) => sum + area) ?? values.length / components;
  return sums.map((sum) => sum / total);
}
