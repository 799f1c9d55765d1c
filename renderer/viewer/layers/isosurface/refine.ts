/** Finer points for marching cubes, so that a surface is smooth even where it is a few cells across. */
import type { Vector } from '../../../../engine/study/run-record.ts';
import { pointCount, stridesOf } from '../../fields/field.ts';
import type { Grid } from '../../fields/grid.ts';

/** NaN where there is no value. */
export type Scalars = Grid & { values: Float32Array };

/** Catmull and Rom's cubic between b and c. It passes them only at a smooth peak, so it makes no false surface beside a step. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  if (t < 0 || t > 1 || Number.isNaN(a + d)) return b + t * (c - b);
  const value = b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  return (b - a) * (d - c) < 0 ? value : Math.min(Math.max(b, c), Math.max(Math.min(b, c), value));
}

function alongAxis({ dimensions, origin, spacing, values }: Scalars, axis: number, factor: number): Scalars {
  const [count, stride, beyond] = [dimensions[axis], stridesOf(dimensions)[axis], Math.ceil(factor / 2)];
  const finer = Math.ceil(factor * (count - 1)) + 1 + 2 * beyond;
  const result = new Float32Array((pointCount(dimensions) / count) * finer);
  for (let block = 0, to = 0; block < values.length; block += count * stride) {
    for (let n = 0; n < finer; n++) {
      const place = (n - beyond) / factor;
      const below = Math.max(0, Math.min(count - 2, Math.floor(place)));
      for (let at = block + below * stride, end = at + stride; at < end; at++) {
        const b = values[at];
        const c = count > 1 ? values[at + stride] : b;
        const a = below > 0 ? values[at - stride] : 2 * b - c;
        const d = below + 2 < count ? values[at + 2 * stride] : 2 * c - b;
        result[to++] = place === below ? b : cubic(a, b, c, d, place - below);
      }
    }
  }
  return {
    dimensions: dimensions.with(axis, finer) as Vector,
    origin: origin.with(axis, origin[axis] - (beyond * spacing[axis]) / factor) as Vector,
    spacing: spacing.with(axis, spacing[axis] / factor) as Vector,
    values: result,
  };
}

/** With `factor` points for each, which may be under one. They reach at least to the faces of the outermost cells. */
export const refined = (scalars: Scalars, factor: number): Scalars =>
  [0, 1, 2].reduce((partly, axis) => alongAxis(partly, axis, factor), scalars);
