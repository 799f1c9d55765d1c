/** A linear map from one line of points to another, with equally many taps for each target. */
export interface LineMap {
  sources: number;
  targets: number;
  indices: Int32Array;
  weights: Float64Array;
}

/** Adds to `to` a factor times the product of a map along each of three axes. Both arrays have x fastest, and no gaps. */
export function addResampled([xs, ys, zs]: LineMap[], factor: number, from: Float64Array, to: Float64Array): void {
  const [xTaps, yTaps, zTaps] = [xs, ys, zs].map(({ indices, targets }) => indices.length / targets);
  const line = new Float64Array(xs.sources);
  for (let z = 0, at = 0; z < zs.targets; z++) {
    for (let y = 0; y < ys.targets; y++) {
      line.fill(0);
      for (let k = z * zTaps; k < (z + 1) * zTaps; k++) {
        for (let j = y * yTaps; j < (y + 1) * yTaps; j++) {
          const start = (zs.indices[k] * ys.sources + ys.indices[j]) * xs.sources;
          const weight = factor * zs.weights[k] * ys.weights[j];
          for (let x = 0; x < line.length; x++) line[x] += weight * from[start + x];
        }
      }
      for (let x = 0; x < xs.targets; x++, at++)
        for (let i = x * xTaps; i < (x + 1) * xTaps; i++) to[at] += xs.weights[i] * line[xs.indices[i]];
    }
  }
}
