import type { Tape, Values } from '../../numerics/tape/tape.ts';
import { ChainMobility } from './chain-mobility.ts';

/** All that a step needs of the mobility D, unless it weighs its move or has dashpots. */
export interface MobilityProducts {
  /** D v. */
  times(vector: Values): Values;
  /** B v, with B Bᵀ = D. */
  factorTimes(vector: Values): Values;
  /** `times`, for a loop whose vectors converge. Call it outside the loop. */
  timesInLoop(): (vector: Values) => Values;
}

/** The Rotne–Prager–Yamakawa mobility of one chain, with no matrix: sums over pairs, and Lanczos' symmetric root. */
class LongChainMobility implements MobilityProducts {
  private readonly tape: Tape;
  private readonly positions: Values;
  private readonly settings: Values;

  constructor(tape: Tape, positions: Values, radius: number, tolerance: number) {
    this.tape = tape;
    // The mobility may be held while the beads move on.
    this.positions = tape.copy(positions);
    this.settings = tape.constants([radius, tolerance]);
  }

  times(vector: Values): Values {
    return this.tape.write('mobilityProduct', vector.length, [this.positions, vector, this.settings]);
  }

  factorTimes(vector: Values): Values {
    return this.tape.write('mobilityRoot', vector.length, [this.positions, vector, this.settings]);
  }

  /**
   * Each round multiplies only the change. So its rounding shrinks with that, and cannot keep the loop from ending; and a
   * chain that has finished costs nothing.
   */
  timesInLoop(): (vector: Values) => Values {
    const { tape, positions } = this;
    const [last, product] = [tape.zeros(positions.length), tape.zeros(positions.length)];
    return (vector) => {
      tape.add(product, this.times(tape.subtract(vector, last)), product);
      tape.copy(vector, last);
      return product;
    };
  }
}

/** To a relative `tolerance` and in linear memory; or, without one, exactly and from the whole matrix. */
export const mobilityAt = (tape: Tape, positions: Values, radius: number, tolerance?: number): MobilityProducts =>
  radius > 0 && tolerance !== undefined
    ? new LongChainMobility(tape, positions, radius, tolerance)
    : ChainMobility.at(tape, positions, radius);
