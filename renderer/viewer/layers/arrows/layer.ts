import { z } from 'zod';
import { velocityField } from '../../fields/catalogue.ts';
import { commonKeys, type LayerType, share, sliceKey } from '../contract.ts';
import { drawArrows } from './draw.ts';

export const arrowsSchema = z.object({
  ...commonKeys('arrows'),
  slice: sliceKey,
  density: share.catch(0.4),
  /** Whether all frames but the first share one scale. */
  steady: z.boolean().catch(false),
});
export type Arrows = z.infer<typeof arrowsSchema>;

/** The velocity field, or where there is none, the linear flow that is imposed on the chains. */
export const arrows: LayerType<Arrows> = {
  label: 'Arrows',
  suits: (scene) => velocityField(scene) !== undefined || (scene.fields.length === 0 && scene.chains !== undefined),
  start: () => ({}),
  draw: drawArrows,
};
