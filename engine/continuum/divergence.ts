import { forEachIndex } from '../kernels/continuum/layout.ts';
import type { Grid } from './grid.ts';
import type { Mode } from './polymer/mode.ts';

/** A run cannot go on. The solver adds the place and the time in the study's units. */
export class Divergence extends Error {
  /** In cells. */
  readonly position: number[];

  constructor(message: string, position: number[]) {
    super(message);
    this.position = position;
  }
}

/** The centre of the cell with the most stretched polymer, or with no polymer the fastest flow. NaN counts as most. */
export function mostStretched(flow: { grid: Grid; modes: Mode[]; velocity: Float64Array[] }): number[] {
  const { grid, modes, velocity } = flow;
  let [largest, position] = [-1, [0, 0, 0]];
  forEachIndex(grid.layout, grid.cells, (at, x, y, z) => {
    const sizes = modes.length > 0 ? modes.map((mode) => mode.stretchAt(at)) : velocity.map((u) => Math.abs(u[at]));
    const size = sizes.some(Number.isNaN) ? Infinity : Math.max(...sizes);
    if (size > largest) [largest, position] = [size, [x + 0.5, y + 0.5, z + 0.5]];
  });
  return position.slice(0, grid.axes.length);
}
