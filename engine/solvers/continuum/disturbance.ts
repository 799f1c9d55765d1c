import { forEachIndex, withHighFaces } from '../../kernels/continuum/layout.ts';
import { purposes } from '../../kernels/random.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { longestRelaxation, zeroShearViscosity } from '../../physics/constitutive/fluid.ts';
import type { Domain } from './geometry/domain.ts';
import type { Grid } from './grid.ts';
import type { StepSettings } from './step-control.ts';

/** Of the forces of viscosity and inertia in the flow. It moves the fluid at about a thousandth of its speed. */
const DISTURBANCE = 0.01;

export interface Push {
  seed: number;
  /** How long it lasts. */
  time: number;
}

/**
 * None where it is of no use: a creeping flow without memory has only one state, and markers that lie unevenly on a bead
 * or on inclined walls disturb it already.
 */
export function pushOf(domain: Domain, { fluid, density }: StepSettings, seed: number): Push | undefined {
  const { body, incline, length, speed } = domain;
  const memory = Math.max(longestRelaxation(fluid), (density * length ** 2) / zeroShearViscosity(fluid));
  return memory === 0 || body || incline ? undefined : { seed, time: Math.min(memory, length / speed) };
}

/**
 * A symmetric flow stays symmetric to rounding, even where it is unstable. So at the start a weak force pushes the fluid
 * sideways, round a random point a little beyond the middle of the box.
 */
export class Disturbance {
  private readonly grid: Grid;
  private readonly time: number;
  private readonly peak: Float64Array[];

  constructor(grid: Grid, domain: Domain, { fluid, density }: StepSettings, { seed, time }: Push) {
    const { length, speed, hasDrag, cells } = domain;
    const random = new RandomStream(seed, purposes.disturbance, 0);
    const either = () => (random.uniform() < 0.5 ? -1 : 1) * (0.5 + random.uniform() / 2);
    const offsets = [(hasDrag ? 1.5 : 0) + Math.abs(either()), either() / 2, grid.planar ? 0 : either() / 2];
    const centre = cells.map((count, axis) => count / 2 + Math.min(length, count / 6) * offsets[axis]);
    const size = DISTURBANCE * speed * (zeroShearViscosity(fluid) / length ** 2 + density / time);
    this.grid = grid;
    this.time = time;
    this.peak = grid.fields(2);
    for (const [axis, field] of this.peak.entries()) {
      const part = size * either();
      forEachIndex(grid.layout, withHighFaces(grid.layout), (at, ...cell) => {
        const arms = cell.map((index, along) => {
          const place = along === axis ? index : index + 0.5;
          return (grid.periodic[along] ? place % cells[along] : place) - centre[along];
        });
        field[at] = part * Math.exp(-((Math.hypot(...arms) / length) ** 2));
      });
    }
  }

  add(force: Float64Array[], time: number): void {
    if (time >= this.time) return;
    const weights = [1, Math.sin((Math.PI * time) / this.time) ** 2];
    for (const [axis, field] of this.peak.entries())
      this.grid.kernels.combine(force[axis], { fields: [force[axis], field], weights, constant: 0 });
  }
}
