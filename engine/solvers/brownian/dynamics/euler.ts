/**
 * The explicit Euler–Maruyama step of Brownian dynamics, with unit Gaussians ξ and everything taken at the start:
 *
 *     r′ = r + (κ r + D F/4) Δt + √(Δt/2) B ξ,    B Bᵀ = D.
 *
 * `integrator.ts` has the equation and its units. Ermak and McCammon 1978, doi:10.1063/1.436761.
 */
import { transformed } from '../../../numerics/tape/vectors.ts';
import { lengthAtCurvature } from '../../../physics/polymer/bond.ts';
import { FRICTION, type Molecule } from '../molecule.ts';
import { type Integrator, LONGEST_BOND, noiseScale } from './integrator.ts';

const STIFFEST = 16;

/**
 * The longest bond that a step may end on. Nearer to full extension, where the slope of the force times the step is over
 * 16, the next step's recoil would tear the neighbours. For FENE this is Q² < b (1 − √(h/8)).
 */
const longestSafeBond = ({ spring }: Molecule, step: number): number =>
  Math.min(LONGEST_BOND, spring.maxLength === Infinity ? Infinity : lengthAtCurvature(spring, STIFFEST / step));

/** The step is rejected where it brings a spring too near its greatest length. */
export const euler: Integrator = {
  noiseLength: ({ beads }) => 3 * beads,
  move({ tape, molecule, potential, step, flow, noise, startingMobility }, start) {
    const mobility = startingMobility();
    const forces = potential.forces(start);
    const velocities = tape.multiplyAdd(1 / FRICTION, mobility.times(forces), transformed(tape, flow[0], start));
    const kick = mobility.factorTimes(noise());
    const shaken = tape.multiplyAdd(noiseScale(step), kick, start);
    const positions = tape.multiplyAdd(step, velocities, shaken);
    return {
      positions,
      accepted: tape.allLess(potential.bondSquares(positions), longestSafeBond(molecule, step) ** 2),
      causes: { forces, kick },
    };
  },
};
