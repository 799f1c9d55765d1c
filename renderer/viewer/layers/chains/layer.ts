import { z } from 'zod';
import { colouredBy } from '../../colours/colouring.ts';
import { tensionOf } from '../../fields/catalogue.ts';
import { commonKeys, type LayerType } from '../contract.ts';
import { drawChains } from './draw.ts';

export const chainsSchema = z.object({
  ...commonKeys('chains'),
  beadScale: z.number().min(0.5).max(4).catch(1),
  molecule: z.union([z.int().min(0), z.literal('all')]).catch('all'),
});
export type Chains = z.infer<typeof chainsSchema>;

export const chains: LayerType<Chains> = {
  label: 'Chains',
  suits: (scene) => Boolean(scene.chains?.count),
  // Dilute chains lie on top of each other.
  start: (scene) => ({ molecule: scene.unbounded ? 0 : 'all', colouring: colouredBy(tensionOf(scene)?.name ?? null) }),
  draw: drawChains,
};
