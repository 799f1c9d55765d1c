/**
 * The force of a mode beside a solid. Markers are placed so that a viscous fluid feels the true surface, however they
 * blur its shear. So the sharp stress τ is split into a viscous part, which they may blur, and the rest, which they must not:
 *
 *     force = ∇·M(D_blurred) + χ ∇·(τ − M(D_sharp)),    dM/dt = 2 G D − decay · M.
 *
 * χ is one in the fluid and zero in the solid. The Maxwell element M has the mode's local viscosity, continued into the
 * solid. In linear response the second term vanishes, and the coupling is as stable as without it.
 */
import { advanceCell, type ConformationStage } from '../../../kernels/continuum/conformation.ts';
import type { Surface } from '../surface/surface.ts';
import type { Traction } from '../surface/traction.ts';

/** The share of its rate of change that a Maxwell element takes in a step, as in `advanceEdgeStress`. */
export function maxwellStep(step: number, decay: number): number {
  const span = step * (1 + (step * decay) / 2);
  return span / (1 + decay * span);
}

export class SurfaceStress {
  /** M of the blurred strain, and of the sharp one, at the surface's cells. */
  readonly blurred: Float64Array[];
  readonly sharp: Float64Array[];
  readonly surface: Surface;
  private readonly traction: Traction;
  private readonly modulus: number;
  private readonly rest: Float64Array[];
  /** The root that a stage gives each cell that has a sharp gradient. */
  private readonly next: Float64Array[];

  constructor(surface: Surface, traction: Traction, modulus: number) {
    this.surface = surface;
    this.traction = traction;
    this.modulus = modulus;
    [this.blurred, this.sharp, this.rest] = [0, 1, 2].map(() => surface.tensors());
    this.next = surface.gradients.sites.map(() => new Float64Array(this.rest.length));
  }

  /** Takes a stage on the whole grid, with the sharp gradients beside the solid, and continues the result into it. */
  advanceConformation(stage: ConformationStage): void {
    const { surface, next } = this;
    const { grid, cells, gradients } = surface;
    for (let n = 0; n < next.length; n++) advanceCell(stage, cells[n], gradients.tensors[n], next[n]);
    grid.kernels.advanceConformation(stage);
    for (let part = 0; part < stage.to.length; part++) {
      const field = stage.to[part];
      for (let n = 0; n < next.length; n++) field[cells[n]] = next[n][part];
      surface.extend(field, part < 3 ? 1 : 0);
    }
  }

  /** In the velocity that the surface last measured. */
  advance(decay: Float64Array, step: number): void {
    const { blurred, sharp, modulus } = this;
    const { cells, fluidCells, blurredStrain, sharpStrain } = this.surface;
    for (let n = 0; n < cells.length; n++) {
      const rate = decay[cells[n]];
      const span = maxwellStep(step, rate);
      for (let part = 0; part < blurred.length; part++) {
        blurred[part][n] += span * (modulus * blurredStrain[part][n] - rate * blurred[part][n]);
        if (n < fluidCells) sharp[part][n] += span * (modulus * sharpStrain[part][n] - rate * sharp[part][n]);
      }
    }
  }

  /** Makes the mode's stress the one whose divergence is taken: with the blurred M, and nothing else in the solid. */
  split(stress: Float64Array[]): void {
    const { grid, cells, fluidCells, reachesSides } = this.surface;
    for (let part = 0; part < stress.length; part++) {
      const [field, rest, blurred, sharp] = [stress[part], this.rest[part], this.blurred[part], this.sharp[part]];
      for (let n = 0; n < cells.length; n++) {
        rest[n] = n < fluidCells ? field[cells[n]] - sharp[n] : 0;
        field[cells[n]] = rest[n] + blurred[n];
      }
      if (reachesSides) grid.fillGhosts(field);
    }
  }

  /** Completes the divergence of the stress that was last split. */
  addForce(force: Float64Array[]): void {
    this.traction.add(this.rest, force);
  }
}
