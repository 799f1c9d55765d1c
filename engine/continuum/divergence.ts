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

/** The centre of the cell where the largest of some sizes is. NaN counts as largest. */
function placeOfLargest(grid: Grid, sizesAt: (at: number) => number[]): number[] {
  let [largest, position] = [-1, [0, 0, 0]];
  forEachIndex(grid.layout, grid.cells, (at, x, y, z) => {
    const size = Math.max(...sizesAt(at).map((each) => (Number.isNaN(each) ? Infinity : each)));
    if (size > largest) [largest, position] = [size, [x + 0.5, y + 0.5, z + 0.5]];
  });
  return position.slice(0, grid.axes.length);
}

export const fastest = ({ grid, velocity }: { grid: Grid; velocity: Float64Array[] }): number[] =>
  placeOfLargest(grid, (at) => velocity.map((u) => Math.abs(u[at])));

/** With no polymer, the place of the fastest flow. */
export const mostStretched = (flow: { grid: Grid; modes: Mode[]; velocity: Float64Array[] }): number[] =>
  flow.modes.length === 0
    ? fastest(flow)
    : placeOfLargest(flow.grid, (at) => flow.modes.map((mode) => mode.stretchAt(at)));
