import { fenePModel, finiteChainKeys, requireRoom, warnerSpring } from './fene-p.ts';
import { defineModel, type Law } from './model.ts';

/** Chilcott and Rallison's dumbbells: dC/dt = −f (C − I) / λ and τ = G f (C − I), with the f of FENE-P. */
export function feneCr(modulus: number, relaxationTime: number, extensibility: number): Law {
  const spring = warnerSpring(extensibility);
  const rate = (trace: number) => spring(trace) / relaxationTime;
  return { modulus, relaxationTime, source: rate, decay: rate, spring, offset: spring, traceLimit: extensibility };
}

export const feneCrModel = defineModel(
  'fene-cr',
  { label: 'FENE-CR', help: 'Chains of finite length with a constant shear viscosity, as in a Boger fluid.' },
  finiteChainKeys,
  (mode, convert, path) => {
    requireRoom(mode.extensibility, path);
    return feneCr(convert('stress', mode.modulus), convert('time', mode.relaxationTime), mode.extensibility);
  },
  { ...fenePModel.fit, steadyShear: 'constant', law: (time, [extensibility]) => feneCr(1, time, extensibility) },
);
