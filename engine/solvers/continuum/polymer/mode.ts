/**
 * The upper-convected evolution of a mode's conformation C, and its stress τ. With (∇u)_ij = ∂u_j/∂x_i,
 *
 *     ∂C/∂t + u·∇C = (∇u)ᵀ·C + C·∇u + R(C),    R(C) = s I − r C − q C²,    τ = G (f C − g I),
 *
 * where the `Law` gives s, r, q, f, g and G. It is solved for the square-root conformation b, so that C = b² is never
 * indefinite:
 *
 *     ∂b/∂t + u·∇b = b·∇u + a·b + ½ (s b⁻¹ − r b − q b³).
 *
 * The antisymmetric a keeps b symmetric. Balci et al. 2011, doi:10.1016/j.jnnfm.2011.02.008.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { LawTable } from '../../../kernels/continuum/law-table.ts';
import { forEachIndex, TENSOR_AXES } from '../../../kernels/continuum/layout.ts';
import { invertSymmetric, newTensor, readSymmetric } from '../../../kernels/continuum/tensor.ts';
import type { Law } from '../../../physics/constitutive/model.ts';
import type { Grid } from '../grid.ts';
import type { Walls } from '../surface/walls.ts';
import { type SideStress, sideStressesOf } from './side-stress.ts';
import { SurfaceStress } from './surface-stress.ts';
import { tabulate } from './tabulate.ts';

/** Arrays that hold nothing between steps, and that all modes share. */
export interface Workspace {
  tensor: Float64Array[];
  scalar: Float64Array;
}

/** Polymer beyond a side, which the flow carries in. */
export interface Upstream {
  conformationRoot: Float64Array[];
  advance(step: number): void;
  /** Overwrites the ghosts on its side. */
  impose(conformationRoot: Float64Array[]): void;
}

/** One polymer mode on a grid. */
export class Mode {
  readonly law: Law;
  readonly conformationRoot: Float64Array[];
  readonly edgeStress: Float64Array[];
  readonly inlets: Upstream[];
  private readonly grid: Grid;
  private readonly table: LawTable;
  private readonly thinning: boolean;
  private readonly sides: SideStress[];
  private readonly layer?: SurfaceStress;

  /** Without `walls` it has the earlier numerics, whose edge stress does not thin. */
  constructor(grid: Grid, law: Law, inlets: Upstream[] = [], walls?: Walls) {
    this.thinning = walls !== undefined;
    this.sides = sideStressesOf(grid, walls?.axes ?? [], law.modulus);
    this.layer = walls?.immersed && new SurfaceStress(walls.immersed.surface, walls.immersed.traction, law.modulus);
    this.grid = grid;
    this.inlets = inlets;
    this.law = law;
    this.table = tabulate(law);
    const components = grid.planar ? 4 : 6;
    const fields = grid.fields(2 * components - 3);
    this.conformationRoot = fields.slice(0, components);
    this.edgeStress = fields.slice(components);
    for (const diagonal of this.conformationRoot.slice(0, 3)) diagonal.fill(1);
  }

  /**
   * Heun's method in a velocity that is frozen at the middle of the step. Leaves the stress in `work.tensor`, and
   * returns the largest elastic modulus, which is infinite when the mode has diverged. On an inner level of a refined
   * grid the root's ghosts are already filled, and `surround` fills those of the second stage.
   */
  advance(velocity: Float64Array[], step: number, work: Workspace, surround?: (stage: Float64Array[]) => void): number {
    const { grid, conformationRoot, table: law, edgeStress } = this;
    const { layout, kernels } = grid;
    const stages = this.layer ?? kernels;
    if (!surround) this.fillGhosts(conformationRoot);
    stages.advanceConformation({
      layout,
      law,
      velocity,
      from: conformationRoot,
      to: work.tensor,
      step,
      average: false,
    });
    for (const inlet of this.inlets) inlet.advance(step);
    if (surround) surround(work.tensor);
    else this.fillGhosts(work.tensor);
    stages.advanceConformation({
      layout,
      law,
      velocity,
      from: work.tensor,
      to: conformationRoot,
      step,
      average: true,
    });

    const { stiffness, indefinite } = this.evaluateStress(work);
    if (indefinite && stiffness < Infinity) this.takePositiveRoots();
    grid.fillGhosts(work.scalar);
    kernels.advanceEdgeStress({ layout, modulus: law.modulus, velocity, decay: work.scalar, edgeStress, step });
    this.layer?.advance(work.scalar, step);
    for (const side of this.sides) side.advance(velocity, work.scalar, step);
    return law.modulus * Math.max(1, stiffness);
  }

  /** Makes `force` the divergence of this mode's stress, which it spoils; or adds that to it. */
  applyStress(stress: Float64Array[], force: Float64Array[], add: boolean): void {
    const { grid, edgeStress, layer } = this;
    layer?.split(stress);
    grid.kernels.stressDivergence({ layout: grid.layout, stress, edgeStress, force, add });
    layer?.addForce(force);
    for (const side of this.sides) side.addForce(stress, force);
  }

  /** Those that the future depends on. */
  storedFields(): Float64Array[] {
    return [
      ...this.conformationRoot,
      ...this.edgeStress,
      ...this.inlets.flatMap(({ conformationRoot }) => conformationRoot),
      ...this.sides.map(({ viscous }) => viscous),
      ...(this.layer ? [...this.layer.blurred, ...this.layer.sharp] : []),
    ];
  }

  private fillGhosts(conformationRoot: Float64Array[]): void {
    for (const field of conformationRoot) this.grid.fillGhosts(field);
    for (const inlet of this.inlets) inlet.impose(conformationRoot);
  }

  /** Fills `work.tensor`, ghosts included. */
  evaluateStress({ tensor: stress, scalar: decay }: Workspace) {
    const { layout, kernels } = this.grid;
    const survey = kernels.evaluateStress({
      layout,
      law: this.table,
      conformationRoot: this.conformationRoot,
      stress,
      decay,
      thinning: this.thinning,
    });
    for (const field of stress) this.grid.fillGhosts(field);
    return survey;
  }

  /** tr C / 3 in a cell. */
  stretchAt(at: number): number {
    let trace = 0;
    for (let n = 0; n < this.conformationRoot.length; n++) trace += (n < 3 ? 1 : 2) * this.conformationRoot[n][at] ** 2;
    return trace / 3;
  }

  /** The same at its greatest, among the cells that are not `solid`. */
  largestStretch(solid: Uint8Array): number {
    const { grid, conformationRoot } = this;
    const [xx, yy, zz, xy] = conformationRoot;
    const [yz, xz] = grid.planar ? [] : conformationRoot.slice(4);
    let largest = 0;
    for (let row = 0; row < grid.cells[1] * grid.cells[2]; row++) {
      const start = grid.index(0, row % grid.cells[1], Math.floor(row / grid.cells[1]));
      for (let at = start, end = start + grid.cells[0]; at < end; at++) {
        let trace = xx[at] * xx[at] + yy[at] * yy[at] + zz[at] * zz[at] + 2 * (xy[at] * xy[at]);
        if (yz && xz) trace = trace + 2 * (yz[at] * yz[at]) + 2 * (xz[at] * xz[at]);
        if (!(trace <= largest) && solid[at] === 0) largest = Math.max(largest, trace);
      }
    }
    return largest / 3;
  }

  /**
   * A step can carry a small eigenvalue of b through zero. C does not notice, but neighbours must hold the same branch
   * of the root to be interpolated, so the positive root of the same C is put back.
   */
  private takePositiveRoots(): void {
    const [b, unused] = [newTensor(), newTensor()];
    forEachIndex(this.grid.layout, this.grid.cells, (at) => {
      readSymmetric(b, this.conformationRoot, at);
      if (invertSymmetric(unused, b) > 0) return;
      const eigen = new EigenvalueDecomposition(Matrix.from1DArray(3, 3, [...b]), { assumeSymmetric: true });
      const vectors = eigen.eigenvectorMatrix;
      const positive = vectors.mmul(Matrix.diag(eigen.realEigenvalues.map(Math.abs))).mmul(vectors.transpose());
      for (const [n, field] of this.conformationRoot.entries())
        field[at] = positive.get(TENSOR_AXES[n][0], TENSOR_AXES[n][1]);
    });
  }
}
