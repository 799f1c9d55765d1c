/**
 * Means over time with control variates: each is the mean of f − β·c, where the controls c have the mean 0. β is fitted
 * by least squares to blocks of time. A group's β comes from other groups alone, so the fit adds no bias, and the scatter
 * of the groups still gives the error, however poor the fit.
 */
import { factorCholesky, rowStart, solveCholesky } from '../../kernels/continuum/cholesky.ts';
import type { Grouped } from './replica-groups.ts';

/** A fold's β comes from the next few. No two folds are fitted to each other, which would correlate their errors. */
const FOLDS = 7;
const FITTED_TO = [1, 2, 3];
/** With fewer blocks than this for each control, the fit would add more noise than it takes away. */
const BLOCKS_A_CONTROL = 2;
/** On the diagonal, as a share, for controls that repeat each other. */
const RIDGE = 1e-9;

export class ControlledMeans {
  /** The time, and then each group's integrals: at the first record, at the start of this block, and at the last record. */
  private readonly marks: Float64Array[];
  /** For each fold, the products of the blocks' means of 1, the controls and the results, as a packed triangle. */
  private readonly moments: Float64Array[];
  readonly state: Float64Array;
  private readonly groups: number;
  private readonly controls: number;
  private readonly width: number;
  private readonly block: number;

  /** `block` is the least time in a block, and should outlast the correlations. */
  constructor(groups: number, controls: number, results: number, block: number) {
    this.groups = groups;
    this.controls = controls;
    this.width = controls + results;
    this.block = block;
    const [mark, triangle] = [1 + groups * this.width, rowStart(1 + this.width)];
    const state = (this.state = new Float64Array(1 + 3 * mark + FOLDS * triangle));
    const parts = (from: number, count: number, length: number) =>
      Array.from({ length: count }, (_, n) => state.subarray(from + n * length, from + (n + 1) * length));
    this.marks = parts(1, 3, mark);
    this.moments = parts(1 + 3 * mark, FOLDS, triangle);
  }

  /** The integrals over time so far, from any origin: of the controls, and then of the results. */
  record(time: number, integrals: Grouped[]): void {
    const { groups, width } = this;
    const [first, opened, last] = this.marks;
    last[0] = time;
    for (let n = 0; n < width; n++)
      for (let group = 0; group < groups; group++) last[1 + group * width + n] = integrals[n][group];
    if (this.state[0]++ === 0) first.set(last);
    else if (time - opened[0] < this.block) return;
    else for (let group = 0; group < groups; group++) this.addBlock(group);
    opened.set(last);
  }

  /** 1, and a group's means since a mark. */
  private meansSince(mark: Float64Array, group: number): Float64Array {
    const [last, at] = [this.marks[2], group * this.width];
    const means = new Float64Array(1 + this.width).fill(1);
    for (let n = 1; n <= this.width; n++) means[n] = (last[at + n] - mark[at + n]) / (last[0] - mark[0]);
    return means;
  }

  private addBlock(group: number): void {
    const [means, moments] = [this.meansSince(this.marks[1], group), this.moments[group % FOLDS]];
    for (let row = 0, at = 0; row < means.length; row++)
      for (let column = 0; column <= row; column++) moments[at++] += means[row] * means[column];
  }

  /** For each result its intercept and β, for the groups of a fold. Nothing while there are too few blocks. */
  private fitFor(fold: number): Float64Array[] | undefined {
    const size = 1 + this.controls;
    const sums = new Float64Array(this.moments[0].length);
    for (const moments of FITTED_TO.map((ahead) => this.moments[(fold + ahead) % FOLDS]))
      for (let n = 0; n < sums.length; n++) sums[n] += moments[n];
    for (let row = 1; row < size; row++) sums[rowStart(row) + row] = (1 + RIDGE) * sums[rowStart(row) + row] || 1;
    if (sums[0] < BLOCKS_A_CONTROL * this.controls || !factorCholesky(sums, size)) return undefined;
    return Array.from({ length: this.width - this.controls }, (_, result) => {
      const slopes = sums.slice(rowStart(size + result), rowStart(size + result) + size);
      solveCholesky(sums, slopes);
      return slopes;
    });
  }

  /** Of each result, from the first record to the last. Nothing before there are two. */
  means(): Grouped[] | undefined {
    const { groups, controls } = this;
    if (this.state[0] < 2) return undefined;
    const fits = this.moments.map((_, fold) => this.fitFor(fold));
    const results = Array.from({ length: this.width - controls }, () => new Float64Array(groups));
    for (let group = 0; group < groups; group++) {
      const [means, fit] = [this.meansSince(this.marks[0], group), fits[group % FOLDS]];
      for (const [n, result] of results.entries()) {
        result[group] = means[1 + controls + n];
        for (let control = 1; fit && control <= controls; control++) result[group] -= fit[n][control] * means[control];
      }
    }
    return results;
  }
}
