/** The `fluid` of a continuum or rheometry study. */
import type * as z from 'zod';
import { list, quantity, variant } from '../../study/fields.ts';
import type { Convert, Quantity } from '../../study/quantity.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';
import { carreauModel } from './carreau.ts';
import { feneCrModel } from './fene-cr.ts';
import { fenePModel } from './fene-p.ts';
import { giesekusModel } from './giesekus.ts';
import type { InelasticModel, ViscosityLaw } from './inelastic-model.ts';
import type { Law, Model } from './model.ts';
import { oldroydBModel } from './oldroyd-b.ts';
import { pttModel } from './ptt.ts';
import { roliePolyModel } from './rolie-poly.ts';

/** A new model is one file and one entry here. */
export const models: Model[] = [oldroydBModel, giesekusModel, fenePModel, feneCrModel, pttModel, roliePolyModel];
export const inelasticModels: InelasticModel[] = [carreauModel];

export const everyModel = [...models, ...inelasticModels];

export const isElastic = (model: Model | InelasticModel): model is Model => models.some((each) => each === model);

const MOST_MODES = 100;

export interface Fluid {
  solventViscosity: number;
  laws: Law[];
  inelastic: ViscosityLaw[];
}

export function fluidKeys(units: UnitSystem, solvent: 'positive' | 'not negative') {
  const [first, ...others] = everyModel.map((model) => model.schema(units));
  const mode = variant({ label: 'Mode', help: 'One relaxation process, or one viscosity that thins.' }, 'model', [
    first,
    ...others,
  ]);
  return {
    solventViscosity: quantity(
      units,
      'viscosity',
      { label: 'Solvent viscosity', help: 'η_s, the Newtonian part of the viscosity.' },
      solvent,
    ),
    modes: list(
      MOST_MODES,
      { label: 'Polymer modes', help: 'Their stresses add. With none, the fluid is Newtonian.' },
      mode as z.ZodType as z.ZodType<{ model: string }>,
    ).default([]),
  };
}

export function fluidOf(given: { solventViscosity: Quantity; modes: { model: string }[] }, convert: Convert): Fluid {
  const lawsOf = <Kind>(family: { name: string; law: (mode: object, convert: Convert, path: string) => Kind }[]) =>
    given.modes.flatMap((mode, index) =>
      family.filter(({ name }) => name === mode.model).map(({ law }) => law(mode, convert, `fluid.modes.${index}`)),
    );
  return {
    solventViscosity: convert('viscosity', given.solventViscosity),
    laws: lawsOf(models),
    inelastic: lawsOf(inelasticModels),
  };
}

/** The keys in the study of the modes of one family, in the order of their laws. */
export const modePaths = (given: { modes: { model: string }[] }, family: { name: string }[]): string[] =>
  given.modes.flatMap(({ model }, index) => (family.some(({ name }) => name === model) ? `fluid.modes.${index}` : []));

/** The part of the viscosity that has no memory, the solvent's and the inelastic modes', given γ̇² = 2 D:D. */
export function viscosityAt({ solventViscosity, inelastic }: Fluid, rateSquared: number): number {
  let viscosity = solventViscosity;
  for (const law of inelastic) viscosity += law.viscosity(rateSquared);
  return viscosity;
}

export const zeroShearViscosity = (fluid: Fluid): number =>
  fluid.laws.reduce((sum, law) => sum + law.modulus * law.relaxationTime, viscosityAt(fluid, 0));

export const totalModulus = ({ laws }: Fluid): number => laws.reduce((sum, law) => sum + law.modulus, 0);

export const longestRelaxation = ({ laws }: Fluid): number => Math.max(0, ...laws.map((law) => law.relaxationTime));

/** The inverse of the lowest rate at which an inelastic mode thins. */
export const longestThinningTime = ({ inelastic }: Fluid): number => Math.max(0, ...inelastic.map((law) => law.time));
