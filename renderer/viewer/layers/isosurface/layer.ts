import { z } from 'zod';
import { colouredBy, componentSchema } from '../../colours/colouring.ts';
import { keyField } from '../../fields/catalogue.ts';
import { clipKey, commonKeys, type LayerType } from '../contract.ts';
import { drawIsosurface } from './draw.ts';

export const isosurfaceSchema = z.object({
  ...commonKeys('isosurface'),
  /** What is level on it. Its colours may be of something else. */
  field: z.string().nullable().catch(null),
  component: componentSchema,
  /** By `quantityKey`. Until one is typed, it follows the range. */
  levels: z.record(z.string(), z.number()).catch({}),
  clip: clipKey,
});
export type Isosurface = z.infer<typeof isosurfaceSchema>;

export const isosurface: LayerType<Isosurface> = {
  label: 'Isosurface',
  suits: ({ fields, planar }) => fields.length > 0 && !planar,
  only: 'space',
  start: (scene) => ({ field: keyField(scene), colouring: colouredBy(keyField(scene)) }),
  draw: drawIsosurface,
};
