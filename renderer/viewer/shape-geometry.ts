/** Walls, tubes and obstacles as plain meshes, in scene coordinates. */
import type { Scene, Shape, Vector } from '../../engine/study/run-record.ts';
import { cornersOf, vectorOf } from './camera.ts';
import { sceneBox, sceneLength, scenePoint } from './scene-space.ts';

export type Wall = Extract<Shape, { type: 'wall' }>;
export type Obstacle = Extract<Shape, { center: Vector }>;
export type Polyline = Vector[];

/** The twelve edges of the box. */
export function boxEdges(box: Vector): { axis: number; ends: [Vector, Vector] }[] {
  const corners = cornersOf(box);
  return corners.flatMap((corner, index) =>
    [0, 1, 2]
      .filter((axis) => !((index >> axis) & 1))
      .map((axis) => ({ axis, ends: [corner, corners[index | (1 << axis)]] satisfies [Vector, Vector] })),
  );
}

/** A point of a wall, by shares of its two sides. */
function wallPoint(box: Vector, { axis, side }: Wall, u: number, v: number): Vector {
  const shares = [side === 'high' ? 1 : 0, u, v];
  return vectorOf((other) => box[other] * shares[(other - axis + 3) % 3]);
}

/** Anticlockwise as seen from the fluid. */
export function wallCorners(box: Vector, wall: Wall): Polyline {
  const corners = [0, 1, 2, 3].map((turn) => wallPoint(box, wall, ((turn + 1) >> 1) & 1, turn >> 1));
  return wall.side === 'low' ? corners : corners.toReversed();
}

/** An arrow in the middle of a sliding wall; none for a wall at rest. */
export function wallArrow(box: Vector, wall: Wall): { tail: Vector; head: Vector } | undefined {
  const speed = Math.hypot(...wall.velocity);
  if (speed === 0) return undefined;
  const middle = wallPoint(box, wall, 0.5, 0.5);
  const half = vectorOf((axis) => wall.velocity[axis] / speed);
  const length = 0.15 * Math.min(...half.map((part, axis) => box[axis] / Math.abs(part)));
  const at = (sign: number) => vectorOf((axis) => middle[axis] + sign * length * half[axis]);
  return { tail: at(-1), head: at(1) };
}

/** The closed rims of a tube at the two ends of the box. */
export function tubeRims(scene: Scene, radius: number): [Polyline, Polyline] {
  const box = sceneBox(scene);
  const r = sceneLength(scene, radius);
  const rim = (x: number) =>
    Array.from({ length: 65 }, (_, step): Vector => {
      const angle = (step * Math.PI) / 32;
      return [x, box[1] / 2 + r * Math.cos(angle), box[2] / 2 + r * Math.sin(angle)];
    });
  return [rim(0), rim(box[0])];
}

/** Infinite along an axis where the obstacle has no ends: it has no length there, or joins its own periodic image. */
function sidesOf(obstacle: Obstacle, { size, periodic }: Scene): Vector {
  const straight = (axis: number, length: number) => (periodic[axis] && length >= size[axis] ? Infinity : length);
  return vectorOf((axis) => {
    if (obstacle.type === 'mesh') return obstacle.size[axis];
    if (obstacle.type === 'box') return straight(axis, obstacle.size[axis]);
    const along = obstacle.type === 'cylinder' && axis === obstacle.axis;
    return along ? straight(axis, obstacle.length ?? Infinity) : 2 * obstacle.radius;
  });
}

/** The bounding box of an obstacle, and its centre with those of the periodic images that reach into the box. */
export function placeObstacle(scene: Scene, obstacle: Obstacle): { sides: Vector; centres: Vector[] } {
  const box = sceneBox(scene);
  const sides = scenePoint(scene, sidesOf(obstacle, scene));
  const centre = scenePoint(scene, obstacle.center);
  const [xs, ys, zs] = box.map((side, axis) => {
    if (sides[axis] === Infinity) return [side / 2];
    if (!scene.periodic[axis]) return [centre[axis]];
    const inside = centre[axis] - side * Math.floor(centre[axis] / side);
    const reach = (side + sides[axis]) / 2 - 1e-9;
    return [inside, inside - side, inside + side].filter((image) => Math.abs(image - side / 2) < reach);
  });
  return {
    sides: vectorOf((axis) => (sides[axis] === Infinity ? box[axis] : sides[axis])),
    centres: xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vector => [x, y, z]))),
  };
}
