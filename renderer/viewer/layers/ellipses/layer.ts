import { z } from 'zod';
import { stressField } from '../../fields/catalogue.ts';
import { commonKeys, type LayerType, share, sliceKey } from '../contract.ts';
import { drawEllipses } from './draw.ts';

export const ellipsesSchema = z.object({
  ...commonKeys('ellipses'),
  slice: sliceKey,
  density: share.catch(0.4),
  /** Whether all frames but the first share one scale. */
  steady: z.boolean().catch(false),
});
export type Ellipses = z.infer<typeof ellipsesSchema>;

export const ellipses: LayerType<Ellipses> = {
  label: 'Stress ellipses',
  suits: (scene) => stressField(scene) !== undefined,
  start: () => ({}),
  draw: drawEllipses,
};
