/** Fields on regular grids, whose points are the centres of cells. */
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { FieldData, Vector } from '../../../engine/study/run-record.ts';
import { type Field, pointCount, stridesOf } from './field.ts';
import { levelsOf } from './levels.ts';

/** Enough to reach the far corner of any cell that a surface passes through. */
const GHOST_LAYERS = 3;

/**
 * Continues the fluid's values linearly into the first points of a solid, so that they can be interpolated right up to its
 * true surface. Points further in become NaN.
 */
export function fillGhosts({ dimensions, components, values, solid }: FieldData): void {
  if (!solid) return;
  const [strides, known, sum] = [stridesOf(dimensions), solid.map((flag) => 1 - flag), new Float64Array(components)];
  let waiting: number[] = [];
  solid.forEach((flag, point) => flag && waiting.push(point));

  function fill(point: number): boolean {
    let weights = 0;
    for (let axis = 0; axis < 3; axis++) {
      const index = Math.floor(point / strides[axis]) % dimensions[axis];
      for (let side = -1; side <= 1; side += 2) {
        const [near, room] = [point + side * strides[axis], side < 0 ? index : dimensions[axis] - 1 - index];
        if (room < 1 || !known[near]) continue;
        const far = room > 1 && known[near + side * strides[axis]] ? near + side * strides[axis] : near;
        // A lone neighbour gives no slope, and counts only if there is nothing better.
        const weight = far === near ? 1e-9 : 1;
        if (weights === 0) sum.fill(0);
        for (let n = 0; n < components; n++)
          sum[n] += weight * (2 * values[components * near + n] - values[components * far + n]);
        weights += weight;
      }
    }
    for (let n = 0; n < components; n++) values[components * point + n] = weights > 0 ? sum[n] / weights : NaN;
    return weights > 0;
  }
  for (let layer = 0; layer < GHOST_LAYERS; layer++) {
    for (const point of waiting.filter(fill)) known[point] = 1;
    waiting = waiting.filter((point) => !known[point]);
  }
}

function levelSampler(
  { dimensions, origin, spacing, components, values }: FieldData,
  wraps: boolean[] = [],
): Field['sample'] {
  const strides = stridesOf(dimensions).map((stride) => components * stride);
  const cell = Math.min(...spacing.filter((_, axis) => axis < 2 || dimensions[2] > 1));
  // Along each axis: where the two points round a place are, and the weight of the second.
  const [below, steps, shares] = [new Int32Array(3), new Int32Array(3), new Float64Array(3)];
  function bracket(axis: number, place: number): void {
    const count = dimensions[axis];
    const index = (place - origin[axis]) / spacing[axis];
    const isAcrossEnds = wraps[axis] && (index < 0 || index > count - 1);
    const first = isAcrossEnds ? count - 1 : Math.max(0, Math.min(count - 2, Math.floor(index)));
    below[axis] = first * strides[axis];
    steps[axis] = (isAcrossEnds ? 1 - count : Math.min(1, count - 1)) * strides[axis];
    shares[axis] = isAcrossEnds && index < 0 ? index + 1 : index - first;
  }
  return (x, y, z, out) => {
    bracket(0, x);
    bracket(1, y);
    bracket(2, z);
    const di = steps[0];
    const dj = steps[1];
    const dk = steps[2];
    const u = shares[0];
    let total = 0;
    for (let n = 0, at = below[0] + below[1] + below[2]; n < components; n++, at++) {
      const a = values[at] + u * (values[at + di] - values[at]);
      const b = values[at + dj] + u * (values[at + dj + di] - values[at + dj]);
      const c = values[at + dk] + u * (values[at + dk + di] - values[at + dk]);
      const d = values[at + dk + dj] + u * (values[at + dk + dj + di] - values[at + dk + dj]);
      const low = a + shares[1] * (b - a);
      total += out[n] = low + shares[2] * (c + shares[1] * (d - c) - low);
    }
    return Number.isFinite(total) ? cell : 0;
  };
}

/** The corner of a level's cells nearest to the origin, and the opposite one. */
export const boundsOf = ({ dimensions, origin, spacing }: Grid): Vector[] =>
  [0, 1].map((end) => vectorOf((axis) => origin[axis] + (end * dimensions[axis] - 0.5) * spacing[axis]));

/**
 * Trilinear on the finest level at each place. Through the half cell beyond the outermost points the slope goes on, but
 * along an axis that `wraps`.
 */
export function gridSampler(data: FieldData, wraps?: boolean[]): Field['sample'] {
  return levelsOf(data)
    .slice(1)
    .reduce(
      (coarser, level) => {
        const [finer, [[x0, y0, z0], [x1, y1, z1]]] = [levelSampler(level), boundsOf(level)];
        const isPlanar = level.dimensions[2] === 1;
        return (x, y, z, out) =>
          (x >= x0 && x <= x1 && y >= y0 && y <= y1 && (isPlanar || (z >= z0 && z <= z1)) ? finer : coarser)(
            x,
            y,
            z,
            out,
          );
      },
      levelSampler(data, wraps),
    );
}

export type Grid = Pick<FieldData, 'dimensions' | 'origin' | 'spacing'>;

/** So many cells over a box from the origin. */
export function gridOver(size: Vector, dimensions: Vector): Grid {
  const spacing = vectorOf((axis) => size[axis] / dimensions[axis]);
  return { dimensions, spacing, origin: vectorOf((axis) => spacing[axis] / 2) };
}

/** Of about so many cubic cells. */
export function cubicGrid(size: Vector, points: number): Grid {
  const side = Math.cbrt(pointCount(size) / points);
  return gridOver(
    size,
    vectorOf((axis) => Math.max(2, Math.round(size[axis] / side))),
  );
}

/** In the order of the grid's values. */
export function forEachPoint(
  { dimensions, origin, spacing }: Grid,
  visit: (point: number, x: number, y: number, z: number) => void,
): void {
  for (let k = 0, point = 0; k < dimensions[2]; k++)
    for (let j = 0; j < dimensions[1]; j++)
      for (let i = 0; i < dimensions[0]; i++)
        visit(point++, origin[0] + i * spacing[0], origin[1] + j * spacing[1], origin[2] + k * spacing[2]);
}

/** A field on other points. Those at which it has no value count as solid. */
export function resampled({ sample, stored: { components } }: Field, grid: Grid): FieldData {
  const [count, here] = [pointCount(grid.dimensions), new Float64Array(6)];
  const data = { ...grid, components, values: new Float32Array(components * count), solid: new Uint8Array(count) };
  forEachPoint(grid, (point, x, y, z) => {
    if (sample(x, y, z, here) === 0) data.solid[point] = 1;
    else for (let n = 0; n < components; n++) data.values[components * point + n] = here[n];
  });
  fillGhosts(data);
  return data;
}
