/** The velocity, as streamlines and arrows read it. */
import type { Vector } from '../../../engine/study/run-record.ts';
import type { Field } from '../fields/field.ts';
import type { Cut } from '../space/cut.ts';
import type { Space } from '../space/space.ts';
import { dot, lengthOf, moved, tripleAt } from '../space/vectors.ts';

export interface Motion {
  /** Its part within the cut, if there is one. */
  velocity: Vector;
  /** Of the whole velocity. */
  speed: number;
  /** The width of the field's cell there. */
  cell: number;
}

/** Undefined outside the fluid. */
export type Flow = (point: Vector) => Motion | undefined;

export function flowOf({ sample }: Pick<Field, 'sample'>, { isFluid }: Space, cut?: Cut): Flow {
  const values = new Float64Array(6);
  return (point) => {
    const cell = isFluid(point) ? sample(point[0], point[1], point[2], values) : 0;
    if (cell === 0) return undefined;
    const whole = tripleAt(values, 0);
    return { velocity: cut ? moved(whole, -dot(whole, cut.normal), cut.normal) : whole, speed: lengthOf(whole), cell };
  };
}
