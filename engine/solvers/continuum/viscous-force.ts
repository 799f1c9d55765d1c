import { TENSOR_AXES, withHighFaces } from '../../kernels/continuum/layout.ts';
import type { Grid } from './grid.ts';

/** γ̇² = 2 D:D, from the stored components of 2D at one place in their arrays. */
export function rateSquaredOf(strain: Float64Array[], at: number): number {
  let sum = 0;
  for (let n = 0; n < strain.length; n++) sum += (n < 3 ? 0.5 : 1) * strain[n][at] * strain[n][at];
  return sum;
}

/** Calls `visit` with the first index of each row along x, and the one past its last. */
export function forEachRow(grid: Grid, extents: number[], visit: (start: number, end: number) => void): void {
  for (let z = 0; z < extents[2]; z++)
    for (let y = 0; y < extents[1]; y++) visit(grid.index(0, y, z), grid.index(extents[0], y, z));
}

/** 2D at the centres, without ghosts. */
export function findStrain(grid: Grid, velocity: Float64Array[], strain: Float64Array[]): void {
  for (const [n, field] of strain.entries()) {
    const [i, j] = TENSOR_AXES[n];
    if (j === velocity.length) {
      field.fill(0);
      continue;
    }
    const [u, v, si, sj] = [velocity[i], velocity[j], grid.layout.strides[i], grid.layout.strides[j]];
    forEachRow(grid, grid.cells, (start, end) => {
      for (let at = start; at < end; at++) {
        field[at] =
          i === j
            ? 2 * (u[at + si] - u[at])
            : (u[at + sj] + u[at + si + sj] - u[at - sj] - u[at + si - sj]) / 4 +
              (v[at + si] + v[at + sj + si] - v[at - si] - v[at + sj - si]) / 4;
      }
    });
  }
}

/** Adds ∇·(2ηD), on the staggered grid's shortest stencil. η is at the centres; it and the velocity have their ghosts. */
export function addViscousForce(grid: Grid, eta: Float64Array, velocity: Float64Array[], force: Float64Array[]): void {
  for (const i of grid.axes) {
    for (const j of grid.axes) {
      const [u, v, field] = [velocity[i], velocity[j], force[i]];
      const [si, sj] = [grid.layout.strides[i], grid.layout.strides[j]];
      forEachRow(grid, withHighFaces(grid.layout), (start, end) => {
        for (let at = start; at < end; at++) {
          if (i === j) {
            field[at] += 2 * (eta[at] * (u[at + si] - u[at]) - eta[at - si] * (u[at] - u[at - si]));
            continue;
          }
          const here = eta[at] + eta[at - si];
          const high = (here + eta[at + sj] + eta[at + sj - si]) * (u[at + sj] - u[at] + v[at + sj] - v[at + sj - si]);
          const low = (here + eta[at - sj] + eta[at - sj - si]) * (u[at] - u[at - sj] + v[at] - v[at - si]);
          field[at] += (high - low) / 4;
        }
      });
    }
  }
}
