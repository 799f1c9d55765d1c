/** Where the fluid can enter or leave a scene. */
import { formatQuantity } from '../../../engine/display/numbers.ts';
import { axesWithin } from '../../../engine/physics/geometry/plane.ts';
import { scaled } from '../../../engine/physics/geometry/shape.ts';
import type { KnownRecord } from '../../../engine/physics/geometry/shapes.ts';
import type { Vector } from '../../../engine/study/run-record.ts';
import { axisNames } from './box.ts';
import type { Space } from './space.ts';
import { axisVector } from './vectors.ts';

/** A rectangle, of which solids may cover a part. */
export interface Port {
  label: string;
  corner: Vector;
  sides: [Vector, Vector];
}

/** A device's own, or else the faces of the box that have no wall. */
export function portsOf({ scene: { size, shapes, planar, lengthUnit }, revolved }: Space): Port[] {
  const records = shapes as KnownRecord[];
  const length = (value: number) => formatQuantity(value, lengthUnit, 3);
  const open = records.flatMap((record) => (record.type === 'device' ? record.curves.filter((each) => each.open) : []));
  if (open.length > 0 && !revolved)
    return open
      .toSorted((a, b) => a.from[0] + a.to[0] - b.from[0] - b.to[0])
      .map(({ from, to }) => ({
        label: `At x = ${length((from[0] + to[0]) / 2)}, y = ${length((from[1] + to[1]) / 2)}`,
        corner: [...from, 0],
        sides: [
          [to[0] - from[0], to[1] - from[1], 0],
          [0, 0, size[2]],
        ],
      }));
  return ([0, 1, 2] as const)
    .filter((axis) => !(planar && axis === 2) && !records.some((each) => each.type === 'wall' && each.axis === axis))
    .flatMap((axis) =>
      [0, size[axis]].map((place): Port => {
        const [first, second] = axesWithin(axis).map((other) => scaled(axisVector(other), size[other]));
        return {
          label: `At ${axisNames[axis]} = ${length(place)}`,
          corner: scaled(axisVector(axis), place),
          sides: [first, second],
        };
      }),
    );
}
