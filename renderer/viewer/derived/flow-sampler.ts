import type { FieldData, Vector } from '../../../engine/study/run-record.ts';
import { finestAt } from '../levels.ts';
import { bracket } from '../plane.ts';

/** The velocity at a point; undefined outside the fluid. */
export type Flow = (point: Vector) => Vector | undefined;

/** Trilinear, with solid points at rest. A place is solid where those weigh a half or more. */
export function flowOf(field: FieldData, size: Vector): Flow {
  return (place) => {
    const [x, y, z] = place;
    if (!(x >= 0 && x <= size[0] && y >= 0 && y <= size[1] && z >= 0 && z <= size[2])) return undefined;
    const { dimensions, origin, spacing, values, solid } = finestAt(field, place);
    const [nx, ny, nz] = dimensions;
    const i = bracket(nx, origin[0], spacing[0], x);
    const j = bracket(ny, origin[1], spacing[1], y);
    const k = bracket(nz, origin[2], spacing[2], z);
    const velocity: Vector = [0, 0, 0];
    let fluid = 0;
    for (let corner = 0; corner < (nz > 1 ? 8 : 4); corner++) {
      const point =
        (corner & 1 ? i.above : i.below) +
        nx * ((corner & 2 ? j.above : j.below) + ny * (corner & 4 ? k.above : k.below));
      if (solid?.[point]) continue;
      const weight =
        (corner & 1 ? i.share : 1 - i.share) *
        (corner & 2 ? j.share : 1 - j.share) *
        (corner & 4 ? k.share : 1 - k.share);
      for (let axis = 0; axis < 3; axis++) velocity[axis] += weight * values[3 * point + axis];
      fluid += weight;
    }
    return fluid > 0.5 && Number.isFinite(velocity[0] + velocity[1] + velocity[2]) ? velocity : undefined;
  };
}
