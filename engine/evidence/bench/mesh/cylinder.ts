/** The Oldroyd-B flow past a confined cylinder, and our solve of it alone, with no meshing, estimate or stability test. */
import { backend } from '../../../kernels/backend.ts';
import type { Mesh } from '../../../physics/geometry/meshing/element.ts';
import { System } from '../../../solvers/continuum/mesh/equations/system.ts';
import { finish, Newton } from '../../../solvers/continuum/mesh/newton.ts';
import { curvatureOfFlow, nodalFlowOf } from '../../../solvers/continuum/mesh/nodal-flow.ts';
import { readingsOf } from '../../../solvers/continuum/mesh/observe/readings.ts';
import { FlowView } from '../../../solvers/continuum/mesh/observe/view.ts';
import { planMesh } from '../../../solvers/continuum/mesh/plan/plan.ts';
import { adaptedMesh, firstFlow, type MeshSetup } from '../../../solvers/continuum/mesh/setup.ts';
import { Continuation } from '../../../solvers/continuum/mesh/steady/continuation.ts';
import { Folded } from '../../../solvers/continuum/mesh/steady/folded.ts';
import { continuumSchema } from '../../../solvers/continuum/schema.ts';
import type { MeshedGeometry } from '../../../solvers/continuum/mesh/plan/outlines.ts';
import { StudyFiles } from '../../../study/files.ts';
import { thisMachine } from '../../../study/machine.ts';
import { oldroydFluid } from '../../validation/continuum/studies.ts';

export const [SOLVENT_SHARE, WEISSENBERG] = [0.59, 0.7];
export const CYLINDER = { type: 'cylinder', radius: 1, width: 4, length: 24, meanInflow: 1 };
export const STUDY = {
  coilflow: 1,
  kind: 'continuum',
  fluid: oldroydFluid(SOLVENT_SHARE, WEISSENBERG),
  geometry: CYLINDER,
};

/** Asked of the mesher. With fewer, the drag's error is under 0.1% on some meshes and over it on others. */
const ELEMENTS = 700;
/** The loads of the ways from rest. None of three steps was found to converge, and the fewest are not always the fastest. */
const WAYS = [
  [0.1, 0.3, 0.6, 1],
  [0.1, 0.3, 0.5, 0.75, 1],
];

/** From rest to the study's flow. */
export interface Solve {
  seconds: number;
  drag: number;
  unknowns: number;
  steps: number;
}

/** On half of the channel, as the product solves a symmetric flow. */
function atRest({ problem, solverTolerance }: MeshSetup, mesh: Mesh) {
  const { frontal } = backend().kernels;
  const system = new System(mesh, problem, frontal);
  const folded = new Folded(system, [1], frontal);
  const state = folded.part.vector();
  return { system, folded, state, way: new Continuation(new Newton(folded.part), state, 0, solverTolerance) };
}

/** By the solver's own steps. */
function adaptedTo(setup: MeshSetup, mesh: Mesh, elements: number): Mesh {
  const { system, folded, state, way } = atRest(setup, mesh);
  while (!way.arrived) if (!finish(way.step())) throw new Error('The flow to which the mesh is adapted was not found.');
  return adaptedMesh(
    setup,
    mesh,
    curvatureOfFlow(nodalFlowOf(system, folded.unfold(state)), setup.problem.fluid),
    elements,
  );
}

/** Each guess is on the secant through the last two states. Undefined if a step fails. */
function solveThrough(setup: MeshSetup, mesh: Mesh, loads: number[]): Solve | undefined {
  const start = performance.now();
  const { system, folded, state, way } = atRest(setup, mesh);
  let slope = folded.part.vector();
  for (const load of loads) {
    const [before, stride] = [state.slice(), load - way.load];
    const guess = slope.map((rate, n) => state[n] + stride * rate);
    if (!finish(way.reach(guess, load, load === 1))) return undefined;
    slope = state.map((value, n) => (value - before[n]) / stride);
  }
  const seconds = (performance.now() - start) / 1000;
  const reading = readingsOf(setup).find(({ name }) => name === 'dragCoefficient');
  const drag = reading?.read({ view: new FlowView(system, folded.unfold(state)), time: 0, displacement: 0 }) ?? NaN;
  return { seconds, drag, unknowns: state.length, steps: loads.length };
}

/** The fastest of the ways that converge, with its numbering, ordering and factorisations. */
export function solveAlone(rounds: number): Solve & { mesh: Mesh } {
  const study = continuumSchema('reduced').parse(STUDY);
  const { setup } = planMesh(study, study.geometry as MeshedGeometry, thisMachine(1), new StudyFiles());
  const mesh = adaptedTo(setup, adaptedTo(setup, firstFlow(setup).mesh, 1200), ELEMENTS);
  const solves = Array.from({ length: rounds }, () => WAYS.flatMap((loads) => solveThrough(setup, mesh, loads) ?? []));
  const best = solves
    .flat()
    .toSorted((a, b) => a.seconds - b.seconds)
    .at(0);
  if (!best)
    throw new Error("Newton's method fails on each of the benchmark's ways from rest. They need shorter steps.");
  return { ...best, mesh };
}
