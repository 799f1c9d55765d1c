import { type Fluid, fluidOf, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { planAccuracy, USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { timeOfAll } from '../../../study/forecast.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { observablesOf } from '../../../study/readings.ts';
import type { Scene } from '../../../study/run-record.ts';
import { Scale, studyScale } from '../../../study/scale.ts';
import type { FlowSetup } from '../flow.ts';
import { type RingGeometry, ringDemands, ringDomain, semiAxesOf } from '../geometry/ring.ts';
import { deltas } from '../markers/delta.ts';
import { describeFields } from '../observe/fields.ts';
import { estimateCost, frameBytes, requireFields } from '../plan/cost.ts';
import { requireMarkerSpacing } from '../plan/markers.ts';
import { describeRegime } from '../plan/regime.ts';
import { planSampling } from '../plan/sampling.ts';
import { automaticSpacing, divideBox } from '../plan/spacing.ts';
import { likelySteps, tickCount } from '../plan/steps.ts';
import type { ContinuumStudy } from '../schema.ts';
import { ringResolution } from './resolution.ts';
import type { RingSetup } from './ring.ts';
import { ringReadings, RingSolver } from './solver.ts';

/** In cells, where the ring is most stretched. Closer markers change nothing, and Fang's 1.5 leak half as much again. */
const MARKER_SPACING = 1;
/** At the usual accuracy. The error falls with an order between one and two. */
const [CELLS_A_RADIUS, LIKELY_ORDER] = [20, 1.5];
/** A step, in η_s h over the largest tension. The shortest wave on the ring decays in five or more of these. */
const STABLE_STEP = 2;
const SECONDS_A_MARKER = 4e-6;
const FEWEST_TICKS = 2000;

function requireRingKeys({ grid, method, mesh, start, fluid }: ContinuumStudy): void {
  const unused = {
    'grid.levels': (grid.levels ?? 1) > 1 || undefined,
    'grid.finestSize': grid.finestSize,
    'method.markers': method.markers,
    'method.tetherStiffness': method.tetherStiffness,
    'method.constraints': method.constraints,
    'mesh.elements': mesh.elements,
    start,
  };
  for (const [key, value] of Object.entries(unused))
    if (value !== undefined)
      refuse(key, 'has no part in an elastic ring, whose markers move freely across one grid. Remove this key.');
  if (method.discretisation === 'mesh')
    refuse('method.discretisation', 'cannot be "mesh" for an elastic ring, which moves. Use "grid".');
  if (method.kernel === 'mls')
    refuse('method.kernel', 'cannot be one-sided for a ring, which has fluid on both sides. Use "four-point".');
  if (magnitude('viscosity', fluid.solventViscosity) === 0)
    refuse(
      'fluid.solventViscosity',
      'cannot be zero on the grid. Use a small one, such as a hundredth of the whole viscosity.',
    );
}

/** Of a slightly elliptical ring in unbounded creeping flow, at the viscosity of rest. */
const viscousTime = (fluid: Fluid, stiffness: number): number => (2 * zeroShearViscosity(fluid)) / stiffness;

function sceneOf({ domain, stepping }: FlowSetup, { markers }: RingSetup, scale: Scale): Scene {
  const [spacing, [side]] = [scale.toStudy('length', 1), domain.cells];
  const bonds = Array.from({ length: markers }, (_, n): [number, number] => [n, (n + 1) % markers]);
  return {
    size: [side * spacing, side * spacing, spacing],
    lengthUnit: scale.unit('length'),
    periodic: [true, true, true],
    planar: true,
    cells: [side, side, 1],
    chains: { count: 1, beads: markers, beadRadius: 0.35 * spacing, bonds },
    shapes: [],
    fields: describeFields(false, stepping.fluid, scale),
    fieldsAveraged: false,
  };
}

export function planRing(study: ContinuumStudy, geometry: RingGeometry, machine: Machine): Plan {
  requireRingKeys(study);
  const { method, output, grid } = study;
  const time =
    study.time ?? refuse('time', 'is missing, and a ring needs time to relax. Add "time": { "duration": … }.');
  const plain = studyScale(study.units);
  const demands = ringDemands(
    geometry,
    CELLS_A_RADIUS * (USUAL_ACCURACY / (study.accuracy ?? USUAL_ACCURACY)) ** (1 / LIKELY_ORDER),
  );
  const asked = grid.spacing === undefined ? automaticSpacing(demands) : magnitude('length', grid.spacing);
  const { spacing, cells, warnings } = divideBox(demands, asked, plain);
  requireFields([cells], study.fluid.modes.length, machine);
  const scale = new Scale(plain.units, magnitude('viscosity', study.fluid.solventViscosity) * spacing, spacing);
  const fluid: Fluid = { ...fluidOf(study.fluid, scale.toSolver), solventViscosity: 1 };

  const { kernel = 'four-point', markerSpacing = MARKER_SPACING } = method;
  requireMarkerSpacing(markerSpacing);
  const semiAxes = semiAxesOf(geometry, scale.toSolver);
  const longer = Math.max(...semiAxes);
  const ring: RingSetup = {
    semiAxes,
    stiffness: scale.toSolver('forcePerLength', geometry.tension) / scale.toSolver('length', geometry.radius),
    markers: 4 * Math.round((Math.PI * longer) / markerSpacing / 2),
    delta: deltas[kernel],
  };
  const density = scale.toSolver('density', study.fluid.density ?? 0);
  const domain = ringDomain(cells, ring, fluid, density);
  const duration = scale.toSolver('time', time.duration);
  const longest = time.maxStep === undefined ? Infinity : scale.toSolver('time', time.maxStep);
  const setup: FlowSetup = {
    domain,
    markers: { delta: ring.delta, positions: [], inset: { flat: 0, onSphere: 0, onCylinder: 0 }, stiffness: Infinity },
    sharp: true,
    stepping: {
      fluid,
      density,
      tolerance: method.stepTolerance,
      largestStep: Math.min(longest, duration / 20, STABLE_STEP / (ring.stiffness * longer)),
      period: Infinity,
    },
    solving: {
      method: 'mobility',
      tolerance: method.solverTolerance,
      speed: domain.speed,
      mostIterations: method.maxIterations,
      mostDirect: 0,
      firstFree: 0,
    },
  };
  const { schedule, choices } = planSampling({ time, output }, scale, undefined, {
    ticks: Math.max(FEWEST_TICKS, tickCount(setup, duration)),
    frameBytes: frameBytes(setup),
  });
  if (grid.spacing === undefined) choices['grid.spacing'] = plain.figure('Grid spacing', 'length', asked);
  if (!method.kernel) choices['method.kernel'] = { label: 'Kernel', value: kernel, unit: '' };
  if (!method.markerSpacing) choices['method.markerSpacing'] = plain.figure('Marker spacing', 'number', markerSpacing);

  const taken = likelySteps(setup, duration, schedule);
  const estimate = estimateCost(setup, schedule, taken, machine);
  const regime = describeRegime(setup, scale);
  return {
    schedule,
    estimate: { ...estimate, ...timeOfAll([estimate, { seconds: taken * ring.markers * SECONDS_A_MARKER }]) },
    warnings: [...warnings, ...regime.warnings],
    figures: {
      ...regime.figures,
      markers: scale.figure('Markers', 'number', ring.markers),
      laplacePressure: scale.figure('Pressure jump at rest', 'stress', ring.stiffness, 'The tension over the radius.'),
      viscousTime: scale.figure(
        'Viscous time',
        'time',
        viscousTime(fluid, ring.stiffness),
        '2ηR/T, in which a slightly elliptical ring relaxes by e in an unbounded Newtonian creeping flow.',
      ),
    },
    choices,
    accuracy: planAccuracy(study, grid.spacing !== undefined, choices),
    resolution: ringResolution(demands, spacing, ring, scale),
    scene: sceneOf(setup, ring, scale),
    observables: observablesOf(ringReadings(ring, setup), scale),
    stochastic: false,
    createSolver: (kernels) => new RingSolver(ring, setup, schedule, scale, kernels),
  };
}
