import { z } from 'zod';
import { vectorOf } from '../../../../engine/physics/geometry/shape.ts';
import type { Scene, Vector } from '../../../../engine/study/run-record.ts';
import { colouredBy } from '../../colours/colouring.ts';
import { keyField } from '../../fields/catalogue.ts';
import { longestSide, pointAt, sharesOf } from '../../space/box.ts';
import { type Cut, cutThrough } from '../../space/cut.ts';
import { between, clamp, lengthOf, moved, unit } from '../../space/vectors.ts';
import { commonKeys, type LayerType, MIDDLE, place } from '../contract.ts';
import { drawSlice } from './draw.ts';

export const sliceSchema = z.object({
  ...commonKeys('slice'),
  through: place.catch(MIDDLE),
  normal: z
    .tuple([z.number(), z.number(), z.number()])
    .refine((normal) => lengthOf(normal) > 0)
    .catch([0, 0, 1]),
  /** Whether it has its colours, and not contours alone. */
  filled: z.boolean().catch(true),
  contours: z.boolean().catch(false),
  /** Between contours, by `quantityKey`. */
  intervals: z.record(z.string(), z.number().positive()).catch({}),
  /** Streaks along the flow. */
  texture: z.boolean().catch(false),
});
export type Slice = z.infer<typeof sliceSchema>;

/** Keeps a slice at a face of the box from lying in the wall there. */
const INSET = 0.001;

function cutOf({ through, normal }: Slice, scene: Scene): Cut {
  if (scene.planar) return cutThrough(pointAt(scene, MIDDLE), [0, 0, 1], scene.size);
  const inside = vectorOf((axis) => (scene.periodic[axis] ? through[axis] : clamp(through[axis], INSET, 1 - INSET)));
  return cutThrough(pointAt(scene, inside), normal, scene.size);
}

export const slice: LayerType<Slice> = {
  label: 'Slice',
  suits: ({ fields }) => fields.length > 0,
  start: (scene) => ({ colouring: colouredBy(keyField(scene)) }),
  cutOf,
  handles(layer, scene) {
    if (scene.planar) return [];
    const [centre, normal] = [pointAt(scene, layer.through), unit(layer.normal)];
    const turned = (point: Vector) =>
      lengthOf(between(centre, point)) > 0 ? { normal: unit(between(centre, point)) } : {};
    return [
      { label: 'Move the slice', at: centre, along: normal, movedTo: (point) => ({ through: sharesOf(scene, point) }) },
      { label: 'Turn the slice', at: moved(centre, 0.2 * longestSide(scene), normal), from: centre, movedTo: turned },
    ];
  },
  draw: drawSlice,
};
