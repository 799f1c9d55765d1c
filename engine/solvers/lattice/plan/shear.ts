/** How hard the flow shears, and what that means to a chain. Everything is in solver units. */
import type { Findings } from '../../../study/findings.ts';
import { channelWallRate } from '../channel-flow.ts';
import type { Physics } from './physics.ts';
import type { Scales } from './scales.ts';

export function describeShear(physics: Physics, scales: Scales, findings: Findings): void {
  const { geometry, pressureGradient, viscosity, chain } = physics;
  if (scales.flowSpeed === 0) return;
  const isOpen = geometry.obstacles.length === 0;
  // Among obstacles the narrowest gap is taken as a slit, whose parabola has 4U/H at its walls.
  const rate = isOpen
    ? channelWallRate(geometry, pressureGradient / viscosity)
    : ((pressureGradient === 0 ? 2 : 4) * scales.flowSpeed) / scales.gap;
  findings.figure(
    'wallShearRate',
    isOpen ? 'Wall shear rate' : 'Expected wall shear rate',
    'rate',
    rate,
    isOpen
      ? "The greatest in the solvent's steady flow."
      : 'A rough one, from the expected speed in the narrowest gap that carries the flow.',
  );
  if (chain?.bond && scales.relaxationTime > 0)
    findings.figure(
      'weissenberg',
      'Expected Weissenberg number',
      'number',
      rate * scales.relaxationTime,
      'Wi, the wall shear rate times the expected relaxation time. Chains stretch where it is over 1.',
    );
}
