/** Weights on some entries of an array. */
export interface Taps {
  sources: number[];
  weights: number[];
}

/** Of the values less a `level`. */
export const sumOf = ({ sources, weights }: Taps, values: Float64Array, level = 0): number =>
  sources.reduce((sum, source, n) => sum + weights[n] * (values[source] - level), 0);

/** A sparse matrix whose rows each belong to one entry of an array. */
export class Gather {
  readonly targets: Int32Array;
  private readonly starts: Int32Array;
  private readonly sources: Int32Array;
  private readonly weights: Float64Array;

  constructor(rows: (Taps & { target: number })[]) {
    this.targets = Int32Array.from(rows, ({ target }) => target);
    this.starts = new Int32Array(rows.length + 1);
    for (const [n, { sources }] of rows.entries()) this.starts[n + 1] = this.starts[n] + sources.length;
    this.sources = new Int32Array(this.starts[rows.length]);
    this.weights = new Float64Array(this.sources.length);
    for (const [n, { sources, weights }] of rows.entries()) {
      this.sources.set(sources, this.starts[n]);
      this.weights.set(weights, this.starts[n]);
    }
  }

  row(n: number, values: Float64Array): number {
    const { starts, sources, weights } = this;
    let sum = 0;
    for (let entry = starts[n]; entry < starts[n + 1]; entry++) sum += weights[entry] * values[sources[entry]];
    return sum;
  }

  /** In place, so no target may be a source. A row without taps gives `empty`. */
  fill(values: Float64Array, empty = 0): void {
    const { targets, starts } = this;
    for (let n = 0; n < targets.length; n++)
      values[targets[n]] = starts[n] === starts[n + 1] ? empty : this.row(n, values);
  }
}
