/** One Newton iteration of an Oldroyd-B flow through a unit square, and what it costs. */
import { backend } from '../../../kernels/backend.ts';
import { fluidOf } from '../../../physics/constitutive/fluid.ts';
import { elementCount, type Mesh } from '../../../physics/geometry/meshing/element.ts';
import { meshOutline } from '../../../physics/geometry/meshing/mesher.ts';
import { isotropic } from '../../../physics/geometry/meshing/metric.ts';
import { loopOf } from '../../../physics/geometry/outline.ts';
import { System } from '../../../solvers/continuum/mesh/equations/system.ts';
import { stateOf } from '../../../solvers/continuum/mesh/nodal-flow.ts';
import type { Boundary, FlowProblem } from '../../../solvers/continuum/mesh/problem.ts';
import { splitViscosityOf } from '../../../solvers/continuum/mesh/split-viscosity.ts';
import { continuumSchema } from '../../../solvers/continuum/schema.ts';
import { magnitude } from '../../../study/quantity.ts';
import { bestSeconds } from '../benchmark.ts';
import { STUDY } from './cylinder.ts';

export interface Iteration {
  elements: number;
  seconds: number;
  bytes: number;
  /** The part of them that is the factorisation's. */
  factorBytes: number;
}

const SIDES: Omit<Boundary, 'to'>[] = [
  { from: [0, 0], role: 'wall' },
  { from: [1, 0], role: 'outlet' },
  { from: [1, 1], role: 'wall' },
  { from: [0, 1], role: 'inlet' },
];

const poiseuille = (y: number) => ({ speed: 6 * y * (1 - y), shear: 6 - 12 * y });

/** Of all the typed arrays that can be reached from a value. */
function bytesHeld(value: unknown, seen = new Set<object>()): number {
  if (typeof value !== 'object' || value === null || seen.has(value)) return 0;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return bytesHeld(value.buffer, seen);
  if (value instanceof ArrayBuffer) return value.byteLength;
  return Object.values(value).reduce((sum: number, part) => sum + bytesHeld(part, seen), 0);
}

/** From Poiseuille's flow with a relaxed polymer: the numbering, ordering, assembly, factorisation and substitution. */
function iterate(mesh: Mesh, problem: FlowProblem) {
  const system = new System(mesh, problem, backend().kernels.frontal);
  system.load = 1;
  system.splitViscosity = splitViscosityOf(problem.fluid, 1);
  const speeds = mesh.nodes.filter((_, n) => n % 2 === 1).map((y) => poiseuille(y).speed);
  const state = stateOf(system, { mesh, fields: [speeds] });
  if (!system.factor(state, undefined, 0)) throw new Error("The square's Jacobian is singular.");
  const correction = system.findResidual(state, undefined, system.vector());
  system.factors.solve(correction);
  return { system, state, correction };
}

/** On about so many triangles of one size. */
export function iterationOnSquare(elements: number, rounds: number): Iteration {
  const problem: FlowProblem = {
    curves: loopOf(SIDES),
    axisymmetric: false,
    fluid: fluidOf(continuumSchema('reduced').parse(STUDY).fluid, magnitude),
    density: 0,
    inflow: (_, y) => poiseuille(y),
    pressureGradient: 0,
  };
  const equilateralSide = Math.sqrt(4 / Math.sqrt(3) / elements);
  const mesh = meshOutline(problem.curves, () => isotropic(equilateralSide));
  const seconds = bestSeconds(() => void iterate(mesh, problem), 1, rounds);
  const held = iterate(mesh, problem);
  return { elements: elementCount(mesh), seconds, bytes: bytesHeld(held), factorBytes: held.system.factors.bytes };
}
