/** How many replicas a run has, and how their variance is lowered: for the least time to the error that is asked. */
import { isPulled } from '../../../physics/polymer/chain-model.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import type { IntegratorName } from '../dynamics/integrators.ts';
import { stretchingOf } from '../flow/linear-flow.ts';
import type { Protocol } from '../flow/protocol.ts';
import type { Molecule } from '../molecule.ts';
import type { BrownianStudy } from '../schema.ts';
import type { Course } from '../setup.ts';
import type { Loading, Scales } from './scales.ts';

export const USUAL_REPLICAS = 256;
/** With fewer the error bars are themselves uncertain. A run that stops on its error bar would stop when that is too small. */
const FEWEST_REPLICAS = { usual: 16, toStopOn: 32 };
const MOST_REPLICAS = 8192;
const LANES = 8;
/** On two cores of the reference machine. A run that is shorter is not worth making cheaper. */
const SHORT_RUN_SECONDS = 600;

/** Up to these Wi a twin at rest is worth twice the work: against plain means, and against control variates. */
const WEAK_FLOW = { plain: 0.5, controlled: 0.1 };
/** With interactions a twin's path parts from its chain's, and leaves about the beads over this of the thermal variance. */
const PARTED_AT_BEADS = 1000;
/** From the first, rare collapses are most of what control variates leave, and a few replicas may see none. */
const STRETCH = { unravelling: 0.3, taut: 1 };
/** What control variates usually divide a variance by. */
const CONTROL_GAIN = { stress: 8, size: 4 };
/** In relaxation times. Each replica of a run with a target first settles for half as long, which is wasted. */
const WORTH_SETTLING = 24;
/** Over the replicas that should just meet a target, since the variance is known only roughly. */
const MARGIN = 1.5;

type Reduction = NonNullable<BrownianStudy['method']['varianceReduction']>;

export interface EnsembleRequest {
  molecule: Molecule;
  integrator: IntegratorName;
  protocol: Protocol;
  scales: Scales;
  loadings: Loading[];
  /** The time that is averaged. */
  window: number;
  target?: { result: string; error: number };
  /** Absent in the revisions that have the usual replicas whatever they cost. */
  accuracy?: number;
  /** Of one replica with no variance reduction, on two cores of the reference machine. */
  secondsEach: number;
}

const weissenbergOf = ({ loadings }: EnsembleRequest): number => loadings[loadings.length - 1].weissenberg;

/** The last flow's rate of stretching, times the relaxation time. Coils unravel at about ½. */
function stretchOf({ protocol, scales }: EnsembleRequest): number {
  const { flow } = protocol.last;
  return stretchingOf(flow.pattern.map((entry) => entry * protocol.rate(flow))) * scales.relaxationTime;
}

const leftByTwin = ({ molecule }: EnsembleRequest): number =>
  molecule.interactionRadius > 0 ? molecule.beads / PARTED_AT_BEADS : 0;

/** It outlasts a chain's memory, which a flow shortens as it does the period of tumbling. */
const blockOf = (request: EnsembleRequest): number =>
  (4 * request.scales.settlingTime) / (1 + weissenbergOf(request)) ** (2 / 3);

function obstacleTo(reduction: Reduction, { start }: BrownianStudy, request: EnsembleRequest): string | undefined {
  const { molecule, integrator, protocol, loadings } = request;
  if (reduction === 'on') {
    if (loadings.every(({ weissenberg }) => weissenberg === 0)) return 'needs a flow that strains the chains';
    if ((start && start.type !== 'equilibrium') || isPulled(molecule))
      return 'needs twins at equilibrium, so it cannot have another start or an external force';
  }
  if (reduction === 'control-variates') {
    if (integrator === 'kinetic' || integrator === 'metropolis')
      return `has no control variates with the ${integrator} integrator`;
    if (protocol.last.flow.frequency.value > 0) return 'has control variates only for a flow that ends steady';
  }
  return undefined;
}

function chooseReduction(study: BrownianStudy, request: EnsembleRequest, findings: Findings): Reduction {
  const { loadings, window, target, accuracy, secondsEach, scales } = request;
  const isLong = secondsEach * (study.replicas ?? USUAL_REPLICAS) > SHORT_RUN_SECONDS;
  const controls =
    accuracy !== undefined &&
    (target !== undefined || isLong) &&
    stretchOf(request) < STRETCH.unravelling &&
    window >= Math.min(2.5 * blockOf(request), 10 * scales.settlingTime) &&
    !obstacleTo('control-variates', study, request);
  const isWeak = loadings.every(({ weissenberg }) => weissenberg <= WEAK_FLOW[controls ? 'controlled' : 'plain']);
  const isOutdone = controls && 2 * leftByTwin(request) > 1 / CONTROL_GAIN.stress;
  const automatic =
    isWeak && !isOutdone && !obstacleTo('on', study, request) ? 'on' : controls ? 'control-variates' : 'off';
  const key = 'method.varianceReduction';
  const reduction = findings.option(key, 'Variance reduction', study.method.varianceReduction, automatic);
  const obstacle = obstacleTo(reduction, study, request);
  if (obstacle) refuse(key, `${obstacle}. Turn it off.`);
  return reduction;
}

/**
 * The relative variance of one replica's mean over a relaxation time, roughly: of the target, or else of the viscosity, or
 * at rest of the size. The thermal noise of a stress does not shrink with the flow, unless a twin takes it away.
 */
function varianceOf(request: EnsembleRequest, reduction: Reduction): number {
  if (stretchOf(request) >= STRETCH.taut) return 1 / 4;
  const weissenberg = weissenbergOf(request);
  const result = request.target?.result ?? (weissenberg > 0 ? 'viscosity' : 'extension');
  const kind = /iscosity|Coefficient|Modulus/.test(result) ? 'stress' : 'size';
  const ofShape = kind === 'size' ? Math.min(3, 0.5 + weissenberg) : 4 / Math.sqrt(1 + weissenberg);
  const thermal = kind === 'stress' ? (reduction === 'on' ? leftByTwin(request) : 1) / weissenberg ** 2 : 0;
  const ofNormalStress = result.endsWith('Coefficient') ? 3 : 1;
  return (ofNormalStress * (ofShape + thermal)) / (reduction === 'control-variates' ? CONTROL_GAIN[kind] : 1);
}

function automaticReplicas(request: EnsembleRequest, reduction: Reduction): number {
  const { scales, window, target, accuracy, secondsEach } = request;
  if (accuracy === undefined) return USUAL_REPLICAS;
  const times = varianceOf(request, reduction) / (target?.error ?? accuracy) ** 2;
  const needed = times / (1 + window / scales.settlingTime);
  const within = (count: number, fewest: number, most: number) =>
    Math.min(most, Math.max(fewest, LANES * Math.ceil(count / LANES)));
  if (target) {
    const wanted = Math.max(MARGIN * needed, Math.min(USUAL_REPLICAS, times / WORTH_SETTLING));
    return within(wanted, FEWEST_REPLICAS.toStopOn, MOST_REPLICAS);
  }
  return within(Math.max(needed, SHORT_RUN_SECONDS / secondsEach), FEWEST_REPLICAS.usual, USUAL_REPLICAS);
}

export function sizeEnsemble(
  study: BrownianStudy,
  request: EnsembleRequest,
  findings: Findings,
): Pick<Course, 'replicas' | 'varianceReduction' | 'controlBlock'> {
  const reduction = chooseReduction(study, request, findings);
  const automatic = automaticReplicas(request, reduction);
  const replicas = findings.setting('replicas', 'Replicas', 'number', study.replicas, automatic);
  if (replicas < FEWEST_REPLICAS.usual)
    findings.warn(
      'replicas',
      `are so few that the error bars are themselves uncertain. Use ${FEWEST_REPLICAS.usual} or more for results to quote.`,
    );
  return {
    replicas,
    varianceReduction: reduction === 'on',
    controlBlock: reduction === 'control-variates' ? blockOf(request) : undefined,
  };
}

/** The error of the relaxation time from a pilot with the usual replicas. */
const PILOT_ERROR = 0.015;

/** A pilot that would take long has about as many replicas as the run, and says what that leaves of Wi. */
export function affordablePilot(pilot: Course, seconds: number, ofRun: number, findings: Findings): Course {
  const affordable = LANES * Math.ceil((pilot.replicas * SHORT_RUN_SECONDS) / seconds / LANES);
  const replicas = Math.min(pilot.replicas, Math.max(FEWEST_REPLICAS.usual, affordable, ofRun));
  if (2 * replicas <= pilot.replicas) {
    const error = rounded(100 * PILOT_ERROR * Math.sqrt(pilot.replicas / replicas), 1);
    findings.warn(
      'flow.relaxationTime',
      `takes long to measure, so it is found only to about ${error}%. The flow's Wi or De is as uncertain, which no error bar includes. Give this time, a rate, or more replicas.`,
    );
  }
  return { ...pilot, replicas };
}
