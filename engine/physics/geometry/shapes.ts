import type { ShapeRecord } from '../../study/run-record.ts';
import type { Shape } from './shape.ts';
import { cuboid } from './shapes/cuboid.ts';
import { cylinder } from './shapes/cylinder.ts';
import { device } from './shapes/device.ts';
import { mesh } from './shapes/mesh.ts';
import { prism } from './shapes/prism.ts';
import { sphere, type SphereRecord } from './shapes/sphere.ts';
import { tube } from './shapes/tube.ts';
import { wall } from './shapes/wall.ts';
import type { Box } from './space.ts';

/** By the type of their records. A new shape is one file and one entry here. */
const shapes = {
  wall,
  tube,
  prism,
  sphere: sphere as (record: SphereRecord, box: Box) => Shape,
  cylinder,
  box: cuboid,
  mesh,
  device,
};

export type KnownRecord = Parameters<(typeof shapes)[keyof typeof shapes]>[0];

export function shapeOf(record: ShapeRecord, box: Box): Shape {
  if (!Object.hasOwn(shapes, record.type))
    throw new Error(`The shape "${record.type}" is from a newer version. Update Coilflow to see it.`);
  return shapes[record.type as keyof typeof shapes](record as never, box);
}

/** Those of a scene. */
export const shapesOf = (scene: Box & { shapes: ShapeRecord[] }): Shape[] =>
  scene.shapes.map((record) => shapeOf(record, scene));
