import type { Layout } from '../continuum/layout.ts';

/** Along one axis, target `first + n` is a weighted sum of consecutive sources from `starts[n]` on. */
export interface AxisMap {
  first: number;
  starts: Int32Array;
  /** Equally many for each target. */
  weights: Float64Array;
}

export interface Resampling {
  from: Layout;
  to: Layout;
  /** Boxes of targets that do not overlap, each with a map along x, y and z. They may take in ghosts. */
  blocks: AxisMap[][];
  /** Whether to add to the targets, and not replace them. */
  add: boolean;
}

/** Fills parts of each field of one grid from the same field of another, by a product of maps along the axes. */
export function resample(
  { from, to, blocks, add }: Resampling,
  sources: Float64Array[],
  targets: Float64Array[],
): void {
  for (const [n, source] of sources.entries()) {
    for (const maps of blocks) {
      const valueAt = (axis: number, at: number, index: number[]): number => {
        if (axis < 0) return source[at];
        const { starts, weights } = maps[axis];
        const width = weights.length / starts.length;
        let sum = 0;
        for (let tap = 0; tap < width; tap++) {
          const place = at + (starts[index[axis]] + tap) * from.strides[axis];
          sum += weights[index[axis] * width + tap] * valueAt(axis - 1, place, index);
        }
        return sum;
      };
      const [xs, ys, zs] = maps;
      for (let z = 0; z < zs.starts.length; z++) {
        for (let y = 0; y < ys.starts.length; y++) {
          const row = to.origin + xs.first + (ys.first + y) * to.strides[1] + (zs.first + z) * to.strides[2];
          for (let x = 0; x < xs.starts.length; x++)
            targets[n][row + x] = (add ? targets[n][row + x] : 0) + valueAt(2, from.origin, [x, y, z]);
        }
      }
    }
  }
}
