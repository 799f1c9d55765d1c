import { pureNumber } from '../../study/fields.ts';
import { refuse } from '../../study/problem.ts';
import type { UnitSystem } from '../../study/unit-labels.ts';
import { defineModel, freeNumber, type Law, maxwellKeys } from './model.ts';

/** f = (L² − 3) / (L² − tr C), which is one at rest, where C = I. */
export const warnerSpring = (extensibility: number) => (trace: number) => (extensibility - 3) / (extensibility - trace);

export const finiteChainKeys = (units: UnitSystem) => ({
  ...maxwellKeys(units),
  extensibility: pureNumber({ label: 'Extensibility', help: 'L², the limit of tr C, which is 3 at rest.' }),
});

export function requireRoom(extensibility: number, path: string): void {
  if (extensibility < 4) refuse(`${path}.extensibility`, 'leaves the chains no room to stretch. Use 4 or more.');
}

/** Finitely extensible dumbbells: dC/dt = −(f C − I) / λ. */
export function feneP(modulus: number, relaxationTime: number, extensibility: number): Law {
  const spring = warnerSpring(extensibility);
  return {
    modulus,
    relaxationTime,
    source: () => 1 / relaxationTime,
    decay: (trace) => spring(trace) / relaxationTime,
    spring,
    traceLimit: extensibility,
  };
}

export const fenePModel = defineModel(
  'fene-p',
  { label: 'FENE-P', help: 'Dilute chains of finite length, which bound the extensional viscosity.' },
  finiteChainKeys,
  (mode, convert, path) => {
    requireRoom(mode.extensibility, path);
    return feneP(convert('stress', mode.modulus), convert('time', mode.relaxationTime), mode.extensibility);
  },
  {
    help: 'A spectrum, and one extensibility for all its modes.',
    free: [
      freeNumber({ name: 'extensibility', label: 'Extensibility', symbol: 'L²' }, { bounds: [4, 1e6], usual: 100 }),
    ],
    steadyShear: 'rescaled',
    law: (time, [extensibility]) => feneP(1, time, extensibility),
  },
);
