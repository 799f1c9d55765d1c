import * as z from 'zod';
import { group, quantity, type Words } from '../../study/fields.ts';
import type { Convert } from '../../study/quantity.ts';
import type { Dimension, UnitSystem } from '../../study/unit-labels.ts';

/**
 * One mode of a fluid. Its conformation C, which is I at rest, relaxes as dC/dt = s I − r C − q C² besides being carried
 * and stretched by the flow. Its stress is G (f C − g I). The coefficients s, r, f and g may depend on tr C.
 */
export interface Law {
  /** G. */
  modulus: number;
  /** Of a small shear stress, so that the mode adds G times this to the viscosity. */
  relaxationTime: number;
  /** s. */
  source(trace: number): number;
  /** r. */
  decay(trace: number): number;
  /** q, if it is not zero. */
  quadratic?: number;
  /** f, if it is not one. */
  spring?: (trace: number) => number;
  /** g, if it is not one. */
  offset?: (trace: number) => number;
  /** The trace that the chains cannot reach, if there is one. */
  traceLimit?: number;
}

/** A key of a mode that a fit finds. All the fitted modes share it. */
export interface FreeParameter {
  name: string;
  label: string;
  symbol: string;
  dimension: Dimension;
  /** Whether it is fitted by its logarithm. */
  log: boolean;
  /** Its least and greatest values, given the shortest and longest times that the data probe. */
  bounds(times: [number, number]): [number, number];
  /** What stands in when no data bear on it, and that in words. */
  usual(longestTime: number): number;
  usualText: string;
}

/** A free parameter that is a pure number. */
export const freeNumber = (
  words: Pick<FreeParameter, 'name' | 'label' | 'symbol'>,
  { bounds, usual, log = true }: { bounds: [number, number]; usual: number; log?: boolean },
): FreeParameter => ({
  ...words,
  dimension: 'number',
  log,
  bounds: () => bounds,
  usual: () => usual,
  usualText: String(usual),
});

/** What a fit needs to know of a model, besides the modulus and the relaxation time that every mode has. */
export interface Fitting<Fixed extends z.ZodRawShape = z.ZodRawShape> {
  /** The model's own label, unless it is given. */
  label?: string;
  help: string;
  free: FreeParameter[];
  /** Keys that the user sets, and the fit passes on to the modes that it finds. */
  fixed?: Fixed;
  /** Where a flow curve in shear hides `free`: the viscosity is constant, or they only rescale the rate, as the times do. */
  steadyShear?: 'constant' | 'rescaled';
  /** A mode of unit modulus. `free` are in their order. Derivatives take them a little past their bounds. */
  law(relaxationTime: number, free: number[], fixed: z.output<z.ZodObject<Fixed>>): Law;
}

export interface Model {
  name: string;
  label: string;
  schema(units: UnitSystem): z.ZodObject;
  /** `path` is the mode's key in the study, for refusals. */
  law(mode: object, convert: Convert, path: string): Law;
  fit: Fitting;
}

export function defineModel<Shape extends z.ZodRawShape, Fixed extends z.ZodRawShape>(
  name: string,
  words: Words,
  keys: (units: UnitSystem) => Shape,
  law: (mode: z.output<z.ZodObject<Shape>>, convert: Convert, path: string) => Law,
  fit: Fitting<Fixed>,
): Model {
  return {
    name,
    label: words.label,
    schema: (units) => group(words, { model: z.literal(name), ...keys(units) }),
    law: law as Model['law'],
    fit,
  };
}

export const maxwellKeys = (units: UnitSystem) => ({
  modulus: quantity(units, 'stress', {
    label: 'Modulus',
    help: 'G. The mode adds G times its relaxation time to the viscosity at rest.',
  }),
  relaxationTime: quantity(units, 'time', { label: 'Relaxation time', help: 'λ, in which a small stress decays.' }),
});

/** A pure number that may be zero or negative. */
export const signedNumber = (words: Words, sign: 'any' | 'not negative' = 'any') =>
  quantity('reduced', 'number', words, sign) as z.ZodType<number>;
