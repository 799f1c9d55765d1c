/** A scene as it is drawn, with its solids in their true shapes. */
import type { Distance, Shape } from '../../../engine/physics/geometry/shape.ts';
import { type KnownRecord, shapeOf } from '../../../engine/physics/geometry/shapes.ts';
import { distanceToRim } from '../../../engine/physics/geometry/shapes/device.ts';
import type { Scene, ShapeRecord, Vector } from '../../../engine/study/run-record.ts';
import { distanceToFaces, longestSide, pointAt } from './box.ts';
import { revolvedScene, revolvedShape } from './revolved.ts';
import { scattered } from './vectors.ts';

export interface Space {
  scene: Scene;
  /** Whether it is an axisymmetric flow, turned about its axis. */
  revolved: boolean;
  shapes: Shape[];
  /** To the solids that take up room in the box: negative inside one. */
  distance: Distance;
  /** Whether a point is in the box and in no solid. It is quickest for points that follow each other closely. */
  isFluid: (point: Vector) => boolean;
}

/** A device would keep each answer, and the viewer never asks twice. */
function forgetfulShape(record: ShapeRecord, scene: Scene): Shape {
  const [shape, known] = [shapeOf(record, scene), record as KnownRecord];
  let distance: Distance | undefined;
  if (known.type !== 'device') return shape;
  return { ...shape, distance: (x, y, z) => (distance ??= distanceToRim(known.curves, scene, 0))(x, y, z) };
}

export function spaceOf(stored: Scene, isRevolved = false): Space {
  const revolved = isRevolved && stored.axisymmetric === true;
  const scene = revolved ? revolvedScene(stored) : stored;
  const shapes = stored.shapes.map((record) => {
    const shape = forgetfulShape(record, stored);
    return revolved ? revolvedShape(shape, record as KnownRecord, stored) : shape;
  });
  const filling = shapes.filter(({ flat }) => !flat);
  const distance: Distance = (x, y, z) => {
    let least = Infinity;
    for (const shape of filling) least = Math.min(least, shape.distance(x, y, z));
    return least;
  };
  const rounding = 1e-9 * longestSide(scene);
  let [[lastX, lastY, lastZ], clearance] = [[0, 0, 0], 0];
  function isFluid([x, y, z]: Vector): boolean {
    if (!(distanceToFaces(scene.size, x, y, z) >= -rounding)) return false;
    if ((x - lastX) ** 2 + (y - lastY) ** 2 + (z - lastZ) ** 2 >= clearance ** 2)
      [lastX, lastY, lastZ, clearance] = [x, y, z, distance(x, y, z)];
    return clearance >= -rounding;
  }
  return { scene, revolved, shapes, distance, isFluid };
}

/** Those along which the box repeats and its solids do not change. */
export function uniformAxes({ scene, distance }: Space): number[] {
  if (scene.meshed || scene.levels) return [];
  const isUniform = (axis: number) =>
    Array.from({ length: 24 }, (_, n) => pointAt(scene, scattered(n))).every((point) => {
      const [here, there] = [point, point.with(axis, 0.37 * scene.size[axis]) as Vector].map((at) => distance(...at));
      return here === there || Math.abs(here - there) < 1e-6 * longestSide(scene);
    });
  return (scene.planar ? [0, 1] : [0, 1, 2]).filter((axis) => scene.periodic[axis] && isUniform(axis));
}

/**
 * Fills `shares` with how much of each pixel of a row is on the positive side of a surface. A pixel is `width` across and
 * `step` from the next. The distance is asked for only where it could matter.
 */
export function coverRow(shares: Float32Array, step: number, width: number, distanceAt: (n: number) => number): void {
  for (let n = 0; n < shares.length;) {
    const distance = distanceAt(n);
    const alike = 1 + Math.min(shares.length, Math.max(0, Math.floor((Math.abs(distance) - width) / step)));
    shares.fill(Math.min(1, Math.max(0, 0.5 + distance / width)), n, n + alike);
    n += alike;
  }
}
