import { rowStart } from '../../../kernels/continuum/cholesky.ts';
import type { Kernels } from '../../../kernels/table.ts';
import type { MobilityOperator, MobilitySquareRoot } from '../method.ts';

/**
 * Coincident beads make M singular. Its entries' own errors may then take an eigenvalue below zero, by about the
 * tolerance. A shift of the diagonal by as much restores a root.
 */
export function findFactor(factorWith: (shift: number) => boolean, tolerance: number): void {
  if (factorWith(0) || factorWith(tolerance / 8) || factorWith(2 * tolerance)) return;
  throw new Error(
    'The mobility has a negative eigenvalue, and so no Cholesky root. Tighten the tolerance, or use the noise method "lanczos".',
  );
}

/** The lower triangular root. It is found on first use after each change of M. */
export class CholeskyFactor implements MobilitySquareRoot {
  readonly inputs: number;
  readonly products = 0;
  private readonly operator: MobilityOperator;
  private readonly tolerance: number;
  private readonly kernels: Kernels;
  private readonly lower: Float64Array;
  private factored = false;

  constructor(operator: MobilityOperator, tolerance: number, kernels: Kernels) {
    this.inputs = operator.size;
    this.operator = operator;
    this.tolerance = tolerance;
    this.kernels = kernels;
    this.lower = new Float64Array(rowStart(operator.size));
  }

  reset(): void {
    this.factored = false;
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    if (!this.factored) findFactor((shift) => this.factor(shift), this.tolerance);
    this.factored = true;
    this.kernels.mobility.lowerProduct(this.lower, vector, product);
  }

  private factor(shift: number): boolean {
    const { lower, operator } = this;
    if (!operator.fillMatrix) throw new Error('This mobility method gives no matrix to factor.');
    operator.fillMatrix(lower);
    for (let row = 0; row < operator.size; row++) lower[rowStart(row) + row] += shift;
    return this.kernels.continuum.factorCholesky(lower, operator.size);
  }
}
