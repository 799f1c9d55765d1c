import { z } from 'zod';
import { commonKeys, type LayerType } from '../contract.ts';
import { drawSolids } from './draw.ts';

export const solidsSchema = z.object(commonKeys('solids'));
export type Solids = z.infer<typeof solidsSchema>;

export const solids: LayerType<Solids> = {
  label: 'Solids',
  suits: ({ shapes }) => shapes.length > 0,
  start: () => ({}),
  followsZoom: true,
  isStill: ({ colouring }) => colouring.field === null,
  draw: drawSolids,
};
