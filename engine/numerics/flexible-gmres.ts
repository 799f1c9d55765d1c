/** What a Krylov method does with its vectors, whatever they are made of. */
export interface VectorSpace<Vector> {
  create(): Vector;
  dot(a: Vector, b: Vector): number;
  /** to = keep · to + factor · from. `from` may be `to`. */
  blend(to: Vector, keep: number, factor: number, from: Vector): void;
}

/** Both overwrite `to`, and leave `from` as it is. */
export interface LinearSystem<Vector> {
  apply(from: Vector, to: Vector): void;
  /** An approximate inverse. It may differ from call to call, as an inner iteration does. */
  precondition(from: Vector, to: Vector): void;
}

export interface Goal {
  /** On the norm of the residual itself, and not relative to anything. */
  tolerance: number;
  mostIterations: number;
}

export interface Convergence {
  converged: boolean;
  /** The norm of the residual at the start and after each iteration. The last is measured, and not inferred. */
  residuals: number[];
}

/** A cycle that leaves more than this share of its residual has stalled. */
const STALLED = 0.99;

/** Restarted flexible GMRES (Saad 1993). It makes its vectors when it first needs them, two an iteration, and keeps them. */
export class FlexibleGmres<Vector> {
  private readonly space: VectorSpace<Vector>;
  private readonly restart: number;
  private readonly basis: Vector[] = [];
  private readonly directions: Vector[] = [];

  constructor(space: VectorSpace<Vector>, restart: number) {
    this.space = space;
    this.restart = restart;
  }

  /** Improves `solution` in place, until the goal is met, the iterations are spent or they gain nothing more. */
  solve(system: LinearSystem<Vector>, given: Vector, solution: Vector, goal: Goal): Convergence {
    const { space, basis } = this;
    const residuals = [Infinity];
    const residual = (basis[0] ??= space.create());
    for (let before = Infinity; ;) {
      system.apply(solution, residual);
      space.blend(residual, -1, 1, given);
      const norm = Math.sqrt(space.dot(residual, residual));
      residuals[residuals.length - 1] = norm;
      if (norm <= goal.tolerance) return { converged: true, residuals };
      if (residuals.length > goal.mostIterations || !(norm < STALLED * before)) return { converged: false, residuals };
      before = norm;
      space.blend(residual, 0, 1 / norm, residual);
      for (const [n, weight] of this.cycle(system, residuals, goal).entries())
        space.blend(solution, 1, weight, this.directions[n]);
    }
  }

  /** Arnoldi's process from `basis[0]`, kept triangular by Givens rotations. Returns the best weights of the directions. */
  private cycle(system: LinearSystem<Vector>, residuals: number[], goal: Goal): number[] {
    const { space, basis, directions } = this;
    const columns: number[][] = [];
    const rotations: { cosine: number; sine: number }[] = [];
    const weights = residuals.slice(-1);
    for (let j = 0; j < this.restart && residuals.length <= goal.mostIterations; j++) {
      const next = (basis[j + 1] ??= space.create());
      system.precondition(basis[j], (directions[j] ??= space.create()));
      system.apply(directions[j], next);
      const column = basis.slice(0, j + 1).map((earlier) => {
        const overlap = space.dot(next, earlier);
        space.blend(next, 1, -overlap, earlier);
        return overlap;
      });
      const length = Math.sqrt(space.dot(next, next));
      for (const [n, { cosine, sine }] of rotations.entries())
        [column[n], column[n + 1]] = [
          cosine * column[n] + sine * column[n + 1],
          cosine * column[n + 1] - sine * column[n],
        ];
      const pivot = Math.hypot(column[j], length);
      if (!(pivot > 0)) break;
      rotations.push({ cosine: column[j] / pivot, sine: length / pivot });
      columns.push(column.with(j, pivot));
      weights.push(-rotations[j].sine * weights[j]);
      weights[j] *= rotations[j].cosine;
      residuals.push(Math.abs(weights[j + 1]));
      if (Math.abs(weights[j + 1]) <= goal.tolerance) break;
      space.blend(next, 0, 1 / length, next);
    }
    for (let j = columns.length - 1; j >= 0; j--) {
      weights[j] /= columns[j][j];
      for (let n = 0; n < j; n++) weights[n] -= columns[j][n] * weights[j];
    }
    return weights.slice(0, columns.length);
  }
}
