import type { Series } from '../../../engine/display/chart.ts';
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { finestAt, levelsOf } from '../levels.ts';
import { bracket, stridesOf } from '../plane.ts';
import type { Scalars } from '../scalars.ts';

/** The eight points of a grid round a place, with their trilinear weights. */
function cornersRound({ dimensions, origin, spacing }: Scalars, point: Vector): { at: number; weight: number }[] {
  const brackets = point.map((place, axis) => bracket(dimensions[axis], origin[axis], spacing[axis], place));
  const strides = stridesOf(dimensions);
  return Array.from({ length: 8 }, (_, corner) => {
    let [at, weight] = [0, 1];
    for (const [axis, { below, above, share }] of brackets.entries()) {
      at += strides[axis] * ((corner >> axis) & 1 ? above : below);
      weight *= (corner >> axis) & 1 ? share : 1 - share;
    }
    return { at, weight };
  });
}

/** Trilinear, from points that have a value. NaN where the others weigh more. */
export function valueAt(scalars: Scalars, point: Vector): number {
  const level = finestAt(scalars, point);
  let [sum, fluid] = [0, 0];
  for (const { at, weight } of cornersRound(level, point))
    if (!Number.isNaN(level.values[at])) [sum, fluid] = [sum + weight * level.values[at], fluid + weight];
  return fluid >= 0.5 ? sum / fluid : NaN;
}

/** Whether solids alone are why a place has no value, and not values that are not finite. */
function isInSolid(scalars: Scalars, point: Vector): boolean {
  const level = finestAt(scalars, point);
  return (
    cornersRound(level, point).reduce((fluid, { at, weight }) => fluid + (level.solid?.[at] ? 0 : weight), 0) < 0.5
  );
}

/** Twice a cell from one point to another, by the distance from the first. */
export function valuesAlong(scalars: Scalars, from: Vector, to: Vector): Required<Pick<Series, 'x' | 'y' | 'gaps'>> {
  const length = Math.hypot(...vectorOf((axis) => to[axis] - from[axis]));
  const steps = Math.max(1, Math.ceil((2 * length) / Math.min(...levelsOf(scalars).flatMap(({ spacing }) => spacing))));
  const shares = Array.from({ length: steps + 1 }, (_, n) => n / steps);
  const points = shares.map((share) => vectorOf((axis) => from[axis] + share * (to[axis] - from[axis])));
  const x = shares.map((share) => share * length);
  return {
    x,
    y: points.map((point) => valueAt(scalars, point)),
    gaps: { x: x.filter((_, n) => isInSolid(scalars, points[n])), reason: 'in a solid' },
  };
}
