/**
 * The D3Q19 lattice Boltzmann equation, in lattice units. After the collision of `collision.ts`, each population f*_i
 * streams along its velocity c_i. If it meets a surface that moves at u_w, half-way bounce-back returns it in the
 * opposite direction, −i:
 *
 *     f_i(x + c_i, t + 1) = f*_i(x, t),        or        f_−i(x, t + 1) = f*_i(x, t) − 6 w_i c_i·u_w.
 *
 * `reflection.ts` corrects this for a surface that lies elsewhere on the link. w_i is the direction's weight, and the mean density is 1. Under a force F a cell has the density ρ = Σ f_i, the
 * velocity u = (Σ c_i f_i + F/2)/ρ and the pressure ρ/3. Ladd 1994, doi:10.1017/S0022112094001771.
 */
import { allocateStreams } from '../../kernels/allocate.ts';
import { DIRECTIONS, velocities, weights } from '../../kernels/lattice/d3q19.ts';
import { type FluidState, measuredFields, ROW_ALIGNMENT, rowSum } from '../../kernels/lattice/state.ts';
import type { FluidKernels, Kernels } from '../../kernels/table.ts';
import { BaseRows } from './base-flow.ts';
import { cutLinks, solidCells, TOUCHING } from './boundaries.ts';
import { type FluidParameters, noiseOf, retentionOf } from './collision.ts';
import { Crossings } from './crossings.ts';
import type { Geometry } from './geometry.ts';
import { interpolatedWalls, noWalls } from './reflection.ts';

/** The present revision of the kind's numerics. */
export const NUMERICS = 3;

export const pitchOf = (cells: number): number => ROW_ALIGNMENT * Math.ceil(cells / ROW_ALIGNMENT);

export interface FluidSetup extends FluidParameters {
  /** The revision that the run began with. Absent: the present one. */
  numerics?: number;
  geometry: Geometry;
  /** Uniform: minus the mean pressure gradient. */
  bodyForce: number[];
  /** The velocity at a point of a device's surface, where it has ports or walls that slide. */
  surfaceVelocity?: (place: number[]) => number[];
  /** Whether anything pushes on single cells. */
  locallyForced: boolean;
  seed: number;
}

/**
 * Only plain bounce-back keeps thermal noise in balance with friction. A noisy fluid therefore takes the corrections
 * of its steady flow as constants, and without a flow has none.
 */
function wallsOf(setup: FluidSetup, crossings: Crossings): FluidState['walls'] {
  const { geometry, temperature, bodyForce, numerics = NUMERICS } = setup;
  const { size, cells, shapes, walledAxes, wallSpeed } = geometry;
  const isMidway = shapes.every(({ flat }) => flat) && walledAxes.every((axis) => size[axis] === cells[axis]);
  if (numerics < 2 || isMidway || setup.base || (temperature > 0 && bodyForce[0] === 0 && wallSpeed === 0))
    return noWalls();
  const walls = interpolatedWalls(setup, crossings);
  return temperature > 0 ? { ...walls, weights: new Float64Array() } : walls;
}

/** The lattice Boltzmann fluid, starting at rest. */
export class Fluid {
  readonly state: FluidState;
  /** One array for each of `measuredFields`, as of the latest `measure`. */
  readonly means: Float32Array[];
  readonly rowSums: Float64Array;
  readonly crossings: Crossings;
  private readonly kernels: FluidKernels;
  private readonly base?: BaseRows;

  static bytesPerCell(locallyForced: boolean): number {
    return 8 * DIRECTIONS + (locallyForced ? 24 : 0) + 4 * measuredFields.length + 1;
  }

  constructor(setup: FluidSetup, kernels: Kernels) {
    const size = setup.geometry.cells;
    const [pitch, rows] = [pitchOf(size[0]), size[1] * size[2]];
    const doubles = allocateStreams(kernels, Float64Array, DIRECTIONS + (setup.locallyForced ? 3 : 0), pitch * rows);
    const solid = solidCells(setup.geometry, pitch, (setup.numerics ?? NUMERICS) < 2 ? 0 : TOUCHING);
    this.crossings = new Crossings(setup.geometry, pitch, solid);
    this.base = setup.base && new BaseRows(setup.base, size, setup.viscosity);
    this.state = {
      size,
      pitch,
      populations: doubles.slice(0, DIRECTIONS),
      retention: retentionOf(setup),
      noise: noiseOf(setup),
      stokes: setup.stokes,
      rowSpeeds: this.base?.speeds,
      seed: setup.seed,
      bodyForce: Float64Array.from(setup.bodyForce),
      force: doubles.slice(DIRECTIONS),
      forcedRows: new Uint8Array(rows),
      solid,
      ...cutLinks(setup.geometry, pitch, solid),
      walls: wallsOf(setup, this.crossings),
    };
    // The base flow bears the drive, so the difference from it has none.
    if (this.base) this.state.bodyForce.fill(0);
    if (this.base) this.state.linkTerms.fill(0);
    this.means = allocateStreams(kernels, Float32Array, measuredFields.length, pitch * rows);
    this.rowSums = new Float64Array(rowSum.length * rows);
    this.kernels = kernels.bindFluid(this.state);
  }

  /** Makes the velocity zero, with the half of the body force that it counts. */
  bringToRest(): void {
    const { populations, bodyForce } = this.state;
    for (const [i, c] of velocities.entries())
      populations[i].fill(-1.5 * weights[i] * (c[0] * bodyForce[0] + c[1] * bodyForce[1] + c[2] * bodyForce[2]));
  }

  collideAndStream(step: number): void {
    this.kernels.collideAndStream(step);
  }

  /** With a `weight` of 1 the means are the present fields; with 1/n they take the present in as an n-th sample. */
  measure(step: number, weight = 1): void {
    this.kernels.measure(step, weight, this.means, this.rowSums);
    this.base?.addTo(this.means, this.rowSums, weight);
  }
}
