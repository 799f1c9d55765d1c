/**
 * The velocity gradient in the cells beside a solid, from the fluid's side alone. The velocity is taken as the distance φ
 * from the true surface times a linear function, which is fitted to the faces nearby. That gives the shear, and the
 * strain along the surface. But u_n is only of order φ², which is also the error that markers leave in it, and a
 * stretched polymer magnifies that error by the square of the Weissenberg number. So its derivatives are not fitted:
 *
 *     ∂u_n/∂n = −∇_t·u,    n·∂u/∂t = −u·∂n/∂t,
 *
 * by continuity, and because the flow follows the surface.
 */
import { forEachIndex } from '../../../kernels/continuum/layout.ts';
import { newTensor, type Tensor, traceOf } from '../../../kernels/continuum/tensor.ts';
import { rigidMotion } from '../stokes/constraints.ts';
import { positionOf, type Site, type SurfaceFits } from './fit.ts';
import { Gather } from './gather.ts';

export class SharpGradients {
  readonly sites: Site[];
  /** At each site. Entry (j, i) is ∂uᵢ/∂xⱼ. */
  readonly tensors: Tensor[];
  /** For ∂uᵢ/∂xⱼ, by i and j. */
  private readonly derivatives: Gather[][];
  /** What their rows read of each unit spin, by i, the axis of the spin, and j. */
  private readonly turning: Float64Array[][][];
  private readonly normals: number[][];
  /** φ ∂nᵢ/∂xⱼ, by j and i. */
  private readonly bends: number[][][];
  private readonly shear = new Float64Array(3);

  /** Of the `candidates`, those are left out that have no fluid to fit. `centre` is that of a body which may turn. */
  constructor(fits: SurfaceFits, candidates: Site[], centre?: number[]) {
    const { axes, layout, cells } = fits.grid;
    const fitted = candidates
      .map((site) => ({ site, taps: axes.map((i) => fits.gradient(positionOf(site.cell), i)) }))
      .filter(({ taps }) => taps.every(([{ sources }]) => sources.length > 0));
    this.sites = fitted.map(({ site }) => site);
    this.tensors = fitted.map(newTensor);
    this.normals = this.sites.map(({ cell }) => fits.normalAt(positionOf(cell)));
    this.bends = this.sites.map(({ cell, distance }) =>
      fits.curvatureAt(positionOf(cell)).map((row) => row.map((part) => distance * part)),
    );
    this.derivatives = axes.map((i) =>
      axes.map((j) => new Gather(fitted.map(({ site, taps }) => ({ target: site.at, ...taps[i][j] })))),
    );
    this.turning = axes.map((i) => {
      if (!centre) return [];
      const rigid = new Float64Array(layout.length);
      return [3, 4, 5].map((motion) => {
        forEachIndex(layout, cells, (at, x, y, z) => {
          rigid[at] = rigidMotion(motion, centre, [x + 0.5, y + 0.5, z + 0.5], i);
        });
        return this.derivatives[i].map((gather) => Float64Array.from(gather.targets, (_, n) => gather.row(n, rigid)));
      });
    });
  }

  /** Of a velocity that is relative to the grid. Of a body's velocities only its spin counts. */
  measure(velocity: Float64Array[], bodyVelocity: Float64Array): void {
    const { derivatives, turning, tensors } = this;
    for (let n = 0; n < tensors.length; n++) {
      const gradient = tensors[n];
      for (let i = 0; i < velocity.length; i++) {
        for (let j = 0; j < velocity.length; j++) {
          let sum = derivatives[i][j].row(n, velocity[i]);
          for (let about = 0; about < turning[i].length; about++)
            sum -= bodyVelocity[3 + about] * turning[i][about][j][n];
          gradient[3 * j + i] = sum;
        }
      }
      this.follow(gradient, this.normals[n], this.bends[n]);
      // The fit was of the flow relative to the turning body.
      for (let about = 0; about < turning[0].length; about++) {
        gradient[3 * ((about + 1) % 3) + ((about + 2) % 3)] += bodyVelocity[3 + about];
        gradient[3 * ((about + 2) % 3) + ((about + 1) % 3)] -= bodyVelocity[3 + about];
      }
    }
  }

  /** Replaces the derivatives of the normal velocity. */
  private follow(gradient: Tensor, normal: number[], bend: number[][]): void {
    const { shear } = this;
    const axes = normal.length;
    shear.fill(0);
    for (let i = 0; i < axes; i++) for (let j = 0; j < axes; j++) shear[i] += normal[j] * gradient[3 * j + i];
    for (let j = 0; j < axes; j++) {
      let excess = 0;
      for (let i = 0; i < axes; i++) excess += gradient[3 * j + i] * normal[i] + bend[j][i] * shear[i];
      for (let i = 0; i < axes; i++) gradient[3 * j + i] -= excess * normal[i];
    }
    const divergence = traceOf(gradient);
    for (let i = 0; i < axes; i++)
      for (let j = 0; j < axes; j++) gradient[3 * j + i] -= divergence * normal[i] * normal[j];
  }
}
