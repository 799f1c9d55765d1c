import { readGradient } from '../../../kernels/continuum/conformation.ts';
import { TENSOR_AXES } from '../../../kernels/continuum/layout.ts';
import { newTensor, type Tensor } from '../../../kernels/continuum/tensor.ts';
import type { Grid } from '../grid.ts';
import { positionOf, type SurfaceFits } from './fit.ts';
import { Gather } from './gather.ts';
import { SharpGradients } from './gradients.ts';

/** In cells: from a face to the farthest cell of its force, which is √5/2. */
export const STENCIL = 1.12;
/** The depth to which a field is continued. It covers what advection in the fluid reads. */
const CONTINUED = 2 * STENCIL;
/** The polymer in the next layer is held at rest, so that none that is stretched drifts on into the solid. */
const DEEPEST = CONTINUED + STENCIL;
/** The cells of fluid that fits read lie within this distance. */
const READ = 3.2;
/** About the reach of the four-point kernel. Further out the flow no longer merely follows the surface, whatever the kernel. */
const SHARPEST = 1.6;

/** Of one cell: 2D, from a gradient. */
function writeStrain(strain: Float64Array[], slot: number, gradient: Tensor): void {
  for (let component = 0; component < strain.length; component++) {
    const pair = TENSOR_AXES[component];
    strain[component][slot] = gradient[3 * pair[0] + pair[1]] + gradient[3 * pair[1] + pair[0]];
  }
}

/** The layer of cells on both sides of a solid's surface, in which markers blur the flow. */
export class Surface {
  readonly grid: Grid;
  /** Those of the fluid that have a sharp gradient, then the rest of the fluid's, and then the solid's. */
  readonly cells: Int32Array;
  readonly fluidCells: number;
  readonly gradients: SharpGradients;
  /** 2D at `cells`, of the velocity that was last measured: by central differences, and sharply. */
  readonly blurredStrain: Float64Array[];
  readonly sharpStrain: Float64Array[];
  /** Whether the layer reaches the sides of the box, and so has images among the ghosts. */
  readonly reachesSides: boolean;
  private readonly continuation: Gather;
  private readonly central = newTensor();

  /** Markers blur the flow up to `blur` from the surface. `centre` is that of a body which may turn. */
  constructor(fits: SurfaceFits, blur: number, centre?: number[]) {
    const { grid } = fits;
    this.grid = grid;
    this.gradients = new SharpGradients(fits, fits.sitesBetween(0, Math.min(blur, SHARPEST)), centre);
    const sharp = new Set(this.gradients.sites.map(({ at }) => at));
    const fluid = [...this.gradients.sites, ...fits.sitesBetween(0, READ).filter(({ at }) => !sharp.has(at))];
    const solid = fits.sitesBetween(-DEEPEST, 0);
    this.cells = Int32Array.from([...fluid, ...solid], ({ at }) => at);
    this.fluidCells = fluid.length;
    this.reachesSides = [...fluid, ...solid].some(({ cell }) =>
      grid.axes.some((axis) => cell[axis] === 0 || cell[axis] === grid.cells[axis] - 1),
    );
    [this.blurredStrain, this.sharpStrain] = [0, 1].map(() => this.tensors());
    this.continuation = new Gather(
      solid.map(({ at, cell, distance }) => ({
        target: at,
        ...(distance < -CONTINUED ? { sources: [], weights: [] } : fits.nearest(positionOf(cell))),
      })),
    );
  }

  /** The components of a symmetric tensor at `cells`. */
  tensors(): Float64Array[] {
    return Array.from({ length: 2 * this.grid.axes.length }, () => new Float64Array(this.cells.length));
  }

  /** Finds the gradients and strains of a velocity that is relative to the grid, and has its ghosts. */
  measure(velocity: Float64Array[], bodyVelocity: Float64Array): void {
    const { grid, cells, central } = this;
    const { tensors } = this.gradients;
    this.gradients.measure(velocity, bodyVelocity);
    for (let n = 0; n < cells.length; n++) {
      readGradient(central, grid.layout, velocity, cells[n]);
      writeStrain(this.blurredStrain, n, central);
      writeStrain(this.sharpStrain, n, n < tensors.length ? tensors[n] : central);
    }
  }

  /** Continues a field at the centres into the solid, where it ends at `rest`. The ghosts are left as they are. */
  extend(field: Float64Array, rest: number): void {
    this.continuation.fill(field, rest);
  }
}
