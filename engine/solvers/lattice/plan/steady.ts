/** When the solvent's steady flow is solved for, and how. */
import { magnitude } from '../../../study/quantity.ts';
import type { LatticeStudy } from '../schema.ts';
import type { SteadySetup } from '../setup.ts';
import type { Iteration } from '../steady-flow.ts';
import { CREEPING } from '../steady-solvent.ts';
import type { Physics } from './physics.ts';
import type { Scales } from './scales.ts';
import { USUAL_VISCOSITY } from './time-step.ts';

/** The range in which the walls are both exact for a parabola and stable. */
const MOST_VISCOSITY = 1.9;
const HISTORY = { depth: 8, leastDepth: 3, cells: 1.5e7 };
const LEAST_STRIDE = 20;

/** A driven fluid with nothing in it that could tell one place along a uniform axis from another. */
export const isPlainFlow = (study: LatticeStudy, { chain, temperature }: Physics, numerics: number): boolean =>
  numerics >= 2 && study.units !== 'lattice' && study.flow !== undefined && !chain && temperature === 0;

/** Without a density such a flow has no time of its own. */
export const isSteady = (study: LatticeStudy, physics: Physics, numerics: number): boolean =>
  isPlainFlow(study, physics, numerics) && study.solvent?.density === undefined;

/**
 * With the usual rates a steady flow does not depend on the lattice's viscosity ν. Its momentum settles in K/ν steps, for
 * the permeability K in cells², and its pressure in a time that grows as ν/K, so it is quickest where ν is about √K/3.
 */
export const quickestFor = (permeability: number): number =>
  Math.min(MOST_VISCOSITY, Math.max(USUAL_VISCOSITY, Math.sqrt(permeability) / 3));

/** None where other rates are given. */
function quickestViscosity({ method, solvent }: LatticeStudy, permeability: number): number | undefined {
  if (method.kineticRelaxation !== undefined || solvent?.bulkViscosity !== undefined) return undefined;
  return quickestFor(permeability);
}

/** The lattice's own step and density, in the study's units. They give it its quickest viscosity, and no inertia. */
export function steadyUnits(study: LatticeStudy, { viscosity }: Physics, scales: Scales, spacing: number) {
  const onLattice = quickestViscosity(study, scales.permeability / spacing ** 2) ?? USUAL_VISCOSITY;
  const step = scales.flowSpeed > 0 ? (CREEPING * spacing) / scales.flowSpeed : magnitude('time', study.time.duration);
  return { step, density: (viscosity * step) / (onLattice * spacing ** 2) };
}

/** A stride lets sound cross the lattice, since extrapolation does little for waves. */
export function iterationOf(cells: number[]): Iteration {
  const depth = Math.floor(HISTORY.cells / (cells[0] * cells[1] * cells[2]));
  return {
    stride: 2 * Math.ceil(Math.max(LEAST_STRIDE, ...cells) / 2),
    depth: Math.min(HISTORY.depth, Math.max(HISTORY.leastDepth, depth)),
  };
}

/** In solver units. */
export function planSteadyFlow(
  study: LatticeStudy,
  physics: Physics,
  scales: Scales,
  numerics: number,
): SteadySetup | undefined {
  const { geometry, temperature, viscosity } = physics;
  const common = {
    ...iterationOf(geometry.cells),
    speed: scales.flowSpeed,
    viscosity,
    settlingSteps: scales.viscousArea / viscosity,
  };
  if (isSteady(study, physics, numerics)) return { ...common, use: 'result' };
  if (numerics < 2 || scales.flowSpeed === 0 || geometry.shapes.every(({ flat }) => flat)) return undefined;
  if (study.units !== 'lattice' && study.solvent?.density === undefined) return { ...common, use: 'start' };
  if (temperature === 0) return undefined;
  return { ...common, use: 'walls', viscosity: quickestViscosity(study, scales.permeability) ?? viscosity };
}
