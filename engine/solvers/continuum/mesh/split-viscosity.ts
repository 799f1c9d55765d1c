import { shearStressAt } from '../../../physics/constitutive/flow-curve.ts';
import type { Fluid } from '../../../physics/constitutive/fluid.ts';

/**
 * α of DEVSS-G, for a flow of some speed: the polymer's viscosity at the shear rate of its walls. That at rest would be
 * hundreds of times a thinning fluid's own, and would stiffen the elements.
 */
export function splitViscosityOf({ laws }: Fluid, speed: number): number {
  const rate = 3 * speed;
  return shearStressAt({ laws, inelastic: [], solventViscosity: 0 }, rate) / rate;
}
