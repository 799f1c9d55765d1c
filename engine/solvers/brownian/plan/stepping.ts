/** Which integrator runs, and at what step in each stage. */
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';
import type { IntegratorName } from '../dynamics/integrators.ts';
import type { Stage } from '../flow/protocol.ts';
import type { Molecule } from '../molecule.ts';
import type { DiluteStudy } from '../schema.ts';
import type { Loading } from './scales.ts';
import { stageOf, type TimedFlow } from './stages.ts';
import {
  effortOf,
  firstStep,
  interactingStep,
  largestAccurateStep,
  roundedDown,
  stabilityLimit,
  toleranceFor,
} from './time-step.ts';

/** A run takes at least this many steps, and a stage or a ramp a tenth as many. */
const FEWEST_STEPS = 100;
const FEWEST_IN_STAGE = 10;
/** In λ_H. It resolves the fastest mode of G(t). */
const SHORTEST_LAG = 0.25;
/** Modes of a long chain that are this much faster than its slowest add too little to the viscosity to be resolved. */
const LAGS_A_RELAXATION = 1000;
/** Over the automatic step. Far beyond it the error no longer follows its order. */
const TOO_LONG = { toTrust: 3, toEstimate: 10 };
const MOST_TOLERANCE = 100;
const MOST_SUBSTEPS = 1_000_000;
const MOST_STEPS = 1e12;

/** From this many beads the corrected step is considered unasked. It costs this many plain ones. */
const CORRECTED = { beads: 20, cost: 1.5 };

/** The plain step's bias grows as the root of the beads, so an equally good one would be that much shorter. */
function correctionPays(study: DiluteStudy, molecule: Molecule, loadings: Loading[], accuracy: number): boolean {
  const { time, method, sample } = study;
  const isLong = molecule.beads >= CORRECTED.beads && !(sample && !sample.beads);
  if (molecule.interactionRadius === 0 || method.mobilityEvery > 1 || !(isLong || time.targetError)) return false;
  const loading = loadings[loadings.length - 1];
  const shorter = Math.min(1, Math.sqrt(CORRECTED.beads / molecule.beads));
  const plain = Math.min(
    firstStep(molecule, 'semi-implicit', loading, accuracy),
    shorter * interactingStep(molecule, 'semi-implicit', accuracy),
  );
  return firstStep(molecule, 'corrected', loading, accuracy) > CORRECTED.cost * plain;
}

/** `accuracy` is absent in the revisions that never choose the corrected step. */
export function chooseIntegrator(
  study: DiluteStudy,
  molecule: Molecule,
  loadings: Loading[],
  accuracy: number | undefined,
  findings: Findings,
): IntegratorName {
  const { method } = study;
  const dashpots = molecule.internalViscosity > 0;
  const integrator = findings.option(
    'method.integrator',
    'Integrator',
    method.integrator,
    dashpots
      ? 'kinetic'
      : accuracy && correctionPays(study, molecule, loadings, accuracy)
        ? 'corrected'
        : 'semi-implicit',
  );
  if (dashpots && integrator !== 'kinetic') {
    refuse(
      'method.integrator',
      `"${integrator}" cannot take polymer.internalViscosity, whose mobility has a divergence. Use "kinetic", or leave it automatic.`,
    );
  }
  if (integrator === 'corrected' && molecule.interactionRadius === 0)
    refuse(
      'method.integrator',
      '"corrected" is for hydrodynamic interactions, and this chain has none. Use "semi-implicit".',
    );
  if (method.mobilityEvery > 1 && integrator !== 'semi-implicit' && integrator !== 'euler')
    refuse(
      'method.mobilityEvery',
      `must be 1 with the ${integrator} integrator, which needs a fresh mobility within each step.`,
    );
  if (method.mobilityEvery > 1 && molecule.interactionRadius === 0)
    refuse(
      'method.mobilityEvery',
      'has no meaning for a free-draining chain, whose mobility never changes. Remove it.',
    );
  return integrator;
}

type LoadedFlow = TimedFlow & { loading: Loading };

export interface StepRequest {
  molecule: Molecule;
  integrator: IntegratorName;
  flows: LoadedFlow[];
  /** The expected one. */
  relaxationTime: number;
  /** That of a stretched start. */
  startingTension: number;
  /** Absent in the revisions whose step takes no notice of it. */
  accuracy?: number;
  stepTolerance?: number;
  /** Whether the run will state the error of its step. */
  estimates: boolean;
  /** The steps in one step of the schedule. */
  together: number;
}

export function chooseTolerance(
  { time, method }: DiluteStudy,
  integrator: IntegratorName,
  accuracy: number,
  findings: Findings,
): number | undefined {
  if (time.step !== undefined && method.stepTolerance === undefined) return undefined;
  const automatic = Number(toleranceFor(accuracy, integrator).toPrecision(2));
  const tolerance = findings.setting(
    'method.stepTolerance',
    'Step tolerance',
    'number',
    method.stepTolerance,
    automatic,
  );
  if (tolerance > MOST_TOLERANCE || tolerance < 1 / MOST_SUBSTEPS)
    refuse('method.stepTolerance', `is far from its usual value of 1. Use 10⁻⁶ to ${MOST_TOLERANCE}.`);
  return tolerance;
}

export const stepFor = (
  { molecule, integrator, accuracy }: StepRequest,
  loading: Pick<Loading, 'rate' | 'tension'>,
): number =>
  accuracy ? firstStep(molecule, integrator, loading, accuracy) : largestAccurateStep(molecule, integrator, loading);

/** Of each stage. A step that cannot adapt must also do for the start, and for the flow that a ramp passes through. */
function accurateSteps(request: StepRequest): number[] {
  const { flows, startingTension, stepTolerance } = request;
  return flows.map(({ loading, ramp }, n) => {
    const before = n === 0 ? { rate: 0, tension: startingTension } : ramp > 0 ? flows[n - 1].loading : loading;
    return Math.min(stepFor(request, loading), stepTolerance ? Infinity : stepFor(request, before));
  });
}

/** Whether the stages last as long as they should, once they start and end on steps of the schedule. */
const keepsStages = (flows: TimedFlow[], stepTime: number, accuracy: number): boolean =>
  flows.slice(0, -1).every(({ start, end }) => {
    const taken = (Math.round(end / stepTime) - Math.round(start / stepTime)) * stepTime;
    return Math.abs(taken / (end - start) - 1) <= accuracy / 10 + 1e-4;
  });

/** Whether the schedule can go by pairs of steps. An automatic step is chosen so that it can. */
export function takesPairs({ time, method }: DiluteStudy, flows: TimedFlow[], accuracy: number, scale: Scale): boolean {
  if (time.step === undefined) return true;
  const pair = 2 * method.mobilityEvery * scale.toSolver('time', time.step);
  return flows[flows.length - 1].end / pair >= FEWEST_STEPS / 2 && keepsStages(flows, pair, 1.001 * accuracy);
}

/** A step of the schedule, round if it can be, on which every stage starts: a brief one then needs only sub-steps. */
function fittingStep(
  { flows, together, integrator, relaxationTime, accuracy = USUAL_ACCURACY }: StepRequest,
  accurate: number,
  scale: Scale,
): number {
  const { flow, start, end: total } = flows[flows.length - 1];
  const lag = integrator === 'corrected' ? relaxationTime / LAGS_A_RELAXATION : 0;
  const correlated = flow.type === 'rest' ? Math.max(accurate, SHORTEST_LAG, lag) : Infinity;
  const longest = Math.min(together * accurate, correlated, total / FEWEST_STEPS);
  const fits = (step: number) => keepsStages(flows, step, accuracy) && step <= (total - start) / FEWEST_IN_STAGE;
  const round = scale.toSolver('time', roundedDown(scale.toStudy('time', longest)));
  if (fits(round)) return round;
  const briefest = Math.min(...flows.map((each) => each.end - each.start));
  let parts = Math.ceil(briefest / longest);
  while (!fits(briefest / parts)) parts++;
  return briefest / parts;
}

function automaticStep(request: StepRequest, accurate: number, mobilityEvery: number, scale: Scale): number {
  const { flows, together } = request;
  if (request.stepTolerance) {
    const held = together / mobilityEvery;
    return fittingStep({ ...request, together: held }, accurate * mobilityEvery, scale) / together;
  }
  const shortest = Math.min(
    ...flows.map(({ start, end, ramp }) => 10 * (ramp || end - start)),
    flows[flows.length - 1].end,
  );
  const longest = Math.min(accurate, shortest / (FEWEST_STEPS * mobilityEvery));
  return scale.toSolver('time', roundedDown(scale.toStudy('time', longest)));
}

export function planStages(
  { time, method }: DiluteStudy,
  request: StepRequest,
  findings: Findings,
): { stages: Stage[]; stepTime: number } {
  const { scale } = findings;
  const { molecule, integrator, flows, accuracy, stepTolerance, together } = request;
  const accurate = accurateSteps(request);
  const usual = accurateSteps({ ...request, accuracy: accuracy && USUAL_ACCURACY });
  if (!(flows[flows.length - 1].end / Math.min(...accurate) < MOST_STEPS) && time.step === undefined) {
    refuse(
      'time.duration',
      'needs over 10¹² steps that are short enough for these forces and this flow. Shorten it, weaken the flow, or soften the forces.',
    );
  }
  const automatic = automaticStep(request, Math.max(...accurate), method.mobilityEvery, scale);
  const step = findings.setting('time.step', 'Time step', 'time', time.step, automatic);
  const stepTime = step * together;

  const stages = flows.map((flow, n) => {
    const brief = stepTolerance ? (flow.end - flow.start) / (FEWEST_IN_STAGE * together) : Infinity;
    const wanted = Math.min(MOST_SUBSTEPS, Math.ceil(automatic / Math.min(accurate[n], brief) - 1e-9));
    const label = `Sub-steps of stage ${n + 1}`;
    const substeps = flow.path
      ? findings.setting(`${flow.path}.substeps`, label, 'number', flow.substeps, Math.max(1, wanted))
      : 1;
    checkStep(step / substeps, usual[n], request, findings);
    const effort = effortOf(molecule, integrator, flow.loading.tension, step / substeps);
    return stageOf(flow, stepTime, { substeps, effort }, scale);
  });
  return { stages, stepTime };
}

function checkStep(
  step: number,
  accurate: number,
  { molecule, integrator, estimates }: StepRequest,
  findings: Findings,
): void {
  const explicit = integrator === 'euler' || (integrator === 'kinetic' && molecule.internalViscosity === 0);
  const remedy = `Use ${findings.scale.text('time', accurate, 2)} or less`;
  if (explicit && step >= stabilityLimit(molecule))
    refuse('time.step', `makes the ${integrator} integrator unstable. ${remedy}.`);
  if (
    step <= TOO_LONG[estimates ? 'toEstimate' : 'toTrust'] * accurate ||
    findings.warnings.some(({ path }) => path === 'time.step')
  )
    return;
  const harm =
    integrator === 'metropolis' ? 'Equilibrium stays exact, but the dynamics will be off' : 'The results may be biased';
  findings.warn(
    'time.step',
    `is long for these forces and this flow. ${harm}. ${remedy}${estimates ? '' : ', or give an accuracy to see by how much'}.`,
  );
}
