import { bandingOf } from '../../../physics/constitutive/flow-curve.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';
import type { Problem } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';

/** For the plan of any geometry with walls. The fluid is in the solver's units. */
export function bandingWarnings(fluid: Fluid, scale: Scale): Problem[] {
  const onset = bandingOf(fluid);
  if (!onset) return [];
  const stress = scale.text('stress', onset.stress);
  const message =
    onset.rate === Infinity
      ? `give a flow curve that levels off at a shear stress of ${stress}. Near that stress at a wall the flow spurts, and beyond it no steady flow exists. Keep below it, or raise fluid.solventViscosity.`
      : `give a flow curve that is not monotonic. Shear banding and spurt begin at a shear stress of ${stress}, at the rate ${scale.text('rate', onset.rate)}. Where a wall reaches it, the flow depends on its history and on the cells. Keep below it, or raise fluid.solventViscosity.`;
  return [{ path: 'fluid.modes', message }];
}
