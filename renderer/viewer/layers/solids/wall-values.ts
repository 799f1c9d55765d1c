/** Fields on the surfaces of solids. */
import type { Shape } from '../../../../engine/physics/geometry/shape.ts';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { contracted, type Field, type Scalar } from '../../fields/field.ts';
import { longestSide } from '../../space/box.ts';
import type { Space } from '../../space/space.ts';
import { axisVector, lengthOf, moved, unit } from '../../space/vectors.ts';
import { gradientAt } from './surfaces.ts';

/** At a point of the fluid beside a surface, whose normal is given. */
export type WallValue = (point: Vector, normal: Vector) => number;

/** In shares of the box: how far into the fluid a point is moved, until a mesh's own surface lets it in. */
const DEPTHS = [1e-6, 1e-5, 1e-4, 1e-3];

/** The length of the traction's part along the surface, |τ·n − (n·τ·n) n|. */
export function shearStressOn({ sample }: Field): WallValue {
  const stress = new Float64Array(6);
  return (point, normal) => {
    if (sample(...point, stress) === 0) return NaN;
    const traction = [0, 1, 2].map((axis) => contracted(stress, axisVector(axis), normal)) as Vector;
    return lengthOf(moved(traction, -contracted(stress, normal, normal), normal));
  };
}

export const onWall =
  (scalar: Scalar): WallValue =>
  (point) =>
    scalar(...point);

/** At the true surface beside a point of a drawn one. NaN where no fluid touches that. */
export function valueBeside({ scene, distance }: Space, shape: Shape, point: Vector, value: WallValue): number {
  const [side, stray] = [longestSide(scene), shape.distance(...point)];
  const gradient = gradientAt(shape, point, 1e-5 * side);
  if (!(Math.abs(stray) < 0.01 * side && lengthOf(gradient) > 0.1)) return NaN;
  const normal = unit(gradient);
  for (const depth of DEPTHS) {
    const inFluid = moved(point, depth * side - stray, normal);
    const found = distance(...inFluid) >= 0 ? value(inFluid, normal) : NaN;
    if (!Number.isNaN(found)) return found;
  }
  return NaN;
}
