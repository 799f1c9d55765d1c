import { z } from 'zod';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { colouredBy } from '../../colours/colouring.ts';
import { keyField } from '../../fields/catalogue.ts';
import { pointAt, sharesOf } from '../../space/box.ts';
import { commonKeys, type LayerType, place } from '../contract.ts';
import { drawProbe } from './draw.ts';

export const probeSchema = z.object({
  ...commonKeys('probe'),
  ends: z.tuple([place, place]).catch([
    [0, 0.5, 0.5],
    [1, 0.5, 0.5],
  ]),
});
export type Probe = z.infer<typeof probeSchema>;

/** Reads a field at two points, and along the line between them. */
export const probe: LayerType<Probe> = {
  label: 'Probe',
  suits: ({ fields }) => fields.length > 0,
  start: (scene) => ({ colouring: colouredBy(keyField(scene)) }),
  handles: ({ ends }, scene) =>
    ends.map((end, n) => ({
      label: `Point ${'AB'[n]}`,
      at: pointAt(scene, end),
      movedTo: (point) => ({ ends: ends.with(n, sharesOf(scene, point)) as [Vector, Vector] }),
    })),
  draw: drawProbe,
};
