import { pureNumber, quantity } from '../../study/fields.ts';
import { refuse } from '../../study/problem.ts';
import { defineInelasticModel, type ViscosityLaw } from './inelastic-model.ts';
import { freeNumber } from './model.ts';

/** A plateau and then a power law: η = η₀ [1 + (λγ̇)²]^((n − 1)/2). */
export const carreau = (viscosity: number, time: number, index: number): ViscosityLaw => ({
  time,
  viscosity: (rateSquared) => viscosity * (1 + time * time * rateSquared) ** ((index - 1) / 2),
});

export const carreauModel = defineInelasticModel(
  'carreau',
  { label: 'Carreau', help: 'Thins in shear, and has no elasticity. The solvent gives the viscosity at high rates.' },
  (units) => ({
    viscosity: quantity(units, 'viscosity', {
      label: 'Viscosity',
      help: 'What the mode adds to the viscosity at rest.',
    }),
    time: quantity(units, 'time', { label: 'Time', help: 'λ, the inverse of the rate at which thinning begins.' }),
    index: pureNumber({
      label: 'Power-law index',
      help: 'n, up to 1. The stress ends up growing as the rate to this power.',
    }),
  }),
  (mode, convert, path) => {
    if (mode.index > 1) refuse(`${path}.index`, 'makes the fluid thicken as the rate rises. Use 1 or less.');
    return carreau(convert('viscosity', mode.viscosity), convert('time', mode.time), mode.index);
  },
  {
    help: 'A viscosity, a time and a power-law index, from flow curves.',
    free: [freeNumber({ name: 'index', label: 'Power-law index', symbol: 'n' }, { bounds: [0.01, 1], usual: 0.5 })],
    law: (viscosity, time, [index]) => carreau(viscosity, time, index),
  },
);
