/**
 * A generalised Newtonian fluid, whose viscosity η(γ̇) falls from μ at rest. The transforms take a uniform viscosity, so
 * each solve is repeated with the difference as a force, in the latest guess y:
 *
 *     (α − μ∇²) u + ∇p − S λ = f + ∇·(2 (η(y) − μ) D(y)).
 *
 * That is a descent on the dissipation, which is convex. Nesterov's momentum, dropped whenever it points uphill, makes
 * the number of solves grow only as √(μ/η).
 */
import { forEachIndex } from '../../kernels/continuum/layout.ts';
import { type Fluid, viscosityAt } from '../../physics/constitutive/fluid.ts';
import type { Level } from './level.ts';
import type { Conditions, ConstraintSolver, SolverSettings } from './stokes/constraint-solver.ts';
import { solveViscous } from './stokes/viscous-solve.ts';
import type { Walls } from './surface/walls.ts';
import { addViscousForce, findStrain, forEachRow, rateSquaredOf } from './viscous-force.ts';

const MOST_SOLVES = 20_000;
/** The tolerance of the velocity is this many times that of each solve. */
const SLACK = 10;

export class Thinning {
  /** μ. */
  readonly atRest: number;
  private readonly level: Level;
  private readonly solver: ConstraintSolver;
  private readonly fluid: Fluid;
  private readonly settings: SolverSettings;
  private readonly walls: Walls;
  private readonly given: Float64Array[];
  /** These two are relative to the grid. */
  private readonly guess: Float64Array[];
  private readonly last: Float64Array[];

  constructor(level: Level, solver: ConstraintSolver, fluid: Fluid, settings: SolverSettings, walls: Walls) {
    this.atRest = viscosityAt(fluid, 0);
    this.level = level;
    this.solver = solver;
    this.fluid = fluid;
    this.settings = settings;
    this.walls = walls;
    [this.given, this.guess, this.last] = [0, 1, 2].map(() => level.grid.fields(level.grid.axes.length));
  }

  /** Starts from `level.before`, and the body's velocity with it. `added` is a further uniform viscosity. */
  solve(conditions: Conditions, added: number): void {
    const { level, solver, settings, given, guess, last } = this;
    const { grid, force, velocity } = level;
    const relative = (axis: number, to: Float64Array, fields: Float64Array[], weights: number[]) =>
      grid.kernels.combine(to, { fields, weights, constant: -weights[0] * solver.bodyVelocity[axis] });
    for (const axis of grid.axes) {
      given[axis].set(force[axis]);
      relative(axis, guess[axis], [level.before[axis]], [1]);
      last[axis].set(guess[axis]);
    }
    for (let solves = 0, run = 0; solves < MOST_SOLVES; solves++) {
      const least = this.findViscosity();
      for (const axis of grid.axes) force[axis].set(given[axis]);
      addViscousForce(grid, level.work.scalar, guess, force);
      solveViscous(level, solver, conditions, this.atRest + added);

      const { change, speed, downhill } = this.compare();
      // Where the viscosity is low, a solve makes up only that share of what is missing.
      const share = (least + added + conditions.inertia) / (this.atRest + added + conditions.inertia);
      if (change <= SLACK * settings.tolerance * share * Math.max(speed, settings.speed)) return;
      run = downhill ? run + 1 : 0;
      const momentum = run / (run + 3);
      for (const axis of grid.axes) {
        relative(axis, guess[axis], [velocity[axis], last[axis]], [1 + momentum, -momentum]);
        relative(axis, last[axis], [velocity[axis]], [1]);
      }
    }
    throw new Error(
      `The viscosity did not settle in ${MOST_SOLVES} solves. Use a finer grid.spacing, a larger fluid.solventViscosity or a larger method.solverTolerance.`,
    );
  }

  /** Puts η − μ of the guess in the workspace, and returns the least η. Beside a solid it is sharp, and goes on into it. */
  private findViscosity(): number {
    const { level, fluid, guess, walls, atRest } = this;
    const surface = walls.immersed?.surface;
    const { grid, work } = level;
    let least = atRest;
    const set = (at: number, rateSquared: number) => {
      const viscosity = viscosityAt(fluid, rateSquared);
      least = Math.min(least, viscosity);
      work.scalar[at] = viscosity - atRest;
    };
    findStrain(grid, guess, work.tensor);
    forEachRow(grid, grid.cells, (start, end) => {
      for (let at = start; at < end; at++) set(at, rateSquaredOf(work.tensor, at));
    });
    if (surface) {
      surface.measure(guess, this.solver.bodyVelocity);
      for (let n = 0; n < surface.gradients.sites.length; n++)
        set(surface.cells[n], rateSquaredOf(surface.sharpStrain, n));
      surface.extend(work.scalar, 0);
    }
    grid.fillGhosts(work.scalar);
    for (const axis of walls.axes) for (const high of [false, true]) this.thinSide(axis, high);
    return least;
  }

  /** Gives the ghosts beyond a wall the values that make η on it that of the wall's own shear rate. */
  private thinSide(across: number, high: boolean): void {
    const { level, fluid, guess, atRest } = this;
    const [{ layout, cells }, { scalar }] = [level.grid, level.work];
    const stride = layout.strides[across];
    forEachIndex(layout, cells.with(across, 1), (low) => {
      const at = high ? low + (cells[across] - 1) * stride : low;
      let rateSquared = 0;
      for (let axis = 0; axis < guess.length; axis++)
        if (axis !== across) rateSquared += (guess[axis][at] + guess[axis][at + layout.strides[axis]]) ** 2;
      const ghost = high ? at + stride : at - stride;
      scalar[ghost] = 2 * (viscosityAt(fluid, rateSquared) - atRest) - scalar[at];
    });
    // The ghosts of those ghosts, at the ends of the wall.
    for (const along of level.grid.axes.filter((axis) => axis !== across)) {
      const [step, count] = [layout.strides[along], cells[along]];
      const [first, last] = [-1, count].map((index) => level.grid.image(along, index)[0]);
      forEachIndex(layout, cells.with(across, 1).with(along, 1), (low) => {
        const start = low + (high ? cells[across] : -1) * stride;
        scalar[start - step] = scalar[start + first * step];
        scalar[start + count * step] = scalar[start + last * step];
      });
    }
  }

  /** How far the new velocity is from the guess, its own size, and whether that change goes the way of the last. */
  private compare() {
    const { grid, velocity } = this.level;
    let [change, speed, product] = [0, 0, 0];
    for (const axis of grid.axes) {
      const [now, guess, last, body] = [
        velocity[axis],
        this.guess[axis],
        this.last[axis],
        this.solver.bodyVelocity[axis],
      ];
      forEachRow(grid, grid.cells, (start, end) => {
        for (let at = start; at < end; at++) {
          const value = now[at] - body;
          change = Math.max(change, Math.abs(value - guess[at]));
          speed = Math.max(speed, Math.abs(value));
          product += (value - guess[at]) * (value - last[at]);
        }
      });
    }
    return { change, speed, downhill: product > 0 };
  }
}
