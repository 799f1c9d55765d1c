/** What the stages of a run on the mesh share, and how one leads to the next. */
import { elementCount, type Mesh } from '../../../physics/geometry/meshing/element.ts';
import { MeshFailure, meshOutline } from '../../../physics/geometry/meshing/mesher.ts';
import { times } from '../../../physics/geometry/meshing/metric.ts';
import { gradedMetric, plainSizing } from '../../../physics/geometry/meshing/sizing.ts';
import { meshStrip } from '../../../physics/geometry/meshing/strip.ts';
import type { Pair } from '../../../physics/geometry/plane.ts';
import type { Stage } from '../../../study/contract.ts';
import type { Figure, Scene } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Drive } from '../bead/drive.ts';
import type { Aims } from '../revisions.ts';
import { adaptedMetric, rowDensity } from './adaptation.ts';
import { carriedTo, curvatureOfFlow, type NodalFlow } from './nodal-flow.ts';
import type { Outline } from './plan/outlines.ts';
import type { FlowProblem } from './problem.ts';

export interface MeshSetup extends Aims {
  problem: FlowProblem;
  outline: Outline;
  scale: Scale;
  scene: Scene;
  /** A bead's, with unit amplitude. */
  drive?: Drive;
  /** The flow of an earlier run. */
  start?: NodalFlow;
  seed: number;
  /** Of Newton's method, and of the error in one step on the coarsest mesh. */
  solverTolerance: number;
  stepTolerance: number;
  longestStep: number;
  /** The longest step at unit speed on the first level, where the flow could be unstable. */
  watchfulStep: number;
  /** About how many triangles the first level of the estimate has. */
  coarsest: number;
  /** The triangles that the study asks for, if it does. Levels double up to that. */
  asked?: number;
  /** The triangles at which steps have that tolerance and that length. They shrink with the elements from there. */
  paced: number;
  /** The triangles of the level after one that has so many, or why there is none. */
  finer(elements: number): number | string;
}

export const placeText = ({ scale, outline }: MeshSetup, place: Pair): string =>
  `near (${place.map((part) => scale.text('length', part)).join(', ')})${outline.drawn ? '' : ' from the centre'}`;

function meshed(setup: MeshSetup, make: () => Mesh): Mesh {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof MeshFailure)) throw error;
    const remedy = 'Widen the narrowest gap there, or use another mesh.elements.';
    throw new Error(`The mesh could not be made. ${error.message} ${placeText(setup, error.position)}. ${remedy}`, {
      cause: error,
    });
  }
}

/** A channel's flow changes across it, and only a disturbance changes along it. So it has this many triangles in a column for each column. */
export const STRIP_SHAPE = 12;
export const columnsFor = (elements: number): number => Math.max(3, Math.round(Math.sqrt(elements / STRIP_SHAPE)));

/** Where the first level has fewer elements than this, the first mesh is coarser too. */
const GRADED_FOR = 400;

/** Graded at walls and corners, before anything is known of the flow. */
function firstMesh(setup: MeshSetup): Mesh {
  const { curves, type, sizingOf = plainSizing } = setup.outline;
  if (type === 'channel') return meshStrip(curves, columnsFor(setup.coarsest), (y) => 3 + 12 * y * y);
  const [metricAt, fineness] = [gradedMetric(sizingOf(curves)), Math.min(1, setup.coarsest / GRADED_FOR)];
  return meshed(setup, () => meshOutline(curves, (x, y) => times(metricAt(x, y), fineness)));
}

export function adaptedMesh(setup: MeshSetup, mesh: Mesh, curvature: Float64Array, elements: number): Mesh {
  const { outline } = setup;
  if (outline.type !== 'channel')
    return meshed(setup, () => meshOutline(outline.curves, adaptedMetric(mesh, curvature, outline, elements)));
  const columns = columnsFor(elements);
  return meshStrip(outline.curves, columns, rowDensity(mesh, curvature, elements / (4 * columns)));
}

export const stageOf = (label: string, settings: object, { mesh, fields }: NodalFlow): Stage => ({
  label: `${label}, on ${mesh.sides.length / 3} elements`,
  settings,
  arrays: { ...mesh, ...Object.fromEntries(fields.map((field, n) => [`field${n}`, field])) },
});

export const elementsFigure = (elements: number): Figure => ({
  label: 'Elements',
  value: Math.round(elements),
  unit: '',
});

/** A stage as a level of the estimate. `next` makes the one after it, and `isUndecided` asks for that whatever the estimate. */
export function levelOf(
  setup: MeshSetup,
  mesh: Mesh,
  present: { elements: number; level: number },
  next: (label: string, settings: typeof present) => Stage,
  isUndecided = false,
) {
  const [elements, level] = [setup.finer(present.elements), present.level + 1];
  return {
    size: elementCount(mesh) ** -0.5,
    label: `${elementCount(mesh)} elements`,
    finer: () => (typeof elements === 'string' ? elements : next(`Level ${level}`, { elements, level })),
    wanted: typeof elements === 'number' && (isUndecided || elements < 1.01 * (setup.asked ?? 0)),
  };
}

export function flowOfStage({ arrays: { nodes, elements, sides, ...fields } }: Stage): NodalFlow {
  return { mesh: { nodes, elements, sides } as Mesh, fields: Object.values(fields) as Float64Array[] };
}

/** At rest, or the flow of an earlier run on a mesh that suits it. */
export function firstFlow(setup: MeshSetup): NodalFlow {
  const { start, problem, coarsest } = setup;
  if (!start) return { mesh: firstMesh(setup), fields: [] };
  return carriedTo(adaptedMesh(setup, start.mesh, curvatureOfFlow(start, problem.fluid), coarsest), start);
}
