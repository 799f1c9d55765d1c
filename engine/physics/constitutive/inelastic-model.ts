import * as z from 'zod';
import { group, type Words } from '../../study/fields.ts';
import type { Convert } from '../../study/quantity.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';
import type { Fitting } from './model.ts';

/** A mode with no conformation and no memory: a generalised Newtonian fluid. Its stress is 2 η D, at the rate of strain D. */
export interface ViscosityLaw {
  /** η, given γ̇² = 2 D:D. It is greatest at rest. */
  viscosity(rateSquared: number): number;
  /** The inverse of the rate at which thinning begins. */
  time: number;
}

/** What a fit needs to know of a model, besides the `viscosity` and the `time` that every mode has. */
export interface InelasticFitting extends Pick<Fitting, 'label' | 'help' | 'free'> {
  law(viscosity: number, time: number, free: number[]): ViscosityLaw;
}

export interface InelasticModel {
  name: string;
  label: string;
  schema(units: UnitSystem): z.ZodObject;
  /** `path` is the mode's key in the study, for refusals. */
  law(mode: object, convert: Convert, path: string): ViscosityLaw;
  fit: InelasticFitting;
}

export function defineInelasticModel<Shape extends z.ZodRawShape>(
  name: string,
  words: Words,
  keys: (units: UnitSystem) => Shape,
  law: (mode: z.output<z.ZodObject<Shape>>, convert: Convert, path: string) => ViscosityLaw,
  fit: InelasticFitting,
): InelasticModel {
  return {
    name,
    label: words.label,
    schema: (units) => group(words, { model: z.literal(name), ...keys(units) }),
    law: law as InelasticModel['law'],
    fit,
  };
}
