import { z } from 'zod';
import { commonKeys, type LayerType, sliceKey } from '../contract.ts';
import { drawGrid } from './draw.ts';

export const gridSchema = z.object({
  ...commonKeys('grid'),
  slice: sliceKey,
  /** The outlines of a refined grid's inner levels. */
  levels: z.boolean().catch(true),
  markers: z.boolean().catch(true),
});
export type GridLayer = z.infer<typeof gridSchema>;

/** What the solver computed on: the edges of its mesh, or its grid's levels and markers. */
export const grid: LayerType<GridLayer> = {
  label: 'Mesh',
  suits: ({ meshed, levels, markers }) => Boolean(meshed ?? levels ?? markers),
  start: ({ meshed }) => ({ opacity: meshed ? 0.5 : 1 }),
  draw: drawGrid,
};
