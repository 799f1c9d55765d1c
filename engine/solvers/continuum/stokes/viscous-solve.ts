import type { Level } from '../level.ts';
import type { Conditions, ConstraintSolver } from './constraint-solver.ts';

function rescale({ grid, force }: Level, solver: ConstraintSolver, factor: number): void {
  if (factor === 1) return;
  for (const field of force) grid.kernels.combine(field, { fields: [field], weights: [factor], constant: 0 });
  for (let n = 0; n < solver.forces.length; n++) solver.forces[n] *= factor;
}

/** A solve on a single level with any uniform viscosity. The solvers know only the unit one, so the forces are scaled. */
export function solveViscous(level: Level, solver: ConstraintSolver, conditions: Conditions, viscosity: number): void {
  rescale(level, solver, 1 / viscosity);
  solver.solve(level.force, level.velocity, level.scratch, {
    inertia: conditions.inertia / viscosity,
    step: conditions.step / viscosity,
    loads: conditions.loads.map((load) => load / viscosity),
  });
  rescale(level, solver, viscosity);
  level.grid.fillVelocityGhosts(level.velocity);
}
