/**
 * G(t) at long lags, from the means of the stress over blocks of time. Single records carry the noise of all the fast
 * modes, which grows with the beads and swamps the slow ones; a block's mean leaves it out.
 */
import { interpolated } from '../../../numerics/interpolation.ts';
import { combination, groupCount, type Grouped, groupSize } from '../../../numerics/statistics/replica-groups.ts';
import { MOST_FOLLOWED, SHEARS, writeShears } from './correlations.ts';
import type { Measured } from './probe.ts';

/** In a relaxation time, and the lags that are kept. Past those only the slowest mode is left. */
export const BLOCKS = { inRelaxation: 4, kept: 9 };
/** Nearer blocks share records that are close together, and so some of the fast modes. */
const FIRST_SOUND = 2;

export class BlockedStress {
  readonly means: Float64Array;
  /** By lag and group. */
  readonly sums: Float64Array;
  readonly counts = new Float64Array(BLOCKS.kept);
  private readonly length: number;
  private readonly followed: number;
  private readonly groups: number;
  private readonly shears = new Float64Array(SHEARS);

  /** `length` records make a block. */
  constructor(replicas: number, length: number) {
    this.length = length;
    this.followed = Math.min(replicas, MOST_FOLLOWED);
    this.groups = groupCount(replicas);
    this.means = new Float64Array(BLOCKS.kept * SHEARS * this.followed);
    this.sums = new Float64Array(BLOCKS.kept * this.groups);
  }

  private blockAt(number: number): Float64Array {
    const size = SHEARS * this.followed;
    return this.means.subarray((number % BLOCKS.kept) * size, ((number % BLOCKS.kept) + 1) * size);
  }

  /** `index` counts the records from 0. */
  record(index: number, { rows, width, columns }: Measured): void {
    const { length, followed, groups, shears, sums } = this;
    const number = Math.floor(index / length);
    const now = this.blockAt(number);
    if (index % length === 0) now.fill(0);
    for (let replica = 0; replica < followed; replica++) {
      writeShears(rows, replica * width + columns.stress, shears, 0);
      for (let n = 0; n < SHEARS; n++) now[SHEARS * replica + n] += shears[n] / length;
    }
    for (let back = FIRST_SOUND; (index + 1) % length === 0 && back < BLOCKS.kept && back <= number; back++) {
      const then = this.blockAt(number - back);
      for (let at = 0; at < now.length; at++)
        sums[back * groups + (Math.floor(at / SHEARS) % groups)] += (now[at] * then[at]) / SHEARS;
      this.counts[back]++;
    }
  }

  /** The `modulus` at these lags, with its long ones replaced. The lags and the relaxation time count records. */
  smoothed(lags: number[], modulus: Grouped[], relaxationTime: number): Grouped[] {
    const { length, groups, followed, counts } = this;
    // Chains that are far slower than expected have more than one mode left at the last lag.
    if (!counts.at(-1) || (BLOCKS.kept - 1) * length < relaxationTime) return modulus;
    const backs = [...counts.keys()].slice(FIRST_SOUND);
    // A mean over blocks lifts a decaying exponential by this factor.
    const lift = (Math.sinh(length / relaxationTime / 2) / (length / relaxationTime / 2)) ** 2;
    const values = backs.map((back) =>
      this.sums
        .slice(back * groups, (back + 1) * groups)
        .map((sum, group) => sum / (lift * counts[back] * groupSize(group, groups, followed))),
    );
    const last = backs[backs.length - 1];
    return lags.map((lag, rung) => {
      if (lag < FIRST_SOUND * length) return modulus[rung];
      const decay = Math.exp(-Math.max(0, lag - last * length) / relaxationTime);
      return combination(
        values,
        backs.map(
          (back) =>
            decay *
            interpolated(
              backs,
              backs.map((each) => Number(each === back)),
              Math.min(last, lag / length),
            ),
        ),
      );
    });
  }
}
