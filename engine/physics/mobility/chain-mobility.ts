import { entryAt, matrixLength } from '../../kernels/brownian/blocks.ts';
import { tabulate } from '../../numerics/tabulate.ts';
import type { Tape, Values } from '../../numerics/tape/tape.ts';

let logarithms: Float64Array | undefined;

/** The mobility D of one chain's beads over a lone bead's, and its Cholesky root B, with B Bᵀ = D. */
export class ChainMobility {
  /** Absent for a free-draining chain, whose D is the identity. */
  readonly matrix?: Values;
  private readonly tape: Tape;
  private readonly beads: number;
  private factored?: Values;

  private constructor(tape: Tape, beads: number, matrix?: Values) {
    this.tape = tape;
    this.beads = beads;
    this.matrix = matrix;
  }

  /** Rotne–Prager–Yamakawa, with overlap. A radius of 0 drains freely. */
  static at(tape: Tape, positions: Values, radius: number): ChainMobility {
    const beads = positions.length / 3;
    const matrix = radius > 0 ? tape.write('rotnePrager', matrixLength(beads), [positions, radius]) : undefined;
    return new ChainMobility(tape, beads, matrix);
  }

  /** (1 − share) D + share × the other's. */
  blend(other: ChainMobility, share: number): ChainMobility {
    const { tape, matrix } = this;
    if (!matrix || !other.matrix) return this;
    const change = tape.subtract(other.matrix, matrix);
    return new ChainMobility(tape, this.beads, tape.multiplyAdd(share, change, matrix, change));
  }

  private lower(matrix: Values): Values {
    return (this.factored ??= this.tape.write('factor', matrix.length, [matrix], [this.beads]));
  }

  private byFactor(operation: 'lowerProduct' | 'solveLower' | 'solveUpper', vector: Values): Values {
    return this.matrix ? this.tape.write(operation, vector.length, [this.lower(this.matrix), vector]) : vector;
  }

  /** D v. */
  times(vector: Values): Values {
    return this.matrix ? this.tape.write('symmetricProduct', vector.length, [this.matrix, vector]) : vector;
  }

  timesInLoop(): (vector: Values) => Values {
    return (vector) => this.times(vector);
  }

  /** B v. */
  factorTimes(vector: Values): Values {
    return this.byFactor('lowerProduct', vector);
  }

  /** B⁻¹ v. */
  rootInto(vector: Values): Values {
    return this.byFactor('solveLower', vector);
  }

  /** B⁻ᵀ v: from unit noise, a random force with the covariance D⁻¹. */
  solveTransposedFactor(vector: Values): Values {
    return this.byFactor('solveUpper', vector);
  }

  /** ln det B. */
  logFactorDeterminant(): Values {
    const { tape, matrix } = this;
    if (!matrix) return tape.zeros(1);
    const diagonal = Array.from({ length: 3 * this.beads }, (_, n) => entryAt(n, n));
    return tape.sum(tape.lookUp((logarithms ??= tabulate(Math.log)), tape.gather(this.lower(matrix), diagonal)));
  }
}
