import { z } from 'zod';
import { colouredBy } from '../../colours/colouring.ts';
import { keyField } from '../../fields/catalogue.ts';
import { clipKey, commonKeys, type LayerType } from '../contract.ts';
import { drawVolume } from './draw.ts';

export const volumeSchema = z.object({ ...commonKeys('volume', 0.5), clip: clipKey });
export type Volume = z.infer<typeof volumeSchema>;

export const volume: LayerType<Volume> = {
  label: 'Volume',
  suits: ({ fields, planar }) => fields.length > 0 && !planar,
  only: 'space',
  start: (scene) => ({ colouring: colouredBy(keyField(scene)) }),
  draw: drawVolume,
};
