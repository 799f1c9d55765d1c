import { backend } from '../../../kernels/backend.ts';
import { System } from '../../../solvers/continuum/mesh/equations/system.ts';
import { finish, Newton } from '../../../solvers/continuum/mesh/newton.ts';
import type { MeshedGeometry } from '../../../solvers/continuum/mesh/plan/outlines.ts';
import { planMesh } from '../../../solvers/continuum/mesh/plan/plan.ts';
import { firstFlow, type MeshSetup } from '../../../solvers/continuum/mesh/setup.ts';
import { Continuation } from '../../../solvers/continuum/mesh/steady/continuation.ts';
import { continuumSchema } from '../../../solvers/continuum/schema.ts';
import { StudyFiles } from '../../../study/files.ts';
import { thisMachine } from '../../../study/machine.ts';

/** The steady flow of a study in reduced units, on its first mesh and in the solver's units. */
export function solvedOnFirstMesh(given: object): { setup: MeshSetup; system: System; state: Float64Array } {
  const study = continuumSchema('reduced').parse(given);
  const { setup } = planMesh(study, study.geometry as MeshedGeometry, thisMachine(1), new StudyFiles());
  const system = new System(firstFlow(setup).mesh, setup.problem, backend().kernels.frontal);
  const way = new Continuation(new Newton(system), system.vector(), 0, setup.solverTolerance);
  while (!way.arrived) if (!finish(way.step())) throw new Error('No steady flow was found on the first mesh.');
  return { setup, system, state: way.state };
}
