import type { Vector } from '../../../engine/study/run-record.ts';
import { stridesOf } from '../plane.ts';
import type { Scalars } from '../scalars.ts';
import type { ViewState } from '../view-state.ts';

/** With nothing to draw at the points on the far side of the cut. */
export function clippedScalars(scalars: Scalars, clip: NonNullable<ViewState['clip']>, size: Vector): Scalars {
  const [{ dimensions, origin, spacing, finer }, { axis, position, keep }] = [scalars, clip];
  const stride = stridesOf(dimensions)[axis];
  const cut = (position * size[axis] - origin[axis]) / spacing[axis];
  const isKept = (index: number) => (keep === 'low' ? index <= cut : index >= cut);
  const values = scalars.values.map((value, point) =>
    isKept(Math.floor(point / stride) % dimensions[axis]) ? value : NaN,
  );
  return { ...scalars, values, finer: finer && clippedScalars(finer, clip, size) };
}
