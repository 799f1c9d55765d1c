import { z } from 'zod';
import type { Vector } from '../../../../engine/study/run-record.ts';
import { velocityField } from '../../fields/catalogue.ts';
import { longestSide, pointAt, sharesOf } from '../../space/box.ts';
import { between, clamp, lengthOf, moved } from '../../space/vectors.ts';
import { commonKeys, type Handle, type LayerType, MIDDLE, place, share, sliceKey } from '../contract.ts';
import { drawStreamlines } from './draw.ts';

/** Of a sphere of seeds, in shares of the box's longest side. */
export const RADII = [0.002, 0.5] as const;

export const streamlinesSchema = z.object({
  ...commonKeys('streamlines'),
  slice: sliceKey,
  seeds: z.enum(['even', 'line', 'port', 'sphere']).catch('even'),
  density: share.catch(0.4),
  line: z.tuple([place, place]).catch([
    [0.1, 0.02, 0.5],
    [0.1, 0.98, 0.5],
  ]),
  /** Among `portsOf`. */
  port: z.int().min(0).catch(0),
  centre: place.catch(MIDDLE),
  radius: z.number().min(RADII[0]).max(RADII[1]).catch(0.1),
  /** In CSS pixels. */
  width: z.number().min(0.5).max(4).catch(1),
});
export type Streamlines = z.infer<typeof streamlinesSchema>;

export const streamlines: LayerType<Streamlines> = {
  label: 'Streamlines',
  suits: (scene) => velocityField(scene) !== undefined,
  start: () => ({}),
  handles({ seeds, line, centre, radius }, scene) {
    const [middle, ends] = [pointAt(scene, centre), line.map((end) => pointAt(scene, end))];
    const end = (n: number): Handle<Streamlines> => ({
      label: `End ${n + 1} of the seeds`,
      at: ends[n],
      from: n === 1 ? ends[0] : undefined,
      movedTo: (point) => ({ line: line.with(n, sharesOf(scene, point)) as [Vector, Vector] }),
    });
    if (seeds !== 'sphere') return seeds === 'line' ? [end(0), end(1)] : [];
    return [
      { label: 'Centre of the seeds', at: middle, movedTo: (point) => ({ centre: sharesOf(scene, point) }) },
      {
        label: 'Radius of the seeds',
        at: moved(middle, radius * longestSide(scene), [0, 1, 0]),
        from: middle,
        movedTo: (point) => ({ radius: clamp(lengthOf(between(middle, point)) / longestSide(scene), ...RADII) }),
      },
    ];
  },
  draw: drawStreamlines,
};
