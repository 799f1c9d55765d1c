import { forEachIndex, TENSOR_PLACE } from '../../../kernels/continuum/layout.ts';
import type { Grid } from '../grid.ts';
import { maxwellStep } from './surface-stress.ts';

/**
 * One shear stress of a mode on a wall that is a side of the box. The ghosts give the wall the stress of the first cell,
 * and the edge stress makes up the difference only if the fluid is linear. So the rest, τ − M(γ̇), is continued to the
 * wall from the first two cells, where M is the same Maxwell element as on the edge.
 */
export class SideStress {
  /** M of half the difference in γ̇ between the two cells. */
  readonly viscous: Float64Array;
  private readonly grid: Grid;
  private readonly modulus: number;
  /** The axes of the stress, and of the wall's normal. */
  private readonly along: number;
  private readonly across: number;
  /** From a cell on the wall to the next in the fluid. */
  private readonly inward: number;
  private readonly cells: Int32Array;
  /** For each cell, the place in `cells` of the one on the other side of its low face. */
  private readonly behind: Int32Array;
  private readonly rest: Float64Array;

  constructor(grid: Grid, modulus: number, along: number, across: number, high: boolean) {
    const { layout } = grid;
    this.grid = grid;
    this.modulus = modulus;
    this.along = along;
    this.across = across;
    this.inward = (high ? -1 : 1) * layout.strides[across];
    const [slots, behind] = [new Map<number, number>(), [] as number[]];
    forEachIndex(layout, grid.cells.with(across, 1), (low, ...cell) => {
      const at = low + (high ? (grid.cells[across] - 1) * layout.strides[across] : 0);
      slots.set(at, slots.size);
      behind.push(at + (grid.image(along, cell[along] - 1)[0] - cell[along]) * layout.strides[along]);
    });
    this.cells = Int32Array.from(slots.keys());
    this.behind = Int32Array.from(behind, (at, n) => slots.get(at) ?? n);
    [this.viscous, this.rest] = [0, 1].map(() => new Float64Array(slots.size));
  }

  advance(velocity: Float64Array[], decay: Float64Array, step: number): void {
    const { cells, viscous, inward, modulus, along, across } = this;
    const [u, v] = [velocity[along], velocity[across]];
    const [si, sj] = [this.grid.layout.strides[along], this.grid.layout.strides[across]];
    for (let n = 0; n < cells.length; n++) {
      let difference = 0;
      for (let layer = 0, at = cells[n]; layer < 2; layer++, at += inward) {
        const shear =
          u[at + sj] +
          u[at + si + sj] -
          u[at - sj] -
          u[at + si - sj] +
          (v[at + si] + v[at + sj + si] - v[at - si] - v[at + sj - si]);
        difference += layer === 0 ? shear / 8 : -shear / 8;
      }
      const rate = decay[cells[n]];
      viscous[n] += maxwellStep(step, rate) * (modulus * difference - rate * viscous[n]);
    }
  }

  addForce(stress: Float64Array[], force: Float64Array[]): void {
    const { cells, behind, rest, viscous, inward, along } = this;
    const [shear, field, sign] = [stress[TENSOR_PLACE[along][this.across]], force[along], Math.sign(inward)];
    for (let n = 0; n < cells.length; n++) rest[n] = (shear[cells[n]] - shear[cells[n] + inward]) / 2 - viscous[n];
    for (let n = 0; n < cells.length; n++) field[cells[n]] -= (sign * (rest[n] + rest[behind[n]])) / 2;
  }
}

/** One for each direction along each wall. */
export const sideStressesOf = (grid: Grid, walledAxes: number[], modulus: number): SideStress[] =>
  walledAxes.flatMap((across) =>
    grid.axes
      .filter((along) => along !== across)
      .flatMap((along) => [false, true].map((high) => new SideStress(grid, modulus, along, across, high))),
  );
