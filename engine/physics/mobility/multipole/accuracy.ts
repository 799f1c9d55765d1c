/** What a tolerance asks of the multipole method. */
import { HIGHEST_DEGREE } from '../../../kernels/mobility/harmonics.ts';
import { LONGEST_TILE } from '../../../kernels/mobility/pairs.ts';
import type { MobilityProblem } from '../method.ts';

export interface Accuracy {
  /** Of the stored expansions. Most moves need less. */
  degree: number;
  /** The most beads in a leaf. */
  leafSize: number;
  /** The error allowed in one move, relative to what it carries. */
  allowed: number;
  /** The number of pairs of beads that take as long to sum as a move of this degree each way. */
  pairsPerMove: (degree: number) => number;
}

/** Beyond it cells meet so closely that the estimate of a move's error is too hopeful. */
const SUREST_DEGREE = 18;

/** Of a move between cells that are well apart. */
export const typicalDegree = (tolerance: number): number =>
  Math.min(HIGHEST_DEGREE, Math.round(2 - 2 * Math.log10(tolerance)));

/**
 * Most moves are well within what they are allowed, and their errors partly cancel, so one is allowed more than the sum.
 * `validate mobility-products` checks it.
 */
export function accuracyFor({ tolerance, wideLeaves }: Pick<MobilityProblem, 'tolerance' | 'wideLeaves'>): Accuracy {
  const typical = typicalDegree(tolerance);
  if (wideLeaves) {
    const leafSize = Math.min(LONGEST_TILE, 12 * typical);
    return { degree: typical, leafSize, allowed: 4 * tolerance, pairsPerMove: (n) => 60 + 1.6 * (n + 1) ** 3 };
  }
  // Two more degrees let closer cells meet, and spare more pairs than they cost.
  const degree = Math.max(typical, Math.min(SUREST_DEGREE, typical + 2));
  return { degree, leafSize: 8 * degree, allowed: 2.5 * tolerance, pairsPerMove: (n) => 12 * (n + 1) ** 2 };
}
