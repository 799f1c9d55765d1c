import { exclusionCurvature } from '../../polymer/bond.ts';
import type { IntegratorName } from '../dynamics/integrators.ts';
import { crowding, type Molecule } from '../molecule.ts';
import type { Loading } from './scales.ts';

/**
 * The most that a step may be, times each of the rates that it must resolve. They come from the errors against step size
 * that `coilflow validate brownian-steps` measures.
 */
const LIMITS: Record<
  IntegratorName,
  { relaxing: number; interacting: number; flow: number; spring: number; others: number }
> = {
  'semi-implicit': { relaxing: 0.25, interacting: 0.1, flow: 0.1, spring: 3, others: 0.8 },
  kinetic: { relaxing: 0.1, interacting: 0.05, flow: 0.05, spring: 0.5, others: 0.5 },
  metropolis: { relaxing: 0.02, interacting: 0.02, flow: 0.02, spring: 0.1, others: 0.2 },
  euler: { relaxing: 0.01, interacting: 0.01, flow: 0.005, spring: 0.2, others: 0.1 },
};
/** A dashpot turns with its bond, which a short bond does quickly. */
const WITH_DASHPOTS = 0.02;

/** The slope of the repulsion in a hard collision, and of the bending force beside a short bond. */
function otherCurvature({ exclusion, bond, bending }: Molecule, tension: number): number {
  const repulsion = exclusion ? exclusionCurvature(exclusion, 4 + (tension * exclusion.diameter) / 20) : 0;
  return repulsion + bond.bendingCurvature(bending);
}

export function soundStep(
  molecule: Molecule,
  integrator: IntegratorName,
  { rate, tension }: Pick<Loading, 'rate' | 'tension'>,
): number {
  const limits = LIMITS[integrator];
  const { bond, spring, internalViscosity: phi } = molecule;
  const along = bond.greatestCurvature(tension, 0.01);
  // A dashpot slows a spring along its length, but not the straightening of a taut chain.
  const across = Math.min(along, 1 + (2 * tension) / spring.maxLength);
  const stiffness = (Math.max(4, crowding(molecule)) / 4) * Math.max(along / (1 + 4 * phi), across);
  const crowded = Math.max(1, crowding(molecule) / 4);
  return Math.min(
    (phi > 0 ? WITH_DASHPOTS : molecule.interactionRadius > 0 ? limits.interacting : limits.relaxing) / crowded,
    limits.flow / rate,
    limits.spring / stiffness,
    limits.others / otherCurvature(molecule, tension),
  );
}

/** An explicit step beyond this makes the stiffest mode of the springs grow. */
export const stabilityLimit = (molecule: Molecule): number => 8 / crowding(molecule);

/** The nearest of 1, 2, 2.5, 4 and 5 times a power of ten that is no larger. Such steps divide round durations. */
export function roundedDown(value: number): number {
  const power = Math.floor(Math.log10(value));
  const leading = [5, 4, 2.5, 2, 1].find((each) => each * 10 ** power <= value * (1 + 1e-9)) ?? 1;
  return Number(`${leading}e${power}`);
}
