import { fluidOf, longestRelaxation } from '../../../../physics/constitutive/fluid.ts';
import { throatFigures } from '../../../../physics/geometry/device/drawn.ts';
import { depthWarnings } from '../../../../physics/geometry/device/warnings.ts';
import { planAccuracy } from '../../../../study/accuracy.ts';
import type { Plan, Stage } from '../../../../study/contract.ts';
import type { StudyFiles } from '../../../../study/files.ts';
import { timeOf } from '../../../../study/forecast.ts';
import type { Machine } from '../../../../study/machine.ts';
import { refuse } from '../../../../study/problem.ts';
import { magnitude } from '../../../../study/quantity.ts';
import { observablesOf } from '../../../../study/readings.ts';
import type { Figure } from '../../../../study/run-record.ts';
import { studyScale } from '../../../../study/scale.ts';
import { sampleCount, timeless } from '../../../../study/schedule.ts';
import { driveOf, periodOf } from '../../bead/drive.ts';
import { paceOf, requireWithinRun } from '../../geometry/drawn.ts';
import { describeFlow } from '../../plan/regime.ts';
import { planSampling, requireTimeless } from '../../plan/sampling.ts';
import { bandingWarnings } from '../../results/banding.ts';
import { mainOfDrawn, mainResults } from '../../results/main.ts';
import { SHEDDING } from '../../results/shedding.ts';
import { DEVELOPED_REVISION, ESTIMATE_REVISION } from '../../revisions.ts';
import type { ContinuumStudy } from '../../schema.ts';
import { deviceLayout } from '../device/layout.ts';
import { readingsOf } from '../observe/readings.ts';
import type { FlowProblem } from '../problem.ts';
import type { MeshSetup } from '../setup.ts';
import { readStart } from '../start-file.ts';
import { SteadySolver } from '../steady/solver.ts';
import { TransientSolver } from '../transient/solver.ts';
import { Costs } from './cost.ts';
import { coarsestOf, scaledMesh, usualElements } from './elements.ts';
import { MeshForecast } from './forecast.ts';
import { type MeshedGeometry, outlineOf } from './outlines.ts';
import { scaleOf, sceneOf } from './scene.ts';

const USUAL_ACCURACY = 0.002;
/** The forecast of the longest level that is run unasked, beyond the three that an estimate needs. */
const MOST_SECONDS = { steady: 30, inTime: 150 };
/** Of the accuracy: the error that one step may have on the first level. */
const STEP_SHARE = 0.1;
const STARTING_STEPS = 150;
const FRAME_SECONDS = 0.03;
const FRAME_BYTES = { point: 49, element: 140 };

/**
 * A disturbance that is still small does not show in the error of a step, and long implicit steps would damp it. So where
 * one could grow, steps stay short against the time in which the flow passes the geometry.
 */
function watchfulStepOf({ fluid, density }: FlowProblem, { type }: MeshedGeometry): number {
  if (type === 'bead' || type === 'channel') return Infinity;
  return density > SHEDDING.reynolds / 2 ? 0.3 : longestRelaxation(fluid) > 0.3 ? 0.6 : Infinity;
}

function requireRoom(costs: Costs, elements: number, { mesh, fluid, geometry }: ContinuumStudy): void {
  const lack = costs.lack(elements);
  if (!lack) return;
  if (mesh.elements !== undefined) refuse('mesh.elements', `is too many. ${lack} Use fewer.`);
  if (fluid.modes.length > 1)
    refuse('fluid.modes', `are too many for the mesh. ${lack} Use fewer, or a smaller mesh.elements.`);
  if (geometry.type === 'device')
    refuse(
      'geometry.outline',
      `has too many holes, corners or narrow passages for the mesh. ${lack} Draw a part of it, with symmetry edges or a periodic pair.`,
    );
  refuse('geometry.length', `is too many gaps long for the mesh. ${lack} Shorten it, or give a smaller mesh.elements.`);
}

function layoutOf(study: ContinuumStudy, geometry: MeshedGeometry, numerics: number) {
  if (geometry.type === 'device') return deviceLayout(study, geometry);
  const scale = scaleOf(study, geometry);
  const outline = outlineOf(geometry, scale.toSolver, numerics);
  return { scale, outline, scene: sceneOf(study, geometry, outline, scale) };
}

export function planMesh(
  study: ContinuumStudy,
  geometry: MeshedGeometry,
  machine: Machine,
  files: StudyFiles,
  numerics = DEVELOPED_REVISION,
): Plan & { setup: MeshSetup } {
  const { time, output, method, mesh } = study;
  const plain = studyScale(study.units);
  const { scale, outline, scene } = layoutOf(study, geometry, numerics);
  const { drawn } = outline;
  const drive = geometry.type === 'bead' ? { ...driveOf(geometry, scale.toSolver), amplitude: 1 } : undefined;
  const problem: FlowProblem = {
    curves: outline.curves,
    inflow: outline.inflow,
    ports: outline.ports,
    walls: outline.walls,
    pressureGradient: outline.pressureGradient,
    axisymmetric: drive !== undefined || drawn?.device.axisymmetric === true,
    fluid: fluidOf(study.fluid, scale.toSolver),
    density: scale.toSolver('density', study.fluid.density ?? 0),
    bead: drive?.prescribed,
  };
  if (!time) requireTimeless(study, drive);

  if (drawn) requireWithinRun(drawn.device, time && scale.toSolver('time', time.duration));
  const pulse = drawn ? paceOf(drawn.device) : drive;
  const canShed =
    (geometry.type === 'cylinder' || Boolean(drawn?.device.holes.length)) && problem.density > SHEDDING.reynolds;
  const frameBytes = FRAME_BYTES.point * (scene.cells ?? []).reduce((product, count) => product * count, 1);
  const { schedule, choices } = time
    ? planSampling(
        { time, output },
        plain,
        geometry.type === 'bead'
          ? driveOf(geometry, magnitude)
          : pulse && { ...pulse, angularFrequency: scale.toStudy('angularFrequency', pulse.angularFrequency) },
        {
          ticks: 1000,
          frameBytes,
          sheddingPeriod: canShed ? scale.toStudy('time', SHEDDING.period) : undefined,
        },
      )
    : { schedule: timeless(1, output.frames ?? 1), choices: {} as Record<string, Figure> };
  const isEarlier = numerics < ESTIMATE_REVISION;
  const accuracy = planAccuracy(study, mesh.elements !== undefined, choices, USUAL_ACCURACY);
  if (isEarlier) delete choices.refine;
  // A convergence study has levels of its own, and each goes straight to its elements.
  const estimated = accuracy !== undefined && !study.convergence;
  const [target, refines] = [accuracy?.target ?? USUAL_ACCURACY, estimated && accuracy.refines];

  const duration = time ? scale.toSolver('time', time.duration) : 0;
  const longestStep = time?.maxStep === undefined ? Infinity : scale.toSolver('time', time.maxStep);
  const watchfulStep = watchfulStepOf(problem, geometry);
  const pace = Math.min(longestStep, periodOf(pulse) / 60, watchfulStep / 3);
  const steps = time && STARTING_STEPS + Math.max(sampleCount(schedule), duration / pace);
  const costs = new Costs(problem, machine, steps);
  const usual = usualElements(outline);
  const coarsest = coarsestOf(usual, mesh.elements, estimated, costs.capacity);
  const finest = mesh.elements ?? 4 * coarsest;
  requireRoom(costs, finest, study);

  const setup: MeshSetup = {
    problem,
    outline,
    scale,
    scene,
    drive,
    start: study.start && readStart(study.start.file, files, { outline, problem, scale }),
    seed: study.seed,
    solverTolerance: method.solverTolerance,
    stepTolerance: Math.min(method.stepTolerance, STEP_SHARE * target),
    longestStep,
    watchfulStep,
    coarsest,
    asked: mesh.elements,
    target,
    estimated,
    paced: estimated || isEarlier ? coarsest : Math.min(usual, finest),
    isEarlier,
    finer(elements) {
      if (2 * elements < 1.01 * finest) return 2 * elements;
      if (mesh.elements !== undefined && !refines) return 'Raise mesh.elements, or remove it.';
      if (!refines) return 'Remove "refine": "off", or give mesh.elements.';
      return costs.objection(2 * elements, MOST_SECONDS[time ? 'inTime' : 'steady']) ?? 2 * elements;
    },
  };

  const frames = schedule.frames && schedule.frames + 1;
  const forecast = new MeshForecast(setup, costs, time && { schedule, duration, pace });
  const estimateOf = (elements: number, seconds: number): Plan['estimate'] => ({
    steps: Math.ceil(forecast.steps(elements)),
    ...(time && { stepsAre: 'likely' }),
    memoryBytes: costs.bytes(elements),
    diskBytes: frames * (frameBytes + FRAME_BYTES.element * elements) + 1000 * elements + 200 * sampleCount(schedule),
    ...timeOf({ mesh: seconds, script: FRAME_SECONDS * frames }),
  });
  const likely = forecast.lastElements(finest);
  const { whole, first } = forecast.run(likely);
  const typical = { speed: 1, length: 1, viscosity: 1, solventViscosity: problem.fluid.solventViscosity };
  const figures = describeFlow(problem, typical, scale);
  if (pulse?.angularFrequency) figures.period = scale.figure('Period', 'time', periodOf(pulse), '2π/ω.');
  if (drawn) Object.assign(figures, throatFigures(drawn, scale));
  const planOf = (stage?: Stage): Plan => ({
    schedule,
    estimate: stage
      ? estimateOf(stage.arrays.sides.length / 3, forecast.stage(stage.arrays.sides.length / 3))
      : { ...estimateOf(likely, whole), firstStageShare: first / whole },
    warnings: [...bandingWarnings(problem.fluid, scale), ...(drawn ? depthWarnings(drawn, 'geometry') : [])],
    figures,
    choices,
    scene,
    observables: time ? observablesOf(readingsOf(setup), scale) : [],
    stochastic: false,
    accuracy,
    resolution: {
      order: 2,
      main: drawn
        ? mainOfDrawn(drawn, problem.fluid, scale)
        : mainResults(scale, { ...typical, drive: isEarlier ? undefined : drive }),
      companions: [],
      scaled: (factor) => scaledMesh(study, setup, finest, factor),
    },
    stage: planOf,
    createSolver: ({ frontal }) =>
      time ? new TransientSolver(setup, schedule, frontal, stage) : new SteadySolver(setup, frontal, stage),
  });
  return { ...planOf(), setup };
}
