import * as z from 'zod';
import { group, variant, type Words } from '../../study/fields.ts';
import type { Convert } from '../../study/quantity.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';

/** A central force between two beads. Lengths come squared, since most laws need no root. */
export interface PairLaw {
  /** The tension divided by the distance: negative where the beads repel. */
  stiffness(lengthSquared: number): number;
  energy(lengthSquared: number): number;
  /** Set where this law is another one that has been softened. */
  tangent?: Tangent;
}

/** Below the length `from` and above `to`, the tension is `intercept` + `slope` × length. Between them it is that `of` a law. */
export interface Tangent {
  of: PairLaw & { maxLength?: number };
  from: number;
  to: number;
  intercept: number;
  slope: number;
}

export interface SpringLaw extends PairLaw {
  /** H, which sets the length l_H = √(kT/H). */
  constant: number;
  /** Where the energy is least. */
  restLength: number;
  maxLength: number;
  /** How many Kuhn steps the spring stands for, where the law says. */
  kuhnSteps?: number;
}

export interface ExclusionLaw {
  /** How near two beads usually come. */
  diameter: number;
  /** Beyond this distance they do not feel each other. */
  range: number;
  /** Absent for hard spheres, which collide instead. */
  force?: PairLaw;
}

/** The units in which a law is wanted. */
export interface LawContext {
  convert: Convert;
  /** kT. */
  temperature: number;
  /** For a law that is stated in terms of the spring. */
  spring?: SpringLaw;
}

export interface LawDefinition<Law> {
  name: string;
  schema(units: UnitSystem): z.ZodObject;
  build(keys: object, context: LawContext): Law;
}

/** A law's keys in a study, and the law that they stand for. */
export const defineLaw = <Law, Keys extends z.ZodRawShape>(
  name: string,
  words: Words,
  keys: (units: UnitSystem) => Keys,
  build: (keys: z.output<z.ZodObject<Keys>>, context: LawContext) => Law,
): LawDefinition<Law> => ({ name, schema: (units) => group(words, { law: z.literal(name), ...keys(units) }), build });

/** A choice among laws, by the key `law`. */
export function lawFamily<Law>(words: Words, laws: LawDefinition<Law>[]) {
  return {
    schema: (units: UnitSystem) =>
      variant(words, 'law', laws.map((law) => law.schema(units)) as [z.ZodObject]) as unknown as z.ZodType<{
        law: string;
      }>,
    build: (keys: { law: string }, context: LawContext): Law =>
      laws.filter((law) => law.name === keys.law)[0].build(keys, context),
  };
}
