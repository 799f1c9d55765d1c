import type { RefinementKernels } from '../../../kernels/refinement/table.ts';
import type { Grid } from '../grid.ts';
import { Level } from '../level.ts';
import { Mode } from '../polymer/mode.ts';
import type { StokesBox } from '../stokes/box-solver.ts';
import { type Interface, NestedStokes } from './nested-stokes.ts';
import { type Cube, cubicBox } from './nesting.ts';
import { box, centreTransfer, ghostsOf, LINEAR, MEAN, SLOPED_RT0 } from './transfer.ts';

/**
 * Short waves along an interface slide in the slippery box of the solvent, and yet shear the polymer against its ghosts.
 * So they meet this many times the usual stiffness, which the step allows for.
 */
const INTERFACE_STIFFNESS = 1.6;

function interfacesOf(cubes: Cube[], grids: Grid[]): Interface[] {
  return cubes.slice(1).map((outer, level) => ({
    fine: grids[level],
    coarse: grids[level + 1],
    corner: [0, 1, 2].map(() => (cubes[level].corner - outer.corner) / outer.spacing),
  }));
}

function polymerTransfers({ fine, coarse, corner }: Interface, kernels: RefinementKernels) {
  const [inner, outer] = [{ grid: fine }, { grid: coarse, corner }];
  const covered = box(fine.cells.map((count) => count / 2));
  return {
    restrict: centreTransfer(kernels, { from: inner, to: outer, rule: MEAN, region: covered }),
    fillConformationGhosts: centreTransfer(kernels, {
      from: outer,
      to: inner,
      rule: LINEAR,
      region: ghostsOf(fine.cells),
    }),
    fillStressGhosts: centreTransfer(kernels, {
      from: outer,
      to: inner,
      rule: SLOPED_RT0,
      region: ghostsOf(fine.cells, 1),
    }),
  };
}

/** A finest level with the coarser ones round it. All take the same steps. */
export class Nest {
  /** Finest first. */
  readonly levels: Level[];
  readonly stokes: NestedStokes;
  /** For the constraints. Its grid is a periodic one, whose mobility matrix is near enough to precondition ours. */
  readonly box: StokesBox;
  private readonly transfers: ReturnType<typeof polymerTransfers>[];

  constructor(finest: Level, cubes: Cube[], kernels: RefinementKernels, sharp: boolean) {
    const base = cubes[cubes.length - 1];
    this.levels = cubes.map((cube, level) => {
      if (level === 0) return finest;
      const grid = finest.grid.like(cubicBox(cube.cells, cube === base));
      return new Level(
        grid,
        finest.modes.map(({ law }) => new Mode(grid, law, [], sharp ? { axes: [] } : undefined)),
        cube.spacing,
      );
    });
    const interfaces = interfacesOf(
      cubes,
      this.levels.map(({ grid }) => grid),
    );
    this.stokes = new NestedStokes(interfaces, kernels);
    const grid = finest.grid.like(cubicBox(Math.min(2 * cubes[0].cells, base.cells * base.spacing), true));
    this.box = { grid, lids: false, solve: (force, velocity) => this.stokes.solve(force, velocity) };
    this.transfers = interfaces.map((each) => polymerTransfers(each, kernels));
  }

  /**
   * Advances a mode as `Mode.advance` does, from the outside in: the ghosts of each level's second stage come from the
   * finished step of the level round it.
   */
  advance(mode: number, step: number): number {
    const { levels, transfers } = this;
    let modulus = 0;
    for (let level = levels.length - 1; level >= 0; level--) {
      const { modes, carrier, work } = levels[level];
      const surround = (stage: Float64Array[]) =>
        transfers[level].fillConformationGhosts(levels[level + 1].modes[mode].conformationRoot, stage);
      const largest = modes[mode].advance(carrier, step, work, level < transfers.length ? surround : undefined);
      modulus = Math.max(modulus, level > 0 ? INTERFACE_STIFFNESS * largest : largest);
    }
    this.join(mode);
    return modulus;
  }

  evaluateStress(mode: number): void {
    for (const { modes, work } of this.levels) modes[mode].evaluateStress(work);
    this.join(mode);
  }

  /** Puts the means of each level's root and stress into the cells under it, and fills its ghosts from those round it. */
  private join(mode: number): void {
    const { levels, transfers } = this;
    const [conformationRoots, stresses] = [
      levels.map(({ modes }) => modes[mode].conformationRoot),
      levels.map(({ work }) => work.tensor),
    ];
    for (const [level, { restrict }] of transfers.entries())
      for (const fields of [conformationRoots, stresses]) restrict(fields[level], fields[level + 1]);
    for (let level = transfers.length - 1; level >= 0; level--) {
      transfers[level].fillConformationGhosts(conformationRoots[level + 1], conformationRoots[level]);
      transfers[level].fillStressGhosts(stresses[level + 1], stresses[level]);
    }
  }
}
