/**
 * In units of l_H, λ_H and kT the beads obey
 *
 *     dr = (κ r + D F/4) dt + B dW/√2,    B Bᵀ = D.
 *
 * Fu et al.'s Eq. 8 drops the 1/4 and the 1/√2, which their own unit of time implies.
 */
import type { Tape, Values } from '../../../numerics/tape/tape.ts';
import type { SparseMatrix } from '../../../numerics/tape/vectors.ts';
import type { MobilityProducts } from '../../../physics/mobility/long-chain-mobility.ts';
import type { Molecule } from '../molecule.ts';
import type { LawTables } from './law-tables.ts';
import type { Potential } from './potential.ts';

/** What one time step is made of. */
export interface StepContext {
  tape: Tape;
  molecule: Molecule;
  tables: LawTables;
  potential: Potential;
  step: number;
  /** Scales any limit on a part of a step as the step itself has been scaled. */
  fineness: number;
  /** The integrator's `flowTerms`. */
  flow: [SparseMatrix, SparseMatrix];
  /** Unit Gaussians: others in each round of a loop. */
  noise: () => Values;
  /** At the start of this step, or of an earlier one where the study lets it be reused. */
  startingMobility: () => MobilityProducts;
  mobilityAt: (positions: Values) => MobilityProducts;
  /** Unit Gaussians on the beads, apart from the noise, for a random finite difference. */
  direction: () => Values;
}

export interface Move {
  positions: Values;
  /** 1, or 0 to leave the chain where it was. */
  accepted: Values;
  /** The forces at the start and B ξ, from the integrators that can have control variates. */
  causes?: { forces: Values; kick: Values };
}

export interface Integrator {
  noiseLength(molecule: Molecule): number;
  /** The two matrices through which a step feels the flow, where they are not κ at its start and at its end. */
  flowTerms?(gradientAt: (time: number) => number[], time: number, step: number): number[];
  move(context: StepContext, positions: Values): Move;
}

/** A free bead's random step along one axis has this standard deviation. */
export const noiseScale = (step: number): number => Math.sqrt(step / 2);

/** No molecule is this long, and the tables of the force laws end a little beyond. */
export const LONGEST_BOND = 1e8;
