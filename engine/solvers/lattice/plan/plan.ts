import { outOfRange } from '../../../physics/polymer/model-range.ts';
import { planAccuracy } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { StudyFiles } from '../../../study/files.ts';
import { Findings } from '../../../study/findings.ts';
import type { Machine } from '../../../study/machine.ts';
import { observablesOf } from '../../../study/readings.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import { Scale } from '../../../study/scale.ts';
import { planSchedule } from '../../../study/schedule.ts';
import { type FluidSetup, NUMERICS } from '../fluid.ts';
import { describeFields } from '../observe/fields.ts';
import { brownianKeys, type LatticeStudy } from '../schema.ts';
import type { LatticeSetup } from '../setup.ts';
import { LatticeSolver, SteadySolver } from '../solver.ts';
import { withSizedBox } from './box.ts';
import { estimateCost, frameBytes } from './cost.ts';
import { planCoupling } from './coupling.ts';
import { planDiffusion, quantitiesOf } from './measurements.ts';
import { chooseBaseFlow, planEquations } from './method.ts';
import { checkObstacles, checkPassage } from './obstacles.ts';
import { inUnitsOf } from './passage.ts';
import { givenPhysics, type Physics, physicsOf } from './physics.ts';
import { checkRegime } from './regime.ts';
import { planResolution } from './resolution.ts';
import { scalesOf } from './scales.ts';
import { describeShear } from './shear.ts';
import { Spacings } from './spacing.ts';
import { givenStart } from './start.ts';
import { isPlainFlow, isSteady, planSteadyFlow, steadyUnits } from './steady.ts';
import { chooseTimeStep } from './time-step.ts';

/** A steady flow is the same at every step of its schedule, whose step is therefore not the lattice's. */
const STEADY = { steps: 100, frames: 1 };

/** Fixes the lattice's cell, step and density in the study's units. */
function discretise(study: LatticeStudy, physics: Physics, spacings: Spacings, machine: Machine, numerics: number) {
  const scales = scalesOf(physics);
  const spacing = spacings.choose(scales, machine, numerics);
  const steady = isSteady(study, physics, numerics);
  const { step, density, hasBase } = chooseBaseFlow(study, physics, scales, { spacing, numerics }, (limiting) =>
    (steady ? steadyUnits : chooseTimeStep)(study, physics, limiting, spacing),
  );
  const findings = new Findings(new Scale(study.units, density * spacing ** 3, spacing, step));
  const cells = spacings.cellsAt(spacing) as Vector;
  findings.figures.cells = {
    label: 'Cells',
    value: cells.join(' × '),
    unit: '',
    help: 'The lattice along x, y and z. One cell does for an axis along which nothing varies.',
  };
  if (study.units === 'lattice') return { findings, cells, hasBase, clock: findings.scale };
  findings.setting('grid.spacing', 'Grid spacing', 'length', study.grid?.spacing, 1);
  const usualTick = steady ? findings.scale.toSolver('time', study.time.duration) / STEADY.steps : 1;
  const tick = findings.setting('time.step', 'Time step', 'time', study.time.step, usualTick);
  if (study.solvent?.density === undefined)
    findings.figure(
      'density',
      'Simulated density',
      'density',
      1,
      'A numerical parameter. The Reynolds and Schmidt numbers are those of this density.',
    );
  return { findings, cells, hasBase, clock: steady ? new Scale(study.units, 1, 1, tick * step) : findings.scale };
}

function fluidOf(study: LatticeStudy, physics: Physics, scale: Scale, numerics: number): FluidSetup {
  const { geometry, viscosity, temperature, chain } = physics;
  const bulk = study.solvent?.bulkViscosity;
  // With no solid to take it up, the force on the beads would speed the whole box up without end.
  const beadsPerCell =
    chain && !geometry.solids ? (physics.chains * chain.beads) / geometry.size.reduce((a, b) => a * b) : 0;
  return {
    numerics,
    geometry,
    viscosity,
    temperature,
    bulkViscosity: bulk === undefined ? undefined : scale.toSolver('viscosity', bulk),
    kineticRelaxation: study.method.kineticRelaxation,
    fluctuations: study.method.fluctuations,
    bodyForce: [physics.pressureGradient, 0, 0].map(
      (drive, axis) => drive - beadsPerCell * (chain?.externalForce[axis] ?? 0),
    ),
    locallyForced: chain !== undefined,
    seed: study.seed,
  };
}

function sceneOf({ geometry, chain, chains }: Physics, { scale, fluid, fieldsAveraged }: LatticeSetup): Scene {
  return {
    size: geometry.size,
    lengthUnit: scale.unit('length'),
    periodic: geometry.periodic,
    cells: fluid.geometry.cells,
    shapes: geometry.shapes.flatMap((shape) => shape.records()),
    fields: describeFields(scale),
    fieldsAveraged,
    chains: chain && { count: chains, beads: chain.beads, beadRadius: chain.beadRadius, bonds: chain.bonds },
  };
}

export function planLattice(
  asked: LatticeStudy,
  machine: Machine,
  files = new StudyFiles(),
  numerics = NUMERICS,
): Plan & { setup: LatticeSetup } {
  const { study, ...box } = withSizedBox(asked);
  const asGiven = givenPhysics(study, files, numerics);
  const spacings = new Spacings(study, asGiven, isPlainFlow(study, asGiven, numerics), numerics);
  const { findings, cells, hasBase, clock } = discretise(study, asGiven, spacings, machine, numerics);
  const { scale } = findings;
  const passage = asGiven.passage && inUnitsOf(scale.toStudy('length', 1), asGiven.passage);
  const physics = { ...physicsOf(study, files, scale.toSolver, cells), passage };
  const scales = scalesOf(physics);
  checkObstacles(physics, findings);
  checkPassage(physics, findings);
  const equations = planEquations(study, physics, { hasBase, numerics }, findings);
  if (physics.chain && study.polymer && physics.temperature > 0)
    findings.warnings.push(...outOfRange(physics.chain, study.polymer, true));
  describeShear(physics, scales, findings);
  checkRegime(study, physics, scales, findings, equations);
  for (const key of Object.keys(study.method).filter((each) => Object.hasOwn(brownianKeys, each)))
    findings.warn(`method.${key}`, 'is for Brownian dynamics, and has no effect on a lattice.');

  const fluid = { ...fluidOf(study, physics, scale, numerics), ...equations };
  const coupling = physics.chain && planCoupling(study, physics, physics.chain, fluid, scales, findings);
  const start = givenStart(study, files, coupling, physics.geometry, findings, numerics);
  const steady = hasBase ? undefined : planSteadyFlow(study, physics, scales, numerics);
  const isResult = steady?.use === 'result';
  const relaxing = coupling?.startsRelaxed ? 0 : scales.relaxationTime;
  const settling = isResult ? 0 : Math.max(relaxing, (2 * scales.viscousArea) / physics.viscosity);
  const { schedule, choices } = planSchedule(
    isResult ? { ...study, output: { ...study.output, frames: study.output.frames ?? STEADY.frames } } : study,
    clock,
    settling,
    frameBytes(physics.geometry, physics.chains * (physics.chain?.beads ?? 0)),
  );
  if (study.output.frames === undefined) choices['output.frames'] = scale.figure('Frames', 'number', schedule.frames);
  const fields = study.output.fields ?? (physics.temperature > 0 ? 'averaged' : 'instantaneous');
  if (!study.output.fields) choices['output.fields'] = { label: 'Fields', value: fields, unit: '' };
  if (schedule.averageFrom < settling && (coupling ?? study.flow ?? physics.temperature > 0)) {
    const key =
      study.time.averageFrom === undefined || 5 * settling > schedule.steps / 2 ? 'time.duration' : 'time.averageFrom';
    findings.warn(
      key,
      `averaging starts before the start-up has died away. Average from ${scale.text('time', 5 * settling, 2)} or later, and run well past that.`,
    );
  }

  const setup: LatticeSetup = {
    numerics,
    scale,
    schedule,
    fluid,
    chains: coupling && {
      ...coupling,
      start,
      diffusion: planDiffusion(study, physics, scales, schedule, findings, numerics),
    },
    flow: study.flow?.type,
    steady,
    fieldsAveraged: fields === 'averaged',
    observables: quantitiesOf(study, physics),
  };
  const isGiven = study.units === 'lattice' || study.grid?.spacing !== undefined || study.time.step !== undefined;
  const accuracy = planAccuracy(study, isGiven, choices);
  return {
    setup,
    accuracy,
    resolution: planResolution(study, physics, scales, setup, spacings),
    schedule: isResult ? { ...schedule, inTicks: true } : schedule,
    estimate: estimateCost(study, setup, machine),
    warnings: findings.warnings,
    figures: { ...findings.figures, ...box.figures },
    choices: { ...box.choices, ...findings.choices, ...choices },
    scene: sceneOf(asGiven, setup),
    observables: observablesOf(setup.observables, scale),
    stochastic: physics.temperature > 0,
    createSolver(kernels, sampled) {
      const observables = setup.observables.filter(({ name }) => sampled?.includes(name) ?? true);
      if (isResult) return new SteadySolver({ ...setup, observables }, steady, kernels);
      return new LatticeSolver({ ...setup, observables }, kernels);
    },
  };
}
