/** How many steps the solver is likely to take. */
import { steadyShear } from '../../../physics/constitutive/flow-curve.ts';
import { longestRelaxation, totalModulus } from '../../../physics/constitutive/fluid.ts';
import { refuse } from '../../../study/problem.ts';
import { sampleCount, type Schedule } from '../../../study/schedule.ts';
import type { FlowSetup } from '../flow.ts';
import { allowedStep, LONGEST_WAVE, STIFFEST } from '../step-control.ts';
import type { Passage } from './passage.ts';

/** What the start-up takes, before the step has grown. */
const STARTING = { usual: 40, pushed: 350, ticks: 100 };
const MOST_STEPS = 1e9;
/** In the times over which they fall by e, how long the waves of a start-up stay above the step's tolerance. */
const DECAYS = 4;

/**
 * Those that the coupling to the polymer takes, which are many when there is little solvent. A step Δt lends the flow a
 * false inertia of about Δt² times the elastic modulus, whose force must stay a small share of the solvent's or of the
 * true inertia's.
 */
function couplingSteps({ domain, stepping }: FlowSetup, duration: number, wallRate: number): number {
  const { fluid, density, tolerance } = stepping;
  const memory = longestRelaxation(fluid);
  if (memory === 0) return 0;
  const modulus = fluid.laws.reduce((sum, law) => {
    // A short run does not stretch the chains as far as steady shear would.
    const [xx, yy, zz] = steadyShear(law, wallRate * Math.min(1, duration / law.relaxationTime));
    return sum + law.modulus * (law.spring?.(3 + xx + yy + zz) ?? 1) * (1 + xx);
  }, 0);
  const creeping = Math.min(duration, 2 * memory) / Math.sqrt(((1 + STIFFEST) * tolerance * memory) / modulus);

  const mass = (density * domain.length ** 2) / LONGEST_WAVE;
  const frequency = Math.sqrt(totalModulus(fluid) / mass);
  const damping = (1 / memory + 1 / mass) / 2;
  if (!(damping < frequency)) return creeping;
  const step = Math.sqrt((2 * STIFFEST * tolerance * (mass + 1 / frequency)) / modulus);
  return Math.max(creeping, Math.min(duration, DECAYS / damping) / step);
}

/** Those that the flow's speed and relaxation ask for, and those that the coupling does. */
function demandsOf(setup: FlowSetup, duration: number, passage?: Passage): { flowing: number; coupling: number } {
  const { domain, stepping, sharp } = setup;
  const speed = Math.max(domain.topSpeed, passage?.peakSpeed ?? 0);
  return {
    flowing: duration / allowedStep(stepping, speed, duration / 2),
    coupling: sharp ? couplingSteps(setup, duration, passage?.wallRate ?? speed / domain.length) : 0,
  };
}

/**
 * A step meets all demands at once, and ends on each sample. But where a force drives a body through a stiff polymer, the
 * body's speed falls by orders of magnitude as the stress builds, and following that takes steps of its own.
 */
export function likelySteps(setup: FlowSetup, duration: number, schedule: Schedule, passage?: Passage): number {
  const { flowing, coupling } = demandsOf(setup, duration, passage);
  // A body that has been let go only recoils, and the modes' relaxation then sets the step.
  const driven = Math.min(1, (setup.domain.body?.drive.releaseAt ?? Infinity) / duration);
  const recoiling = duration / allowedStep(setup.stepping, 0, duration / 2);
  const paced = Math.max(driven * flowing + (1 - driven) * recoiling, sampleCount(schedule));
  const isStiff = (totalModulus(setup.stepping.fluid) * duration) / paced > STIFFEST / 2;
  const isPushed = isStiff && setup.domain.body?.drive.prescribed === 'force';
  return Math.ceil(STARTING[isPushed ? 'pushed' : 'usual'] + Math.max(paced, coupling));
}

/** The ticks of a schedule: the demands added up. A checkpoint counts in them, so they never change. */
export function tickCount(setup: FlowSetup, duration: number, passage?: Passage): number {
  const { flowing, coupling } = demandsOf(setup, duration, passage);
  const steps = STARTING.ticks + flowing + coupling;
  if (!(steps <= MOST_STEPS))
    refuse('time.duration', 'needs over 10⁹ steps at this speed and spacing. Shorten it, or slow the flow.');
  return Math.ceil(steps);
}
