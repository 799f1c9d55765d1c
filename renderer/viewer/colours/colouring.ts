/** How a layer is coloured, as it is saved. */
import { z } from 'zod';
import { type Component, type Quantity, quantityKey } from '../fields/field.ts';
import { colourMapNames } from './maps.ts';

/** Evenly spaced along the colour bar. */
export const OPACITY_KNOTS = 9;

export const componentSchema = z.union([z.int().min(0), z.literal('magnitude')]).catch('magnitude');

/** `later` is every frame but the first. */
export const rangeSchema = z
  .discriminatedUnion('from', [
    z.object({ from: z.enum(['frame', 'later', 'all']) }),
    z.object({ from: z.literal('typed'), low: z.number(), high: z.number() }).refine(({ low, high }) => low < high),
  ])
  .catch({ from: 'frame' });
export type RangeChoice = z.infer<typeof rangeSchema>;

export const lookSchema = z.object({
  /** Null leaves it to the quantity. */
  map: z.enum(colourMapNames).nullable().catch(null),
  range: rangeSchema,
  log: z.boolean().catch(false),
  withOutliers: z.boolean().catch(false),
  /** Of a volume, where the user has drawn them. */
  opacities: z.array(z.number().min(0).max(1)).length(OPACITY_KNOTS).nullable().catch(null),
});
export type Look = z.infer<typeof lookSchema>;

const schema = z.object({
  /** Null for one plain colour. */
  field: z.string().nullable().catch(null),
  component: componentSchema,
  /** Null leaves the plain colour to the layer. */
  colour: z
    .string()
    .regex(/^#[\da-f]{6}$/)
    .nullable()
    .catch(null),
  /** By `quantityKey`, so that a range that was typed for one quantity waits for it. */
  looks: z
    .record(
      z.string(),
      lookSchema.catch(() => lookSchema.parse({})),
    )
    .catch({}),
});
export type Colouring = z.infer<typeof schema>;

export const colouredBy = (field: string | null, component: Component = 'magnitude'): Colouring =>
  schema.parse({ field, component });

export const colouringSchema = schema.catch(() => colouredBy(null));

export const lookOf = ({ looks }: Colouring, quantity: Quantity): Look =>
  looks[quantityKey(quantity)] ?? lookSchema.parse({});

export const withLook = (colouring: Colouring, quantity: Quantity, change: Partial<Look>): Colouring => ({
  ...colouring,
  looks: { ...colouring.looks, [quantityKey(quantity)]: { ...lookOf(colouring, quantity), ...change } },
});
