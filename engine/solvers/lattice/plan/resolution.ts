/** The same study on another lattice, for the estimate of the discretisation error. */
import { reentrantCorners } from '../../../physics/geometry/outline.ts';
import type { Rescaled, Resolution } from '../../../study/contract.ts';
import type { Figure } from '../../../study/run-record.ts';
import { Scale } from '../../../study/scale.ts';
import type { LatticeStudy } from '../schema.ts';
import type { LatticeSetup } from '../setup.ts';
import type { Physics } from './physics.ts';
import type { Scales } from './scales.ts';
import type { Spacings } from './spacing.ts';

/** Their cost falls as the cube of these or faster. With noise one must do, since the beads cost the same on any lattice. */
const COMPANIONS = { quiet: [2.56, 1.6], noisy: [2] };
/** Nearer lattices than this tell nothing. */
const LEAST_RATIO = 1.15;

const NO_ESTIMATE =
  'In lattice units the cell and the step are part of the study. Use reduced or physical units for an estimate.';

/** The flow round a sharp edge has a singular stress, and with noise the beads feel curved solids as stepped. */
function orderOf({ geometry, chain, temperature }: Physics): number {
  const { size, obstacles, uniformAxes, shapes } = geometry;
  const hasEdges = obstacles.some(({ record, bounds }) => {
    if (record.type === 'device') return reentrantCorners(record.curves).length > 0;
    if (record.type === 'box')
      return uniformAxes.length < 2 && bounds.sides.filter((side, axis) => side < size[axis]).length > 1;
    return record.type === 'mesh' || (record.type === 'cylinder' && bounds.sides[record.axis] < size[record.axis]);
  });
  return hasEdges || (chain && temperature > 0 && shapes.some(({ flat }) => !flat)) ? 1 : 2;
}

/**
 * What walls leave in a flow rate changes with their place among the cells, so three levels can agree by chance. These are its
 * typical sizes at random places: over R min(R, gap)² for a solid of radius R, and over the area of a duct, all in cells.
 */
const LEFT_BY = { sphere: 0.7, postAcrossFlow: 0.3, rodAlongFlow: 0.05, corners: 0.2 };

function scatterOf({ geometry }: Physics, { gap }: Scales): Resolution['leastErrors'] {
  const { obstacles, walledAxes, isTube, size } = geometry;
  const ofSolids = obstacles.map(({ record }) => {
    if (record.type !== 'sphere' && record.type !== 'cylinder') return 0;
    const shape = record.type === 'sphere' ? 'sphere' : record.axis === 0 ? 'rodAlongFlow' : 'postAcrossFlow';
    return LEFT_BY[shape] / (record.radius * Math.min(record.radius, gap) ** 2);
  });
  const ofCorners = walledAxes.length === 2 && !isTube ? LEFT_BY.corners / (size[1] * size[2]) : 0;
  return (cell) => {
    const share = Math.max(0, ...ofSolids) * cell ** 3 + ofCorners * cell ** 2;
    return { flowRate: share, meanVelocity: share };
  };
}

/** In the study's units. What can vanish is measured against what drives it. */
function mainResults({ chain, geometry }: Physics, scales: Scales, { scale }: LatticeSetup): Record<string, number> {
  const [speed, area] = [scale.toStudy('speed', scales.flowSpeed), scale.toStudy('length', scales.gap) ** 2];
  const blocked = scales.isBlocked ? { flowRate: speed * area, meanVelocity: speed } : {};
  const rate = scale.toStudy('rate', (2 * Math.abs(geometry.wallSpeed)) / geometry.size[1]);
  const ofFluid = { flowRate: 0, meanVelocity: 0, shearRate: rate / 10, ...blocked };
  if (!chain) return ofFluid;
  const names = ['driftSpeed', 'gyrationRadiusSquared', 'endToEndSquared', 'extension', 'viscosity'];
  const diffusivities = ['diffusivity', 'parallelDiffusivity'];
  // Stresses are over n kT.
  return {
    ...ofFluid,
    ...Object.fromEntries([...names, ...diffusivities].map((name) => [name, 0])),
    chainVelocity: speed / 10,
    stressXX: 1,
    stressXY: 1,
  };
}

/** `physics` and `scales` are in solver units, and `spacings` in the study's. */
export function planResolution(
  study: LatticeStudy,
  physics: Physics,
  scales: Scales,
  setup: LatticeSetup,
  spacings: Spacings,
): Resolution | string {
  if (study.units === 'lattice') return NO_ESTIMATE;
  const { scale, schedule, chains, steady } = setup;
  const [spacing, inStudy] = [scale.toStudy('length', 1), new Scale(study.units)];

  function scaled(wanted: number): Rescaled | string {
    const { spacing: found, periods = {} } =
      wanted > 1
        ? spacings.coarser(wanted * spacing)
        : { spacing: wanted === 1 ? spacing : spacings.nearest(wanted * spacing) };
    const factor = (found ?? spacing) / spacing;
    if (wanted !== 1 && (wanted > 1 ? factor : 1 / factor) < LEAST_RATIO) return spacings.whyNone(wanted * spacing);
    const settings: Record<string, Figure | null> = {
      'grid.spacing': inStudy.figure('Grid spacing', 'length', factor * spacing),
    };
    for (const [key, period] of Object.entries(periods)) settings[key] = inStudy.figure('Period', 'length', period);
    if (steady?.use === 'result') return { factor, settings };
    // The step goes as the square of the cell, which keeps the density, and the lattice's viscosity.
    const steps = Math.max(1, Math.round(schedule.steps / factor ** 2));
    settings['time.step'] = inStudy.figure('Time step', 'time', (schedule.stepTime * schedule.steps) / steps);
    if (factor > 1) settings['output.frames'] = null;
    if (schedule.sampleEvery < 4 * factor ** 2 && factor > 1) settings['output.sampleEvery'] = null;
    if (chains)
      settings['method.substeps'] = inStudy.figure('Sub-steps', 'number', Math.ceil(chains.substeps * factor ** 2));
    return { factor, settings };
  }

  const wanted = COMPANIONS[physics.temperature > 0 ? 'noisy' : 'quiet'];
  const found = wanted.map(scaled).flatMap((level) => (typeof level === 'string' ? [] : level.factor));
  const companions = found.filter((factor, n) => n === found.length - 1 || factor >= LEAST_RATIO * found[n + 1]);
  return {
    order: orderOf(physics),
    // With none to be had, `scaled` says why.
    companions: companions.length > 0 ? companions : wanted.slice(-1),
    scaled,
    extents: { flowRate: scale.toStudy('length', physics.geometry.size[2]) },
    leastErrors: scatterOf(physics, scales),
    main: mainResults(physics, scales, setup),
  };
}
