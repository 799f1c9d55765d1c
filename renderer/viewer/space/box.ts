/** The box of a scene. Graphics coordinates are lengths over its longest side, so that micrometres are drawn as metres are. */
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';

type Sized = Pick<Scene, 'size'>;

export const axisNames = ['x', 'y', 'z'] as const;

export const longestSide = ({ size }: Sized): number => Math.max(...size);

export const toGraphics = (scene: Sized, point: Vector): Vector => vectorOf((axis) => point[axis] / longestSide(scene));

export const graphicsBox = (scene: Sized): Vector => toGraphics(scene, scene.size);

/** Places are saved as shares of the box's sides, so that one view suits runs of different sizes. */
export const pointAt = ({ size }: Sized, shares: Vector): Vector => vectorOf((axis) => shares[axis] * size[axis]);

/** Of the nearest point within the box. */
export const sharesOf = ({ size }: Sized, point: Vector): Vector =>
  vectorOf((axis) => Math.min(1, Math.max(0, point[axis] / size[axis])));

/** Positive inside. */
export const distanceToFaces = ([a, b, c]: Vector, x: number, y: number, z: number): number =>
  Math.min(x, a - x, y, b - y, z, c - z);

export const cornersOf = (box: Vector): Vector[] =>
  Array.from({ length: 8 }, (_, corner) => vectorOf((axis) => ((corner >> axis) & 1) * box[axis]));

/** All twelve. */
export function boxEdges(box: Vector): { axis: number; ends: [Vector, Vector] }[] {
  const corners = cornersOf(box);
  return corners.flatMap((corner, index) =>
    [0, 1, 2]
      .filter((axis) => !((index >> axis) & 1))
      .map((axis) => ({ axis, ends: [corner, corners[index | (1 << axis)]] satisfies [Vector, Vector] })),
  );
}
