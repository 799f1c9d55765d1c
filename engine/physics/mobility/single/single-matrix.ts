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
  { beads, tolerance }: MobilityProblem,
  boxing: Boxing,
  kernels: Kernels,
): MobilityOperator {
  const { fillBlocks, multiplyBlocks, factorBlocks, multiplyFactor } = kernels.periodic;
  const [blocks] = allocateStreams(kernels, Float32Array, 1, blocksLength(beads));
  function ownFactor(): MobilitySquareRoot {
    const [factor] = allocateStreams(kernels, Float32Array, 1, factorLength(beads));
    const factorWith = (shift: number) => factorBlocks(blocks, beads, shift, factor);
    let factored = false;
    return {
      inputs: 3 * beads,
      products: 0,
      takesMany: true,
      reset: () => void (factored = false),
      multiply(vectors, products) {
        if (!factored) findFactor(factorWith, tolerance);
        factored = true;
        multiplyFactor(factor, beads, vectors, products);
      },
    };
  }
  return {
    size: 3 * beads,
    setPositions: (positions, strain) => fillBlocks(boxing(positions, strain), blocks),
    multiply: (forces, velocities) => multiplyBlocks(blocks, forces, velocities),
    ownFactor,
  };
}
