import {
  fluidOf,
  longestRelaxation,
  longestThinningTime,
  zeroShearViscosity,
} from '../../../physics/constitutive/fluid.ts';
import { rounded } from '../../../study/problem.ts';
import { magnitude, type Quantity } from '../../../study/quantity.ts';

type FluidKeys = Parameters<typeof fluidOf>[0];

/** Of the polymer's viscosity over the solvent's: about that of Fang's λ-DNA. */
const USUAL_RATIO = 500;

/**
 * A microbead to start from in this fluid: its force gives Wi = 0.5 in linear response, and it runs until steady.
 * In an inelastic fluid that is the Carreau number.
 */
export function microbeadIn(given: FluidKeys, name: string, units: 'reduced' | 'physical'): object {
  const amount = (value: number, unit: string): Quantity =>
    units === 'physical' ? `${rounded(value, 2)} ${unit}` : Number(value.toPrecision(2));
  const fluid = fluidOf(given, magnitude);
  const [viscosity, time] = [zeroShearViscosity(fluid), longestRelaxation(fluid) || longestThinningTime(fluid)];
  const radius = units === 'physical' ? 5e-7 : 1;
  const melt = fluid.solventViscosity === 0;
  return {
    coilflow: 1,
    name: `Microbead in ${name}`.slice(0, 200),
    description: melt
      ? `The fluid has no solvent, and this solver needs one. It has been given 1/${USUAL_RATIO} of the whole viscosity.`
      : undefined,
    kind: 'continuum',
    units,
    fluid: melt ? { ...given, solventViscosity: amount(viscosity / USUAL_RATIO, 'Pa s') } : given,
    geometry: {
      type: 'bead',
      radius: amount(radius, 'm'),
      boxSize: amount(8 * radius, 'm'),
      force: amount((3 * Math.PI * viscosity * radius ** 2) / time, 'N'),
    },
    time: { duration: amount(3 * time, 's') },
  };
}
