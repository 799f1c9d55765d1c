/**
 * The drift that makes up for a step's keeping the mobility D of its start. With h = Δt/4, the velocities a = D F and the
 * generator L = a·∇ + D:∇∇, set the step's first three moments against the exact ones, and integrate the difference by
 * parts over Boltzmann's distribution. As D has no divergence, all that is left at the order h² is the displacement
 *
 *     ½ h² ∂ⱼ(L Dᵢⱼ) = ½ h² [∂ⱼDₖₗ ∂ₖ∂ₗDᵢⱼ + Dₖₗ ∂ⱼFₗ ∂ₖDᵢⱼ + Fₗ ∂ⱼDₖₗ ∂ₖDᵢⱼ].
 *
 * Adding it takes the error of first order out of the shapes at rest. The first term acts between pairs, and `lingering.ts`
 * has it for a step of any length. The others are random finite differences. They span the distances that beads move in a
 * step, since D changes within those, and derivatives at a point would overshoot.
 */
import type { Values } from '../../../numerics/tape/tape.ts';
import { pull, pullAll } from '../../../numerics/tape/vectors.ts';
import { FRICTION } from '../molecule.ts';
import { noiseScale, type StepContext } from './integrator.ts';

export interface Prediction {
  start: Values;
  startingForces: Values;
  /** D F at the start. */
  velocities: Values;
  /** Euler's positions at the end, with the springs' tensions and the other forces there. */
  guess: Values;
  tensions: Values;
  otherForces: Values;
}

/** Adds one part of the displacement to `positions`, and the rest to `forces` that the step will multiply by h D/2. */
export function correctForFrozenMobility(
  { tape, molecule, tables, step, mobilityAt, direction }: StepContext,
  { start, startingForces, velocities, guess, tensions, otherForces }: Prediction,
  positions: Values,
  forces: Values,
): void {
  const h = step / FRICTION;
  const change = tape.subtract(pull(tape, molecule.bonds, tensions, tape.copy(otherForces)), startingForces);
  /** Adds weight × h × (D at these positions less D at the start) × vector. */
  const addDifference = (weight: number, there: Values, vector: Values) => {
    tape.multiplyAdd(weight * h, mobilityAt(there).times(vector), positions, positions);
    tape.multiplyAdd(-2 * weight, vector, forces, forces);
  };

  pullAll(tape, tables.push(step), guess, positions);
  // The step's own displacement has the covariance 2h D.
  addDifference(1 / 4, guess, change);
  const [random, spread] = [direction(), noiseScale(step / 2)];
  const shaken = mobilityAt(tape.multiplyAdd(spread, random, start)).times(startingForces);
  addDifference(1 / (2 * spread), tape.multiplyAdd(h, tape.subtract(shaken, velocities), start), random);
}
