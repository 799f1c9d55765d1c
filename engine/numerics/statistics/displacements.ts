import type { Average } from './block-average.ts';
import { BlockSums } from './block-sums.ts';

/** Level l keeps the last eight of every 2ˡ-th position, and gives the lags 4, 5, 6 and 7 × 2ˡ; level 0 also 1 to 3. */
const KEPT = 8;

/** Lags, in steps, up to an eighth of the span. With each lag in its lower half, the ladder holds twice that lag. */
export function lagLadder(interval: number, span: number): number[] {
  const lags = [1, 2, 3];
  for (let level = 0; 4 * 2 ** level * interval <= span / 8; level++)
    lags.push(...[4, 5, 6, 7].map((n) => n * 2 ** level));
  return lags.map((lag) => lag * interval).filter((lag) => lag <= span / 8);
}

/** Mean-square displacements along each axis, over a ladder of lags, by the multiple-τ scheme. */
export class Displacements {
  readonly lags: number[];
  readonly history: Float64Array;
  /** How many positions each level has had. A level that an extension adds starts late. */
  readonly filled: Float64Array;
  /** By lag and axis: the displacement, then its square. */
  readonly sums: BlockSums;
  /** The sums of each lag, of which the first six are those. */
  protected readonly entries: number;
  private readonly interval: number;
  private readonly from: number;
  private readonly levels: number;

  /** Positions of `points` points come in at step `from` and every `interval` steps after it, up to `to`. */
  constructor(points: number, interval: number, from: number, to: number, entries = 6) {
    this.entries = entries;
    this.interval = interval;
    this.from = from;
    this.lags = lagLadder(interval, to - from);
    this.levels = Math.max(1, Math.ceil((this.lags.length - 3) / 4));
    this.filled = new Float64Array(this.levels);
    this.history = new Float64Array(this.levels * KEPT * 3 * points);
    this.sums = new BlockSums(entries * this.lags.length, from, to);
  }

  state(): Record<string, Float64Array> {
    return { centreHistory: this.history, centresKept: this.filled, displacements: this.sums.data };
  }

  record(step: number, positions: Float64Array): void {
    const index = (step - this.from) / this.interval;
    for (let level = 0; level < this.levels && index % 2 ** level === 0; level++) {
      const newest = index / 2 ** level;
      const start = (back: number) => (level * KEPT + ((newest - back) % KEPT)) * positions.length;
      this.history.set(positions, start(0));
      this.filled[level]++;
      for (let back = level === 0 ? 1 : 4; back < KEPT && back < this.filled[level]; back++) {
        const rung = 4 * level + back - 1;
        if (rung < this.lags.length) this.compare(step, rung, positions, start(back));
      }
    }
  }

  protected compare(step: number, rung: number, positions: Float64Array, earlier: number): void {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      let squares = 0;
      for (let at = axis; at < positions.length; at += 3) {
        const displacement = positions[at] - this.history[earlier + at];
        sum += displacement;
        squares += displacement * displacement;
      }
      this.sums.add(step, this.entries * rung + 2 * axis, sum, positions.length / 3);
      this.sums.add(step, this.entries * rung + 2 * axis + 1, squares, positions.length / 3);
    }
  }

  /** Terms whose mean is zero, which take noise out of `factor` times a mean-square displacement. */
  protected controls(_rung: number, _axis: number, _factor: number): [entry: number, factor: number][] {
    return [];
  }

  /** Σ factor × MSD(lag), summed over `axes`. Along a `drifting` axis the mean displacement is taken out. */
  private combine(lags: [lag: number, factor: number][], axes: number[], drifting: boolean[]): Average | undefined {
    const terms: [number, number][] = [];
    let constant = 0;
    for (const [lag, factor] of lags) {
      if (!this.lags.includes(lag)) return undefined;
      for (const axis of axes) {
        const entry = this.entries * this.lags.indexOf(lag) + 2 * axis;
        const drift = drifting[axis] ? (this.sums.mean(entry)?.value ?? 0) : 0;
        terms.push([entry + 1, factor]);
        if (!drifting[axis]) terms.push(...this.controls(this.lags.indexOf(lag), axis, factor));
        if (drift !== 0) terms.push([entry, -2 * drift * factor]);
        constant += factor * drift ** 2;
      }
    }
    const average = this.sums.combine(terms);
    return average && { ...average, value: average.value + constant };
  }

  meanSquare(lag: number, axes: number[], drifting: boolean[]): Average | undefined {
    return this.combine([[lag, 1]], axes, drifting);
  }

  /** From the slope between `lag` and twice that, which leaves out whatever the motion at shorter times has added. */
  diffusivity(lag: number, axes: number[], drifting: boolean[]): Average | undefined {
    const factor = 1 / (2 * axes.length * lag);
    return this.combine([[2 * lag, factor], [lag, -factor]], axes, drifting); // prettier-ignore
  }
}
