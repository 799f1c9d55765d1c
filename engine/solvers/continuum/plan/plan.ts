import { throatFigures } from '../../../physics/geometry/device/drawn.ts';
import { wallsAcross } from '../../../physics/geometry/shapes/wall.ts';
import { planAccuracy, USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { StudyFiles } from '../../../study/files.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { observablesOf } from '../../../study/readings.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import { type Scale, studyScale } from '../../../study/scale.ts';
import { timeless } from '../../../study/schedule.ts';
import { periodOf } from '../bead/drive.ts';
import { deviceBlueprint } from '../device/blueprint.ts';
import { deviceWarnings } from '../device/plan.ts';
import { pushOf } from '../disturbance.ts';
import type { FlowSetup } from '../flow.ts';
import { blueprintOf, type GriddedGeometry } from '../geometry/blueprints.ts';
import { paceOf, requireWithinRun } from '../geometry/drawn.ts';
import { describeFields } from '../observe/fields.ts';
import { readingsOf } from '../observe/readings.ts';
import { DEVELOPED_REVISION, ESTIMATE_REVISION } from '../revisions.ts';
import type { ContinuumStudy } from '../schema.ts';
import { ContinuumSolver } from '../solver.ts';
import { isFloating } from '../stokes/constraints.ts';
import { MOST_DIRECT } from '../stokes/mobility-factor.ts';
import { bandingWarnings } from '../results/banding.ts';
import { constraintCount, estimateCost, fittingSolver, frameBytes } from './cost.ts';
import { isSharp, markerChoices, onGrid } from './grid-study.ts';
import { layOut } from './lay-out.ts';
import { levelWarnings, outlinesOf, planLevels, requireRefinable } from './levels.ts';
import { placeMarkers } from './markers.ts';
import { outlineOf } from './outline.ts';
import { describeRegime } from './regime.ts';
import { resolutionOf } from './resolution.ts';
import { planSampling, requireSteady } from './sampling.ts';
import { likelySteps, tickCount } from './steps.ts';

/** More markers than this would only clog a picture, and the record of the run. */
const MOST_SHOWN_MARKERS = 20_000;
/** At this tolerance of the step. Their error goes as the square of their length. */
const IN_A_PERIOD = { steps: 64, tolerance: 0.005 };
const FEWEST_TICKS = 2000;

function sceneOf({ domain, boxes, markers, stepping }: FlowSetup, scale: Scale): Scene {
  const spacing = scale.toStudy('length', 1);
  const positions = markers.positions.length <= MOST_SHOWN_MARKERS && !domain.partner ? markers.positions.flat() : [];
  return {
    size: domain.cells.map((count) => count * spacing) as Vector,
    lengthUnit: scale.unit('length'),
    periodic: domain.periodic as Scene['periodic'],
    planar: domain.planar,
    cells: domain.cells.map((count) => count / (boxes?.at(-1)?.spacing ?? 1)) as Vector,
    levels: boxes && outlinesOf(boxes, spacing),
    chains: domain.partner &&
      domain.body && { count: 1, beads: 1, beadRadius: domain.body.radius * spacing, bonds: [] },
    shapes: [...domain.walledAxes.flatMap((axis) => wallsAcross(axis)), ...(domain.solid?.records(spacing) ?? [])],
    markers:
      positions.length > 0
        ? { positions: positions.map((place) => place * spacing), radius: 0.35 * spacing }
        : undefined,
    fields: describeFields(domain.body !== undefined, stepping.fluid, scale),
    fieldsAveraged: false,
  };
}

export function planFlow(
  given: ContinuumStudy,
  geometry: GriddedGeometry,
  machine: Machine,
  files = new StudyFiles(),
  numerics = DEVELOPED_REVISION,
): Plan & { setup: FlowSetup } {
  const study = onGrid(given);
  const { method, time, output } = study;
  if (magnitude('viscosity', study.fluid.solventViscosity) === 0) {
    refuse(
      'fluid.solventViscosity',
      'cannot be zero on the grid. Use a small one, such as a hundredth of the whole viscosity; or, in a planar flow, the mesh.',
    );
  }
  requireRefinable(study);
  const plain = studyScale(study.units);
  const blueprint =
    geometry.type === 'device' ? deviceBlueprint(study, geometry) : blueprintOf(geometry, study.units, files);
  const sharp = isSharp(numerics);
  const choices: Plan['choices'] = {};
  const isEarlier = numerics < ESTIMATE_REVISION;
  const accuracy = isEarlier ? undefined : planAccuracy(study, study.grid.spacing !== undefined, choices);
  const fitting = { demands: blueprint, geometry, levels: study.grid.levels };
  const { asked, scale, fluid, domain, passage, warnings } = layOut(
    study,
    fitting,
    machine,
    numerics,
    accuracy?.target,
  );
  const { drawn } = domain;
  if (drawn) requireWithinRun(drawn.device, time && scale.toSolver('time', time.duration));
  if (drawn) warnings.push(...deviceWarnings(drawn, accuracy?.target ?? 0));
  const drive = drawn ? paceOf(drawn.device) : domain.body?.drive;
  if (!time) requireSteady(study, drive);
  if (isFloating(domain) && study.fluid.density !== undefined)
    refuse('fluid.density', 'cannot be used in a two-dimensional inclined channel. Remove it, or give geometry.span.');
  if (study.grid.levels > 1 && fluid.inelastic.length > 0)
    refuse('grid.levels', 'is not for a fluid with an inelastic mode. Use 1.');
  const boxes = planLevels(study, domain, scale);

  const duration = time ? scale.toSolver('time', time.duration) : 1;
  const longest = time?.maxStep === undefined ? Infinity : scale.toSolver('time', time.maxStep);
  const stepsAPeriod = IN_A_PERIOD.steps * (isEarlier ? 1 : Math.sqrt(IN_A_PERIOD.tolerance / method.stepTolerance));
  const markers = placeMarkers(study, domain, scale);
  const setup: FlowSetup = {
    domain,
    boxes,
    markers,
    sharp,
    stepping: {
      fluid,
      density: scale.toSolver('density', study.fluid.density ?? 0),
      tolerance: method.stepTolerance,
      largestStep: Math.min(longest, duration / 20, periodOf(drive) / stepsAPeriod),
      period: periodOf(drive),
    },
    solving: {
      method: method.constraints ?? 'mobility',
      tolerance: method.solverTolerance,
      speed: domain.speed,
      mostIterations: method.maxIterations,
      mostDirect: MOST_DIRECT,
      firstFree: domain.body?.drive.prescribed === 'speed' ? 1 : 0,
    },
  };
  warnings.push(...levelWarnings(setup, time ? duration : 0));
  if (accuracy && geometry.type === 'channel') setup.channelLength = scale.toSolver('length', geometry.length);
  if (sharp && time) setup.push = pushOf(domain, setup.stepping, study.seed);
  const { schedule, choices: sampling } = time
    ? planSampling({ time, output }, scale, drive, {
        ticks: Math.max(FEWEST_TICKS, tickCount(setup, duration, passage)),
        frameBytes: frameBytes(setup),
      })
    : { schedule: timeless(1, output.frames ?? 1), choices: {} };
  Object.assign(choices, sampling);
  if (study.grid.spacing === undefined) choices['grid.spacing'] = plain.figure('Grid spacing', 'length', asked);
  if (domain.solid) Object.assign(choices, markerChoices(given));
  if (domain.solid && method.markerSpacing === undefined)
    choices['method.markerSpacing'] = plain.figure('Marker spacing', 'number', markers.spacing);

  if (method.constraints === undefined && constraintCount(setup) > 0) {
    setup.solving.method = fittingSolver(setup, machine);
    choices['method.constraints'] = { label: 'Constraint solver', value: setup.solving.method, unit: '' };
  }

  const outline = outlineOf(geometry, domain, scale);
  const aims = { target: accuracy?.target ?? USUAL_ACCURACY, estimated: accuracy !== undefined, isEarlier };
  const regime = describeRegime(setup, scale);
  if (drawn) Object.assign(regime.figures, throatFigures(drawn, scale));
  if (drive?.angularFrequency) regime.figures.period = scale.figure('Period', 'time', periodOf(drive), '2π/ω.');
  return {
    setup,
    schedule,
    estimate: estimateCost(setup, schedule, time ? likelySteps(setup, duration, schedule, passage) : 1, machine),
    warnings: [...warnings, ...regime.warnings, ...(domain.body ? [] : bandingWarnings(fluid, scale))],
    figures: regime.figures,
    choices,
    scene: sceneOf(setup, scale),
    observables: time ? observablesOf(readingsOf(setup), scale) : [],
    stochastic: false,
    accuracy,
    resolution: resolutionOf(given, fitting, setup, scale, { passage, sharpCorner: outline.sharpCorner }),
    createSolver: (kernels) => new ContinuumSolver(setup, outline, aims, schedule, scale, kernels),
  };
}
