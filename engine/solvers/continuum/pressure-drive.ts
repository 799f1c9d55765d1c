import { forEachIndex, withHighFaces } from '../../kernels/continuum/layout.ts';
import type { Domain } from './geometry/domain.ts';
import type { Grid } from './grid.ts';

/** The body force that stands for the pressure gradient along a periodic channel. It acts on the fluid only. */
export class PressureDrive {
  /** Along each axis, over the whole of an inclined channel. */
  readonly total: number[];
  private readonly gradient: number;
  private readonly fields?: Float64Array[];

  constructor(grid: Grid, { pressureGradient, incline, solid }: Domain) {
    this.gradient = pressureGradient;
    this.total = grid.axes.map(() => 0);
    if (pressureGradient === 0 || !solid) return;
    this.fields = grid.fields(grid.axes.length);
    for (const [axis, part] of (incline?.heading ?? [1]).entries()) {
      const field = this.fields[axis];
      forEachIndex(grid.layout, withHighFaces(grid.layout), (at, x, y, z) => {
        const distance = solid.distance(axis === 0 ? x : x + 0.5, axis === 1 ? y : y + 0.5, z + 0.5);
        field[at] = pressureGradient * part * Math.min(1, Math.max(0, 0.5 + distance));
      });
      forEachIndex(grid.layout, grid.cells, (at) => (this.total[axis] += field[at]));
    }
  }

  fill(force: Float64Array[]): void {
    for (const [axis, field] of force.entries()) {
      if (this.fields) field.set(this.fields[axis]);
      else field.fill(axis === 0 ? this.gradient : 0);
    }
  }
}

/** What the mean gradient, or a device's datum, adds to the pressure at a point. The first is zero where the channel leaves the box. */
export function meanPressure({ pressureGradient, incline, cells, drawn }: Domain, x: number, y: number): number {
  if (!incline) return pressureGradient * (cells[0] - x) + (drawn?.datum ?? 0);
  return pressureGradient * (incline.heading[0] * (cells[0] - x) + incline.heading[1] * (cells[1] - y));
}
