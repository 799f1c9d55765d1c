/** One number at each point of a plane grid. */
import type { Pair } from '../../../engine/physics/geometry/plane.ts';
import { clamp } from '../space/vectors.ts';
import { finestAt } from './levels.ts';

/** In rows from the bottom; NaN where there is no fluid. */
export interface Sheet {
  counts: Pair;
  origin: Pair;
  spacing: Pair;
  values: Float32Array;
  /** Covers part of it. */
  finer?: Sheet;
}

/** Bilinear, from the points that have a value, and level beyond the outermost. NaN unless those weigh over `least`. */
export function valueOn(sheet: Sheet, place: Pair, least = 0.5): number {
  const { counts, origin, spacing, values } = finestAt(sheet, place);
  const u = clamp((place[0] - origin[0]) / spacing[0], 0, counts[0] - 1);
  const v = clamp((place[1] - origin[1]) / spacing[1], 0, counts[1] - 1);
  let [sum, weights] = [0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const value =
      values[(corner & 1 ? Math.ceil(u) : Math.floor(u)) + counts[0] * (corner & 2 ? Math.ceil(v) : Math.floor(v))];
    if (Number.isNaN(value)) continue;
    const weight = (corner & 1 ? u % 1 : 1 - (u % 1)) * (corner & 2 ? v % 1 : 1 - (v % 1));
    sum += weight * value;
    weights += weight;
  }
  return weights > least ? sum / weights : NaN;
}
