import { z } from 'zod';
import type { Scene } from '../../../engine/study/run-record.ts';
import { arrows, arrowsSchema } from './arrows/layer.ts';
import { chains, chainsSchema } from './chains/layer.ts';
import type { LayerType } from './contract.ts';
import { ellipses, ellipsesSchema } from './ellipses/layer.ts';
import { fringes, fringesSchema } from './fringes/layer.ts';
import { grid, gridSchema } from './grid/layer.ts';
import { isosurface, isosurfaceSchema } from './isosurface/layer.ts';
import { probe, probeSchema } from './probe/layer.ts';
import { slice, sliceSchema } from './slice/layer.ts';
import { solids, solidsSchema } from './solids/layer.ts';
import { streamlines, streamlinesSchema } from './streamlines/layer.ts';
import { volume, volumeSchema } from './volume/layer.ts';

/** A new type of layer is one folder, an entry in each of these, and one in `all-controls.ts`. */
export const layerSchema = z.discriminatedUnion('type', [
  sliceSchema,
  volumeSchema,
  isosurfaceSchema,
  streamlinesSchema,
  arrowsSchema,
  ellipsesSchema,
  fringesSchema,
  chainsSchema,
  solidsSchema,
  gridSchema,
  probeSchema,
]);
export type Layer = z.infer<typeof layerSchema>;
export type LayerOf<Type extends Layer['type']> = Extract<Layer, { type: Type }>;

export const layerTypes: { [Type in Layer['type']]: LayerType<LayerOf<Type>> } = {
  slice,
  volume,
  isosurface,
  streamlines,
  arrows,
  ellipses,
  fringes,
  chains,
  solids,
  grid,
  probe,
};

export const typeOf = ({ type }: Pick<Layer, 'type'>) => layerTypes[type] as LayerType<Layer>;

/** Its id is the first of its type that none of `others` has. */
export function newLayer<Type extends Layer['type']>(
  type: Type,
  scene: Scene,
  others: Layer[] = [],
  settings: Partial<LayerOf<Type>> = {},
): LayerOf<Type> {
  let number = 1;
  while (others.some(({ id }) => id === `${type}-${number}`)) number++;
  return layerSchema.parse({
    ...typeOf({ type }).start(scene),
    ...settings,
    type,
    id: `${type}-${number}`,
  }) as LayerOf<Type>;
}
