/** The whole matrix and its Cholesky factor in single precision, which halves their memory and doubles their speed. */
import { allocateStreams } from '../../../kernels/allocate.ts';
import { factorLength } from '../../../kernels/periodic/block-factor.ts';
import { blocksLength, type BoxedBeads } from '../../../kernels/periodic/blocks.ts';
import type { Kernels } from '../../../kernels/table.ts';
import type { MobilityOperator, MobilityProblem, MobilitySquareRoot } from '../method.ts';
import { findFactor } from '../square-root/cholesky.ts';

/** Puts the beads into a box, whose sides it gives in bead radii. */
export type Boxing = (positions: Float64Array, strain: number) => BoxedBeads;

export function createSingleMatrix(
  { beads, tolerance, extrapolated }: MobilityProblem,
  boxing: Boxing,
  kernels: Kernels,
): MobilityOperator {
  const { fillBlocks, extrapolateBlocks, multiplyBlocks, factorBlocks, multiplyFactor } = kernels.periodic;
  const both = allocateStreams(kernels, Float32Array, extrapolated ? 2 : 1, blocksLength(beads));
  /** M of the latest positions, and the matrix that is applied. */
  let [latest, held] = [both[0], both[both.length - 1]];

  function ownFactor(): MobilitySquareRoot {
    const [factor] = allocateStreams(kernels, Float32Array, 1, factorLength(beads));
    const factorWith = (shift: number) => factorBlocks(held, beads, shift, factor);
    let factored = false;
    return {
      inputs: 3 * beads,
      products: 0,
      takesMany: true,
      reset: () => void (factored = false),
      multiply(vectors, products) {
        if (!factored && !(extrapolated && factorWith(0))) {
          if (extrapolated) held.set(latest);
          findFactor(factorWith, tolerance);
        }
        factored = true;
        multiplyFactor(factor, beads, vectors, products);
      },
    };
  }

  return {
    size: 3 * beads,
    setPositions(positions, strain) {
      fillBlocks(boxing(positions, strain), held);
      if (!extrapolated) return;
      extrapolateBlocks(held, latest);
      [latest, held] = [held, latest];
    },
    multiply: (forces, velocities) => multiplyBlocks(held, forces, velocities),
    multiplyLatest: (forces, velocities) => multiplyBlocks(latest, forces, velocities),
    ownFactor,
  };
}
