/** The time step. */
import { exclusionCurvature } from '../../../physics/polymer/bond.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import type { Findings } from '../../../study/findings.ts';
import { refuse } from '../../../study/problem.ts';
import type { Molecule } from '../molecule.ts';
import type { Loading, Scales } from '../plan/scales.ts';
import type { TimedFlow } from '../plan/stages.ts';
import { roundedDown, stabilityLimit } from '../plan/time-step.ts';
import { ECONOMICAL_REVISION } from '../revisions.ts';
import type { BrownianStudy } from '../schema.ts';
import { isLong, MOST_SLACK, type Pace, soundHold } from './hold.ts';
import { COMPANION } from './resolution.ts';
import type { Solution } from './setup.ts';
import { largestStableStep, repulsionLimit, springLimit } from './softening.ts';

/** The most that the step may be: in λ_H, and times the rates of the slowest relaxation, of the flow and of bending. */
const LIMITS = { free: 0.1, slowest: 0.02, flow: 0.02, bending: 0.8 };
/** The forces are followed as they are in collisions of up to this many kT, and in all but the rarest stretches. */
const FOLLOWED = { energy: 8, rarity: 1e-4 };
const USUAL_REJECTED = 0.012;
const FEWEST_STEPS = 100;
const MOST_STEPS = 1e12;

type Load = Pick<Loading, 'rate' | 'tension'>;

/**
 * `slack` is the accuracy over the usual one. Rates are followed to first order. Steep forces are followed to second,
 * and leave no room for a longer step.
 */
function largestAccurateStep(molecule: Molecule, scales: Scales, { rate, tension }: Load, slack = 1): number {
  const { bond, exclusion, bending } = molecule;
  const repulsion = exclusion
    ? exclusionCurvature(exclusion, FOLLOWED.energy + (tension * exclusion.diameter) / 20)
    : 0;
  const ofRates = Math.min(LIMITS.free, LIMITS.slowest * scales.relaxationTime, LIMITS.flow / rate);
  const ofForces = Math.min(
    LIMITS.bending / bond.bendingCurvature(bending),
    springLimit(molecule) / (2 * bond.greatestCurvature(tension, FOLLOWED.rarity)),
    repulsionLimit(molecule) / repulsion,
  );
  return Math.min(slack * ofRates, Math.min(1, Math.sqrt(slack)) * ofForces);
}

/**
 * The share of steps that are rejected is the error in all that depends on time. For n beads the forces make it grow as
 * √(n Δt³). A mobility that varies makes it up to a √(n Δt)/2, for beads of radius a that often overlap.
 */
function largestMetropolisStep({ molecule, chains }: Solution, scales: Scales, load: Load, slack: number): number {
  const [beads, share] = [chains * molecule.beads, Math.min(1, slack)];
  return Math.min(
    largestAccurateStep(molecule, scales, load) * Math.cbrt(share ** 2 / beads),
    ((2 * share * USUAL_REJECTED) / molecule.interactionRadius) ** 2 / beads,
  );
}

/** Also to 8 times a power of ten, which divides round durations too. Steps with a mobility are too dear to halve for roundness. */
function finelyRoundedDown(value: number): number {
  const eight = Number(`8e${Math.floor(Math.log10(value))}`);
  return Math.max(roundedDown(value), eight <= value ? eight : 0);
}

/** `target` is the accuracy that an automatic step is to have. It then leaves room for a stable companion. */
export function planSteps(
  { time, method }: BrownianStudy,
  solution: Solution,
  scales: Scales,
  { flows, target, numerics }: { flows: (TimedFlow & { loading: Load })[]; target?: number; numerics: number },
  findings: Findings,
): Pace {
  const [{ scale }, { molecule }] = [findings, solution];
  const metropolis = method.integrator === 'metropolis';
  if (metropolis && (method.mobilityEvery ?? 1) > 1)
    refuse('method.mobilityEvery', 'would upset the balance of the Metropolis step. Remove it, or the integrator.');
  const [rate, tension] = (['rate', 'tension'] as const).map((key) =>
    Math.max(...flows.map(({ loading }) => loading[key])),
  );
  const total = flows[flows.length - 1].end;
  const longest = Math.min(total, ...flows.map(({ start, end, ramp }) => 10 * (ramp || end - start))) / FEWEST_STEPS;
  const [load, slack] = [{ rate, tension }, Math.min(MOST_SLACK, (target ?? USUAL_ACCURACY) / USUAL_ACCURACY)];
  const hold = metropolis ? Infinity : soundHold(molecule, rate);
  const stepWith = (each: number) =>
    metropolis
      ? largestMetropolisStep(solution, scales, load, each)
      : Math.min(largestAccurateStep(molecule, scales, load, each), each * hold);
  const accurate = stepWith(1);
  const wanted = target ? Math.min(stepWith(slack), largestStableStep(molecule) / COMPANION) : accurate;
  if (!(total / wanted < MOST_STEPS) && time.step === undefined) {
    refuse(
      'time.duration',
      'needs over 10¹² steps that are short enough for these forces and this flow. Shorten it, weaken the flow, or soften the forces.',
    );
  }
  const rounding = numerics >= ECONOMICAL_REVISION && hold < Infinity ? finelyRoundedDown : roundedDown;
  const automatic = rounding(scale.toStudy('time', Math.min(wanted, longest / (method.mobilityEvery ?? 1))));
  const step = findings.setting('time.step', 'Time step', 'time', time.step, automatic / scale.toStudy('time', 1));
  const remedy = `Use ${scale.text('time', accurate, 2)} or less.`;
  const pace = { step, rate, slack, longest };
  // A Metropolis step cannot be unstable, and the run measures how much of it is rejected.
  if (metropolis) return pace;
  if (step >= stabilityLimit(molecule)) refuse('time.step', `makes the springs unstable. ${remedy}`);
  if (isLong(step, accurate))
    findings.warn('time.step', `is long for these forces and this flow. The results may be biased. ${remedy}`);
  return pace;
}
