/**
 * What each step adds up for control variates. Let g be a quadratic form of the positions r, and δ a step's random
 * displacement. In a steady state
 *
 *     c = Σ δ·∇g(r) − [g(r) at the end − g(r) at the start]
 *
 * has the mean 0 at any step, since δ has none whatever r is. If g solves Poisson's equation for a result f, then c is all
 * the noise in ∫ f dt. For Rouse's chain that g is the gyration tensor. For others the tensors of the slowest mode and of
 * the bonds make up most of the rest.
 */
import { slice, type Tape, type Values } from '../../../numerics/tape/tape.ts';
import { AXES, component, separations } from '../../../numerics/tape/vectors.ts';
import { COMPONENTS } from '../../../physics/polymer/observables.ts';
import { slowestMode } from '../../../physics/polymer/slowest-mode.ts';
import { elasticStress, outerSum, tapeSizes } from '../../../physics/polymer/tape-measures.ts';
import type { Molecule } from '../molecule.ts';
import { type Move, noiseScale } from './integrator.ts';

/** The integrals are the controls, the components of the stress, and these sizes. */
export const CONTROLS = 3 * COMPONENTS.length;
export const INTEGRATED_SIZES = ['gyrationRadiusSquared', 'endToEndSquared', 'extension'];
export const INTEGRALS = CONTROLS + COMPONENTS.length + INTEGRATED_SIZES.length;

/** Each g is the sum of v ⊗ v over one of these lists of vectors. */
function viewsOf(tape: Tape, { bonds }: Molecule, shape: Values, beads: Values): Values[] {
  const mode = tape.array(3);
  for (const axis of AXES) tape.write('dot', slice(mode, axis, 1), [shape, component(beads, axis)]);
  return [beads, mode, separations(tape, bonds, beads)];
}

const controlOf = (integrals: Values, view: number): Values =>
  slice(integrals, view * COMPONENTS.length, COMPONENTS.length);

/** For a step from these positions about their centre. */
export function integrate(
  tape: Tape,
  molecule: Molecule,
  positions: Values,
  { forces, kick }: Required<Move>['causes'],
  step: number,
  integrals: Values,
): void {
  const shape = tape.constants(slowestMode(molecule).shape);
  const [views, kicks] = [positions, kick].map((beads) => viewsOf(tape, molecule, shape, beads));
  for (const [n, view] of views.entries()) {
    const both = tape.add(outerSum(tape, view, kicks[n]), outerSum(tape, kicks[n], view));
    tape.multiplyAdd(noiseScale(step), both, controlOf(integrals, n), controlOf(integrals, n));
  }
  const sizes = tapeSizes(tape, positions);
  let at = CONTROLS;
  for (const values of [elasticStress(tape, positions, forces), ...INTEGRATED_SIZES.map((name) => sizes[name])]) {
    const sums = slice(integrals, at, values.length);
    tape.multiplyAdd(step, values, sums, sums);
    at += values.length;
  }
}

/** The integrals, with g at these positions taken from each control. */
export function closedIntegrals(tape: Tape, molecule: Molecule, positions: Values, integrals: Values): Values {
  const closed = tape.copy(integrals);
  const shape = tape.constants(slowestMode(molecule).shape);
  for (const [n, view] of viewsOf(tape, molecule, shape, positions).entries())
    tape.subtract(controlOf(closed, n), outerSum(tape, view, view), controlOf(closed, n));
  return closed;
}
