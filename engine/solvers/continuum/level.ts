import type { Grid } from './grid.ts';
import type { Mode, Workspace } from './polymer/mode.ts';

/** The fields of a flow on one grid, whose own cell is their unit of length. */
export class Level {
  readonly grid: Grid;
  /** Its cell, in the cells of the finest level. */
  readonly spacing: number;
  readonly modes: Mode[];
  readonly work: Workspace;
  /** In balance with the present stress. Round a free body it is relative to the box's mean, and not to the grid. */
  velocity: Float64Array[];
  before: Float64Array[];
  /** The velocity, relative to the grid, that carries the polymer through a step. */
  readonly carrier: Float64Array[];
  readonly force: Float64Array[];
  /** Part of the workspace. */
  readonly scratch: Float64Array[];

  constructor(grid: Grid, modes: Mode[], spacing = 1) {
    const axes = grid.axes.length;
    const fields = grid.fields(6 * axes + 1);
    [this.velocity, this.before, this.carrier, this.force] = [0, 1, 2, 3].map((n) =>
      fields.slice(n * axes, (n + 1) * axes),
    );
    this.work = { tensor: fields.slice(4 * axes, 6 * axes), scalar: fields[6 * axes] };
    this.scratch = this.work.tensor.slice(0, axes);
    this.grid = grid;
    this.spacing = spacing;
    this.modes = modes;
  }

  /** Weights the carrier, the velocity and the one before, and takes out the body's. Returns the carrier's top speed. */
  mixCarrier(weights: number[], body: number[]): number {
    const { grid, carrier } = this;
    for (const axis of grid.axes) {
      const fields = [carrier[axis], this.velocity[axis], this.before[axis]];
      grid.kernels.combine(carrier[axis], { fields, weights, constant: -body[axis] / this.spacing });
    }
    const components = carrier.map((field) => ({ fields: [field], weights: [1], constant: 0 }));
    return grid.kernels.largestSum(grid.layout, components);
  }

  /** How far the carrier is from the mean of the two velocities less the body's, in the cells of the finest level. */
  carrierError(body: number[]): number {
    const differences = this.grid.axes.map((axis) => ({
      fields: [this.carrier[axis], this.velocity[axis], this.before[axis]],
      weights: [1, -0.5, -0.5],
      constant: body[axis] / this.spacing,
    }));
    return this.spacing * this.grid.kernels.largestSum(this.grid.layout, differences);
  }

  /** The most by which the velocity differs from the one before. */
  largestChange(): number {
    const { grid, velocity, before } = this;
    const changes = grid.axes.map((axis) => ({
      fields: [velocity[axis], before[axis]],
      weights: [1, -1],
      constant: 0,
    }));
    return grid.kernels.largestSum(grid.layout, changes);
  }

  /** Makes the force the divergence of a mode's stress, which is in the workspace; or adds that to it. */
  applyStress(mode: number, add: boolean): void {
    this.modes[mode].applyStress(this.work.tensor, this.force, add);
  }

  /** Those that the future depends on. */
  storedFields(): Float64Array[] {
    const polymer = this.modes.flatMap((mode) => mode.storedFields());
    return [...this.velocity, ...this.before, ...this.carrier, ...this.force, ...polymer];
  }
}
