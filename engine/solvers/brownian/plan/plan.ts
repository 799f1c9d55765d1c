import { backboneOf, isPulled } from '../../../physics/polymer/chain-model.ts';
import { planAccuracy, USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { StudyFiles } from '../../../study/files.ts';
import { Findings } from '../../../study/findings.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import { isImplicit } from '../dynamics/integrators.ts';
import { Protocol } from '../flow/protocol.ts';
import { ADAPTIVE_REVISION, ECONOMICAL_REVISION } from '../revisions.ts';
import type { BrownianStudy, DiluteStudy } from '../schema.ts';
import { type BrownianSetup, type Course, stepsTogether } from '../setup.ts';
import { BrownianSolver } from '../solver.ts';
import { companionReplicas, estimateCost, referenceSeconds, stepsAtOnce } from './cost.ts';
import { affordablePilot, sizeEnsemble, USUAL_REPLICAS } from './ensemble-size.ts';
import { planLags, planPilot, planTarget, scheduleOf } from './measurements.ts';
import { chooseNoise } from './noise.ts';
import { physicsOf } from './physics.ts';
import { describeFlow, describeMolecule } from './regime.ts';
import { companionFactor, resolutionOf } from './resolution.ts';
import { loadingOf, type Scales, scalesOf } from './scales.ts';
import { timedFlows } from './stages.ts';
import { givenStart, stretchedBondOf } from './start.ts';
import { chooseIntegrator, chooseTolerance, planStages, stepFor, takesPairs } from './stepping.ts';

/** From this many beads the fast modes' noise swamps the tail of G(t), unless the stress is averaged over blocks. */
const MANY_MODES = 20;

function withDiluteDefaults(study: BrownianStudy, findings: Findings): DiluteStudy {
  const { method, output } = study;
  const count = (key: string, label: string, given: number | undefined, usual: number) =>
    findings.setting(key, label, 'number', given, usual);
  return {
    ...study,
    method: { ...method, mobilityEvery: count('method.mobilityEvery', 'Steps per mobility', method.mobilityEvery, 1) },
    output: {
      ...output,
      traces: count('output.traces', 'Traces', output.traces, 8),
      shownChains: count('output.shownChains', 'Chains in a frame', output.shownChains, 3),
    },
  };
}

/** A box round the largest shape that is expected, longest along the axes that the flows drive. */
function boxOf(protocol: Protocol, scales: Scales, extension: number): Vector {
  const driven = protocol.usedEntries().flatMap((entry) => {
    const squeezed = entry % 4 === 0 && protocol.stages.every(({ flow }) => flow.pattern[entry] * flow.rate.value <= 0);
    return squeezed ? [] : [Math.floor(entry / 3)];
  });
  const long = Math.max(5 * scales.gyrationRadius, 1.05 * extension);
  return [0, 1, 2].map((axis) =>
    axis === 0 || driven.includes(axis) ? long : Math.max(5 * scales.gyrationRadius, long / 4),
  ) as Vector;
}

function sceneOf({ scale, molecule, shown }: Pick<BrownianSetup, 'scale' | 'molecule' | 'shown'>): Scene {
  const { beads, bonds, beadRadius, bond } = molecule;
  return {
    size: shown.centre.map((half) => scale.toStudy('length', 2 * half)) as Vector,
    lengthUnit: scale.unit('length'),
    periodic: [false, false, false],
    unbounded: true,
    shapes: [],
    fields: [],
    fieldsAveraged: false,
    chains: {
      count: shown.chains,
      beads,
      bonds,
      // Free-draining beads may have no size, and are then drawn with one.
      beadRadius: scale.toStudy('length', beadRadius || bond.rmsLength / 6),
      tensionUnit: scale.unit('force'),
    },
  };
}

export function planBrownian(
  asked: BrownianStudy,
  machine: Machine,
  files = new StudyFiles(),
  numerics = ECONOMICAL_REVISION,
): Plan & { setup: BrownianSetup } {
  const { molecule, scale } = physicsOf(asked);
  const findings = new Findings(scale);
  const study = withDiluteDefaults(asked, findings);
  const { method, output } = study;
  const scales = scalesOf(molecule);
  const givenTime = study.flow?.relaxationTime;
  const relaxationTime = givenTime === undefined ? scales.relaxationTime : scale.toSolver('time', givenTime);
  const flows = timedFlows(study, scale).map((timed) => ({
    ...timed,
    loading: loadingOf(timed.flow, molecule, scales, relaxationTime),
  }));
  const loadings = flows.map(({ loading }) => loading);
  const stretchedBond = stretchedBondOf(study, molecule, findings);
  const given = givenStart(study, molecule, files, findings, { numerics });
  const startingBond = stretchedBond ?? given?.longestBond ?? 0;
  const startingTension = startingBond && Math.max(0, startingBond * molecule.spring.stiffness(startingBond ** 2));

  const isCurrent = numerics >= ADAPTIVE_REVISION;
  const accuracy = isCurrent ? planAccuracy(study, study.time.step !== undefined, findings.choices) : undefined;
  const target = isCurrent ? (accuracy?.target ?? USUAL_ACCURACY) : undefined;
  const aim = numerics >= ECONOMICAL_REVISION ? target : undefined;
  const integrator = chooseIntegrator(study, molecule, loadings, aim, findings);
  const stepTolerance = target && chooseTolerance(study, integrator, target, findings);
  const noiseTolerance = chooseNoise(study, molecule, integrator, loadings, aim, findings);
  const factor = companionFactor(study, accuracy !== undefined, takesPairs(study, flows, target ?? 0, scale));
  const stepping = {
    molecule,
    seed: study.seed,
    integrator,
    mobilityEvery: method.mobilityEvery,
    noiseTolerance,
    isEconomical: aim !== undefined,
    stepTolerance,
  };
  const together = stepsTogether({ ...stepping, companion: factor ? { factor } : undefined });
  const request = {
    ...stepping,
    flows,
    relaxationTime: scales.relaxationTime,
    startingTension,
    accuracy: target,
    together,
    estimates: factor !== undefined,
  };
  const { stages, stepTime } = planStages(study, request, findings);
  const protocol = new Protocol(stages, stepTime, relaxationTime);
  const atEquilibrium = !startingBond && !isPulled(molecule);
  const shownBeads = molecule.beads * output.shownChains;
  const schedule = scheduleOf(study, protocol, scales, { atEquilibrium, shownBeads }, findings);
  const { steps, averageFrom } = schedule;
  describeMolecule(study, molecule, scales, findings);
  describeFlow(molecule, protocol, scales, givenTime !== undefined, findings);

  const endsAtEquilibrium = protocol.last.flow.type === 'rest' && !isPulled(molecule);
  const unused = endsAtEquilibrium
    ? undefined
    : (['shortestLag', 'diffusionLag'] as const).find((key) => output[key] !== undefined);
  if (unused)
    refuse(`output.${unused}`, 'is for chains that end at equilibrium, with no flow and no external force. Remove it.');
  const measuresTime =
    givenTime === undefined && flows.some(({ flow }) => flow.rate.relative || flow.frequency.relative);
  const extension = Math.max(
    startingBond * backboneOf(molecule).length,
    ...loadings.map((loading) => loading.extension),
  );
  const stepCheck = method.stepCheck === 'half-step';
  const inBlocks = study.sample !== undefined || (aim !== undefined && molecule.beads >= MANY_MODES);
  const usual: Course = {
    replicas: USUAL_REPLICAS,
    stages,
    steps,
    stepTime,
    averageFrom,
    stretchedBond,
    givenChains: given?.positions,
    lags: endsAtEquilibrium
      ? planLags(study, schedule, stepTime, scales, { grow: isCurrent, inBlocks }, findings)
      : undefined,
    varianceReduction: false,
    distributions: isCurrent ? ['extension', 'endToEnd'] : ['extension'],
    keepsEarlyPeriods: isCurrent,
  };
  const stop = planTarget(study, molecule, protocol, averageFrom + (2 * scales.settlingTime) / stepTime, findings);
  const window = (steps - averageFrom) * stepTime;
  const secondsEach = referenceSeconds(stepping, usual, together) / USUAL_REPLICAS;
  const wanted = { molecule, integrator, protocol, scales, loadings, window, target: stop, accuracy: aim, secondsEach };
  const course = { ...usual, ...sizeEnsemble(study, wanted, findings) };
  const { replicas } = course;
  const pilot = measuresTime
    ? planPilot(scales, method.mobilityEvery * stepFor(request, { rate: 0, tension: 0 }))
    : undefined;
  const costed = {
    ...stepping,
    scale,
    schedule,
    course,
    coreInBonds: isCurrent && isImplicit(integrator),
    companion: factor
      ? { factor, replicas: stepCheck ? replicas : companionReplicas(stepping, course, schedule.sampleEvery, factor) }
      : undefined,
    stepCheck,
    estimates: accuracy !== undefined,
    pilot: pilot && aim ? affordablePilot(pilot, referenceSeconds(stepping, pilot), replicas, findings) : pilot,
    relaxationTime,
    target: stop,
    traces: Math.min(output.traces, replicas),
    shown: {
      chains: Math.min(output.shownChains, replicas),
      centre: boxOf(protocol, scales, extension).map((side) => side / 2),
    },
  };
  const setup = { ...costed, stepsAtOnce: stepsAtOnce(costed, machine) };
  return {
    setup,
    schedule,
    estimate: estimateCost(costed, machine),
    warnings: findings.warnings,
    figures: findings.figures,
    choices: findings.choices,
    scene: sceneOf(setup),
    observables: [],
    stochastic: true,
    accuracy,
    resolution: resolutionOf(setup, stepTime / together, loadings[loadings.length - 1]),
    createSolver: (kernels) => new BrownianSolver(setup, kernels),
  };
}
