/** A linear flow u = G · (r − centre), as arrows and in words. Entry 3i + j of G is ∂uᵢ/∂xⱼ. */
import { formatNumber } from '../../../../engine/display/numbers.ts';
import { axesWithin, type Axis } from '../../../../engine/physics/geometry/plane.ts';
import { vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import type { RunRecord, Vector } from '../../../../engine/study/run-record.ts';
import { axisNames } from '../../space/box.ts';
import { cutOf, pointOn } from '../../space/cut.ts';

export interface FlowArrow {
  middle: Vector;
  vector: Vector;
}

/** The largest size that each entry has in any frame. */
export const strongestGradient = (frames: RunRecord['frames']): number[] =>
  Array.from({ length: 9 }, (_, entry) =>
    frames.reduce((largest, { velocityGradient }) => Math.max(largest, Math.abs(velocityGradient?.[entry] ?? 0)), 0),
  );

/** The normal of the coordinate plane that holds most of a flow; z where several hold as much. */
function flowNormal(strongest: number[]): Axis {
  const held = (normal: Axis) =>
    axesWithin(normal)
      .flatMap((i) => axesWithin(normal).map((j) => strongest[3 * i + j] ** 2))
      .reduce((sum, part) => sum + part);
  return ([2, 1, 0] as const).reduce((best, normal) => (held(normal) > held(best) * (1 + 1e-9) ? normal : best));
}

const velocityAt = (gradient: number[], [x, y, z]: Vector): Vector =>
  vectorOf((i) => gradient[3 * i] * x + gradient[3 * i + 1] * y + gradient[3 * i + 2] * z);

/** A lattice of arrows through the middle of `box`. Their lengths are on one scale for all frames. */
export function flowArrows(gradient: number[], strongest: number[], box: Vector): FlowArrow[] {
  const axis = flowNormal(strongest);
  const pitch = Math.max(...box) / 9;
  const [us, vs] = axesWithin(axis).map((other) => {
    const half = Math.max(3, Math.round((box[other] / pitch - 1) / 2));
    return Array.from({ length: 2 * half + 1 }, (_, index) => (index - half) * pitch);
  });
  const plane = cutOf({ axis, coordinate: 0 }, box);
  const topSpeed = Math.hypot(...velocityAt(strongest, pointOn(plane, -us[0], -vs[0])));
  if (topSpeed === 0) return [];
  return us
    .flatMap((u) => vs.map((v) => pointOn(plane, u, v)))
    .map((offset) => {
      const velocity = velocityAt(gradient, offset);
      return {
        middle: vectorOf((i) => box[i] / 2 + offset[i]),
        vector: vectorOf((i) => (0.85 * pitch * velocity[i]) / topSpeed),
      };
    })
    .filter(({ vector }) => Math.hypot(...vector) > 0.02 * pitch);
}

/** Such as `∂u_x/∂y = 2 s⁻¹`, for each entry that is not zero. */
export const gradientInWords = (gradient: number[], timeUnit: string): string[] =>
  gradient.flatMap((rate, entry) =>
    rate === 0
      ? []
      : `∂u_${axisNames[Math.floor(entry / 3)]}/∂${axisNames[entry % 3]} = ${formatNumber(rate, 3)}${timeUnit && ` ${timeUnit}⁻¹`}`,
  );
