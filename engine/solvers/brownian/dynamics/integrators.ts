import { euler } from './euler.ts';
import { kinetic } from './kinetic.ts';
import { metropolis } from './metropolis.ts';
import { correctedSemiImplicit, semiImplicit } from './semi-implicit.ts';

export const integrators = {
  euler,
  'semi-implicit': semiImplicit,
  corrected: correctedSemiImplicit,
  kinetic,
  metropolis,
};
export type IntegratorName = keyof typeof integrators;

export const isImplicit = (name: IntegratorName): boolean => name === 'semi-implicit' || name === 'corrected';
