import { lagLadder } from '../../../numerics/statistics/displacements.ts';
import { volumeOf } from '../../../physics/mobility/periodic/box.ts';
import { contourLength } from '../../../physics/polymer/chain-model.ts';
import { filledBox } from '../../../physics/polymer/concentration.ts';
import { chooseLag, growingLag } from '../../../physics/polymer/diffusion.ts';
import { foreseeOwnImage, type Periods, spanInShear } from '../../../physics/polymer/own-image.ts';
import { roomFault } from '../../../physics/polymer/placement.ts';
import { planAccuracy } from '../../../study/accuracy.ts';
import type { Plan } from '../../../study/contract.ts';
import { StudyFiles } from '../../../study/files.ts';
import { Findings } from '../../../study/findings.ts';
import type { Machine } from '../../../study/machine.ts';
import { refuse } from '../../../study/problem.ts';
import { observablesOf } from '../../../study/readings.ts';
import type { Scene, Vector } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Schedule } from '../../../study/schedule.ts';
import { absolute, stretchingOf } from '../flow/linear-flow.ts';
import { Protocol } from '../flow/protocol.ts';
import { quantitiesOf } from '../observe/quantities.ts';
import { planPilot, scheduleOf } from '../plan/measurements.ts';
import { physicsOf } from '../plan/physics.ts';
import { describeFlow, describeMolecule } from '../plan/regime.ts';
import { loadingOf, type Scales, scalesOf } from '../plan/scales.ts';
import { stageOf, type TimedFlow, timedFlows } from '../plan/stages.ts';
import { givenStart } from '../plan/start.ts';
import { largestAccurateStep } from '../plan/time-step.ts';
import { ADAPTIVE_REVISION, ECONOMICAL_REVISION } from '../revisions.ts';
import type { BrownianStudy } from '../schema.ts';
import { estimateCost } from './cost.ts';
import { slowingOf } from './duration.ts';
import { planHydrodynamics } from './hydrodynamics.ts';
import { isControlled, refuseDiluteKeys } from './keys.ts';
import { resolutionOf } from './resolution.ts';
import type { Solution, SolutionSetup } from './setup.ts';
import { SolutionSolver } from './solver.ts';
import { planSteps } from './stepping.ts';

const MOST_BEADS = 5e6;
/** In l_H. In a larger box, rounding blurs the bonds. */
const LONGEST_SIDE = 1e8;
/** The Hencky strain at which a flow has carried chains that far apart. */
const MOST_STRAIN = 18;

function checkBox({ molecule, chains, box }: Solution, key: string, scale: Scale): void {
  const beads = chains * molecule.beads;
  if (beads > MOST_BEADS)
    refuse('domain.chains', `make ${beads} beads, and the limit is ${MOST_BEADS}. Use fewer or shorter chains.`);
  if (!(Math.max(...box) <= LONGEST_SIDE))
    refuse(key, `gives a box too large to compute in. Keep its sides under ${scale.text('length', LONGEST_SIDE)}.`);
  const least = Math.max(2 * (molecule.exclusion?.range ?? 0), molecule.bond.rmsLength / 10);
  if (Math.min(...box) < least)
    refuse(key, `gives a box too small for these beads. Make each side ${scale.text('length', least)} or more.`);
  const fault = roomFault(molecule, chains, volumeOf(box), false);
  if (fault) refuse(key === 'domain.size' ? 'domain.chains' : key, fault);
}

/** Chains that neither repel nor drag each other cannot feel their images. */
function planImages(
  { molecule, box, periodic }: Solution,
  { gyrationRadius }: Scales,
  weissenberg: number,
  key: string,
  findings: Findings,
): Periods | undefined {
  if (!periodic || !(molecule.exclusion || molecule.interactionRadius > 0)) return undefined;
  const span = spanInShear(gyrationRadius, weissenberg, contourLength(molecule));
  return foreseeOwnImage(findings, { key, lengths: [...box] }, gyrationRadius, span);
}

function checkFlows({ periodic, chains }: Solution, flows: TimedFlow[], relaxationTime: number): void {
  let strain = 0;
  for (const { flow, path = 'flow', start, end } of flows) {
    if (periodic && !['rest', 'shear', 'oscillatory-shear'].includes(flow.type))
      refuse(
        `${path}.type`,
        'cannot go on in a periodic box, which only shear maps onto itself. Use shear, or an unbounded domain.',
      );
    strain += (end - start) * stretchingOf(flow.pattern.map((entry) => entry * absolute(flow.rate, relaxationTime)));
    if (chains > 1 && strain > MOST_STRAIN) {
      refuse(
        'time.duration',
        `lets the flow carry the chains too far apart to compute, long after they have stopped feeling each other. Keep the strain under ${MOST_STRAIN}, or remove the domain.`,
      );
    }
  }
}

/** The lag is long enough for a chain to change its shape and its neighbours, and short enough for a small error. */
function planDiffusion(
  { output }: BrownianStudy,
  { steps, averageFrom }: Schedule,
  { last, stepTime }: Protocol,
  scales: Scales,
  findings: Findings,
  numerics: number,
): SolutionSetup['diffusion'] {
  const span = steps - averageFrom;
  const wanted = (numerics < ADAPTIVE_REVISION ? Math.min : growingLag)(scales.settlingTime / stepTime, span / 200);
  const interval = Math.max(1, Math.floor(wanted / 32));
  const ladder = lagLadder(interval, span);
  const usable = ladder.filter((lag) => ladder.includes(2 * lag));
  if (last.flow.pattern.some((entry, n) => entry !== 0 && n !== 1) || usable.length === 0) {
    if (output.diffusionLag !== undefined)
      refuse(
        'output.diffusionLag',
        'has no use: diffusion is measured at rest or in shear, over 16 steps or more. Remove it.',
      );
    return undefined;
  }
  return { interval, lag: chooseLag(findings, output.diffusionLag, usable, wanted, stepTime) };
}

function sceneOf({ scale, molecule, chains, view, periodic }: SolutionSetup): Scene {
  const { beads, bonds, beadRadius, bond } = molecule;
  return {
    size: view.map((side) => scale.toStudy('length', side)) as Vector,
    lengthUnit: scale.unit('length'),
    periodic: [periodic, periodic, periodic],
    ...(!periodic && { unbounded: true }),
    shapes: [],
    fields: [],
    fieldsAveraged: false,
    chains: {
      count: chains,
      beads,
      bonds,
      beadRadius: scale.toStudy('length', beadRadius || bond.rmsLength / 6),
      tensionUnit: scale.unit('force'),
    },
  };
}

export function planSolution(
  study: BrownianStudy,
  domain: NonNullable<BrownianStudy['domain']>,
  machine: Machine,
  files = new StudyFiles(),
  numerics = ECONOMICAL_REVISION,
): Plan & { setup: SolutionSetup } {
  refuseDiluteKeys(study);
  const { molecule, scale } = physicsOf(study);
  const findings = new Findings(scale);
  const lone = scalesOf(molecule);
  const filled = filledBox(domain, molecule, scale);
  const solution = { molecule, chains: domain.chains, box: filled.size, periodic: domain.type === 'periodic' };
  const boxKey = domain.size === undefined ? 'domain.concentration' : 'domain.size';
  checkBox(solution, boxKey, scale);
  const scales = { ...lone, settlingTime: slowingOf(molecule, filled.concentration) * lone.settlingTime };

  const givenTime = study.flow?.relaxationTime;
  const relaxationTime = givenTime === undefined ? scales.relaxationTime : scale.toSolver('time', givenTime);
  const flows = timedFlows(study, scale).map((timed) => ({
    ...timed,
    loading: loadingOf(timed.flow, molecule, scales, relaxationTime),
  }));
  checkFlows(solution, flows, relaxationTime);
  const { time, method } = study;
  const isGiven = [time.step, method.mobilityEvery, method.tolerance].some((key) => key !== undefined);
  const accuracy = numerics < ADAPTIVE_REVISION ? undefined : planAccuracy(study, isGiven, findings.choices);
  const target = accuracy?.target;
  const pace = planSteps(study, solution, scales, { flows, target, numerics }, findings);
  const needs = { ...pace, sheared: flows.some(({ flow }) => flow.type !== 'rest'), target, numerics };
  const { hydrodynamics, mobilityEvery } = planHydrodynamics(study, solution, needs, machine, findings);
  const { step } = pace;
  const stages = flows.map((flow) =>
    stageOf(flow, step * mobilityEvery, { substeps: flow.substeps ?? 1, effort: 1 }, scale),
  );
  const protocol = new Protocol(stages, step * mobilityEvery, relaxationTime);
  const schedule = scheduleOf(
    study,
    protocol,
    scales,
    { atEquilibrium: false, shownBeads: domain.chains * molecule.beads },
    findings,
  );
  describeMolecule(study, molecule, scales, findings);
  describeFlow(molecule, protocol, scales, givenTime !== undefined, findings);

  const measuresTime =
    givenTime === undefined && flows.some(({ flow }) => flow.rate.relative || flow.frequency.relative);
  const margin = solution.periodic
    ? 0
    : Math.max(5 * scales.gyrationRadius, ...flows.map(({ loading }) => loading.extension));
  const setup: SolutionSetup = {
    ...solution,
    numerics,
    scale,
    schedule,
    seed: study.seed,
    start: givenStart(study, molecule, files, findings, {
      numerics,
      periods: solution.periodic ? solution.box : undefined,
    })?.positions,
    hydrodynamics,
    metropolis: method.integrator === 'metropolis',
    stages,
    step,
    mobilityEvery,
    relaxationTime,
    pilot: measuresTime
      ? {
          molecule,
          seed: study.seed,
          integrator: 'semi-implicit',
          mobilityEvery: 1,
          course: planPilot(lone, largestAccurateStep(molecule, 'semi-implicit', { rate: 0, tension: 0 })),
        }
      : undefined,
    diffusion: planDiffusion(study, schedule, protocol, scales, findings, numerics),
    controlled: isControlled(study, molecule, numerics),
    periods: planImages(
      solution,
      lone,
      flows[flows.length - 1].loading.weissenberg,
      domain.size === undefined ? 'domain.chains' : boxKey,
      findings,
    ),
    view: filled.size.map((side) => side + margin) as Vector,
  };
  return {
    setup,
    schedule,
    estimate: estimateCost(setup, machine),
    warnings: findings.warnings,
    figures: { ...filled.figures, ...findings.figures },
    choices: { ...filled.choices, ...findings.choices },
    scene: sceneOf(setup),
    observables: observablesOf(quantitiesOf(molecule, protocol), scale),
    stochastic: true,
    accuracy,
    resolution: resolutionOf(study, setup),
    createSolver: (kernels) => new SolutionSolver(setup, kernels),
  };
}
