/** Whether a study is solved on the mesh or on the grid. */
import { MESH_REVISION } from '../../editing/earlier-readings.ts';
import { fluidOf, zeroShearViscosity } from '../../physics/constitutive/fluid.ts';
import type { Plan } from '../../study/contract.ts';
import type { StudyFiles } from '../../study/files.ts';
import type { Machine } from '../../study/machine.ts';
import { Refusal, refuse } from '../../study/problem.ts';
import { magnitude } from '../../study/quantity.ts';
import type { GriddedGeometry } from './geometry/blueprints.ts';
import type { Geometry } from './geometry/schema.ts';
import { tubeAsDevice } from './geometry/tube.ts';
import type { MeshedGeometry } from './mesh/plan/outlines.ts';
import { planMesh } from './mesh/plan/plan.ts';
import { planOneWay } from './plan/one-way.ts';
import { planFlow } from './plan/plan.ts';
import { planRing } from './ring/plan.ts';
import type { ContinuumStudy } from './schema.ts';
import { STEP_TOLERANCE } from './step-control.ts';

const given = (keys: Record<string, unknown>): string[] => Object.keys(keys).filter((key) => keys[key] !== undefined);

const gridKeys = ({ grid, method }: ContinuumStudy): string[] =>
  given({
    'grid.spacing': grid.spacing,
    'grid.levels': grid.levels,
    'grid.finestSize': grid.finestSize,
    'method.kernel': method.kernel,
    'method.markers': method.markers,
    'method.markerSpacing': method.markerSpacing,
    'method.tetherStiffness': method.tetherStiffness,
    'method.constraints': method.constraints,
  });

const meshKeys = ({ mesh, start }: ContinuumStudy): string[] => given({ 'mesh.elements': mesh.elements, start });

/** The key that makes a flow three-dimensional, if one does. */
function keyOfDepth(geometry: Geometry): string | undefined {
  if (geometry.type === 'bead') return geometry.boxSize === undefined ? undefined : 'geometry.boxSize';
  if (geometry.type === 'bead-pair' || geometry.type === 'body' || geometry.type === 'one-way-bead')
    return 'geometry.type';
  return geometry.type === 'elastic-ring' || geometry.type === 'tube' || geometry.span === undefined
    ? undefined
    : 'geometry.span';
}

function requireSensible({ method, accuracy, fluid }: ContinuumStudy): void {
  if (method.stepTolerance < STEP_TOLERANCE.least || method.stepTolerance > STEP_TOLERANCE.most)
    refuse('method.stepTolerance', 'is out of range. Use 1e-6 to 0.1.');
  if (method.solverTolerance > 0.01)
    refuse('method.solverTolerance', 'would leave the equations unsolved. Use 0.01 or less.');
  if (accuracy !== undefined && (accuracy < 1e-6 || accuracy > 0.2))
    refuse('accuracy', 'is out of range. Use 1e-6 to 0.2: it is a share, so 1% is 0.01.');
  if (zeroShearViscosity(fluidOf(fluid, magnitude)) === 0)
    refuse('fluid.solventViscosity', 'is zero, and no mode gives the fluid a viscosity. Give it one, or add a mode.');
}

type Setting = [machine: Machine, files: StudyFiles, numerics: number];

function planOnMesh(study: ContinuumStudy, setting: Setting): Plan {
  const [depth, gridKey] = [keyOfDepth(study.geometry), gridKeys(study).at(0)];
  if (depth)
    refuse(
      'method.discretisation',
      `cannot be "mesh", since ${depth} makes the flow three-dimensional. Use "grid", or change that.`,
    );
  if (gridKey) refuse(gridKey, 'is for the grid, and method.discretisation is "mesh". Remove one of them.');
  return planMesh(study, study.geometry as MeshedGeometry, ...setting);
}

/** `cause` is the key that puts it there. */
function planOnGrid(study: ContinuumStudy, setting: Setting, cause: string): Plan {
  for (const key of meshKeys(study))
    refuse(key, `is for the mesh, and ${cause} puts this flow on the grid. Remove one of them.`);
  return planFlow(study, study.geometry as GriddedGeometry, ...setting);
}

function planEither(study: ContinuumStudy, setting: Setting): [string, Plan] {
  const cause = keyOfDepth(study.geometry) ?? gridKeys(study).at(0);
  if (cause) return ['grid', planOnGrid(study, setting, cause)];
  try {
    return ['mesh', planOnMesh(study, setting)];
  } catch (error) {
    // The grid's cost is only in proportion to the modes, so it can follow in time what the mesh cannot hold.
    const isCrowded = error instanceof Refusal && error.problems[0].path === 'fluid.modes';
    if (!isCrowded || !study.time || study.geometry.type === 'bead' || study.geometry.type === 'device') throw error;
    const plan = planOnGrid(study, setting, 'fluid.modes');
    const message =
      'are too many for the mesh, so the flow is on the grid, which is less accurate at walls. Use fewer for the mesh.';
    return ['grid', { ...plan, warnings: [...plan.warnings, { path: 'fluid.modes', message }] }];
  }
}

export function planContinuum(study: ContinuumStudy, ...setting: Setting): Plan {
  const [{ geometry, method }, [machine, , numerics]] = [study, setting];
  if (geometry.type === 'tube')
    return planContinuum({ ...study, geometry: tubeAsDevice(geometry, study.units) }, ...setting);
  requireSensible(study);
  if (method.latitudes !== undefined && geometry.type !== 'one-way-bead')
    refuse('method.latitudes', 'is for the one-way bead. Remove this key.');
  if (geometry.type === 'elastic-ring') return planRing(study, geometry, machine);
  if (geometry.type === 'one-way-bead') {
    for (const key of [...meshKeys(study), ...given({ 'method.discretisation': method.discretisation })])
      refuse(key, 'has no part in the one-way model, which has no mesh or grid. Remove this key.');
    return planOneWay(study, geometry, numerics);
  }
  if (numerics < MESH_REVISION) return planFlow(study, geometry, ...setting);
  if (method.discretisation === 'mesh') return planOnMesh(study, setting);
  if (method.discretisation === 'grid') return planOnGrid(study, setting, 'method.discretisation');
  const [value, plan] = planEither(study, setting);
  return {
    ...plan,
    choices: { 'method.discretisation': { label: 'Discretisation', value, unit: '' }, ...plan.choices },
  };
}
