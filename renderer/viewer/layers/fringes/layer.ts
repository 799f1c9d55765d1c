import { z } from 'zod';
import type { Scene } from '../../../../engine/study/run-record.ts';
import { stressField } from '../../fields/catalogue.ts';
import { cutOf } from '../../space/cut.ts';
import { axis, commonKeys, type LayerType } from '../contract.ts';
import { drawFringes } from './draw.ts';

const typed = z.number().positive().nullable().catch(null);

/** The optics are in the study's units, and null until typed. */
export const fringesSchema = z.object({
  ...commonKeys('fringes'),
  /** It belongs to the material, and is never guessed. */
  coefficient: z
    .number()
    .refine((value) => value !== 0)
    .nullable()
    .catch(null),
  wavelength: typed,
  depth: typed,
  /** The axis that the light follows. */
  sight: axis.catch(2),
});
export type Fringes = z.infer<typeof fringesSchema>;

export const fringes: LayerType<Fringes> = {
  label: 'Fringes',
  suits: (scene) => stressField(scene) !== undefined,
  only: 'flat',
  start: () => ({}),
  cutOf({ sight }, { planar, size }: Scene) {
    const along = planar ? 2 : sight;
    return cutOf({ axis: along, coordinate: size[along] / 2 }, size);
  },
  draw: drawFringes,
};
