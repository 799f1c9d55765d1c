import {
  type Fluid,
  fluidOf,
  longestRelaxation,
  longestThinningTime,
  modePaths,
  models,
  zeroShearViscosity,
} from '../../physics/constitutive/fluid.ts';
import type { Plan } from '../../study/contract.ts';
import type { StudyFiles } from '../../study/files.ts';
import { refuse, rounded } from '../../study/problem.ts';
import { observablesOf, sampleOf } from '../../study/readings.ts';
import { type Scale, studyScale } from '../../study/scale.ts';
import { timeless } from '../../study/schedule.ts';
import { planTimeline } from '../../study/timeline.ts';
import { type PlannedTolerance, planTolerance } from '../../study/tolerance.ts';
import { TOLERANCES } from './closer.ts';
import { creepReadings, CreepSolver } from './creep.ts';
import { planFit } from './fit/plan.ts';
import { deformations, materialFunctions } from './material-functions.ts';
import type { DeformationName, RheometryStudy } from './schema.ts';
import { criticalRate } from './steady.ts';
import { stepsPerRate, type Sweep, SweepSolver } from './sweep.ts';
import { amplitudeSweep, oscillationSweep, steadySweep } from './sweeps.ts';
import { type History, TransientSolver } from './transient.ts';

interface Test extends Pick<Plan, 'schedule' | 'choices' | 'observables' | 'createSolver'> {
  seconds: number;
  rate: number;
  resolution: Plan['resolution'];
  figures?: Plan['figures'];
}

type Range = Extract<RheometryStudy['flow'], { points: number }>;

/** A fluid, the key in the study of each of its elastic modes, and how closely they are followed. */
type Sample = Fluid & { paths: string[]; method: PlannedTolerance };

const SAMPLES = 400;
/** For one mode. */
const SECONDS = { sample: 2e-4, steadyState: 0.004, period: 0.1 };
/** Beyond this a mode's smallest component is lost in the rounding of its largest. */
export const LARGEST_WEISSENBERG = 1e7;
/** How much faster than at rest a strained mode may relax, for the integrator to find its first step. */
const LARGEST_SPEED_UP = 1e30;
/** Of the modulus. A stress that has relaxed below this counts as none. */
const NO_STRESS = 1e-7;
const MAIN = ['viscosity', 'firstNormalStressCoefficient', 'extensionalViscosity', 'relaxationModulus', 'storageModulus', 'lossModulus']; // prettier-ignore
const CLOSED_FORM = 'These results are closed forms, which have no resolution.';

const SWEPT = { 'rate-sweep': 'rate', oscillation: 'angularFrequency', 'amplitude-sweep': 'number' } as const;

function ratesOf({ type, from, to, points }: Range, scale: Scale): number[] {
  const [low, high] = [from, to].map((end) => scale.toSolver(SWEPT[type], end));
  if (high < low) refuse('flow.to', 'is below flow.from. Swap them.');
  if (high === low) return [low];
  if (points === 1) refuse('flow.points', 'cannot cover a range. Use two or more, or make flow.to equal to flow.from.');
  return Array.from({ length: points }, (_, n) => low * (high / low) ** (n / (points - 1)));
}

function periodsOf(frequencies: number[], scale: Scale): Plan['figures'] {
  const period = (label: string, frequency: number) => scale.figure(label, 'time', (2 * Math.PI) / frequency, '2π/ω.');
  if (frequencies.length === 1) return { period: period('Period', frequencies[0]) };
  return {
    longestPeriod: period('Longest period', Math.min(...frequencies)),
    shortestPeriod: period('Shortest period', Math.max(...frequencies)),
  };
}

function sweepTest(fluid: Sample, sweep: Sweep, seconds: number, scale: Scale): Test {
  const steps = sweep.rates.length * stepsPerRate(fluid);
  return {
    schedule: timeless(steps),
    choices: {},
    observables: [],
    createSolver: () => new SweepSolver(fluid, fluid.paths, sweep, scale, fluid.method.estimates),
    resolution: sweep.closedForm
      ? CLOSED_FORM
      : sweep.rates.length > 1
        ? 'A sweep gives a table, and no result to converge. Run one of its points, or give another method.tolerance.'
        : fluid.method.resolutionOf(Object.fromEntries(MAIN.map((name) => [name, 0]))),
    seconds: sweep.rates.length * fluid.laws.length * seconds,
    rate: Math.max(...sweep.rates),
  };
}

function steadyTest(fluid: Sample, name: DeformationName, rates: number[], key: string, scale: Scale): Test {
  const critical = name === 'shear' ? Infinity : Math.min(...fluid.laws.map(criticalRate));
  if (Math.max(...rates) >= critical) {
    const remedy = `Stay below ${scale.text('rate', critical)}, follow the start-up over a time, or use a FENE, PTT or Giesekus model.`;
    refuse(key, `stretches the chains without bound, so there is no steady state. ${remedy}`);
  }
  return sweepTest(fluid, steadySweep(fluid, name, rates, fluid.method.tolerance), SECONDS.steadyState, scale);
}

function requireBearable({ laws }: Fluid, strain: number): void {
  if (laws.length === 0)
    refuse(
      'flow.type',
      'follows a stress that relaxes, and a fluid with no elastic mode has none after the step. Use a rate-sweep, or add an elastic mode.',
    );
  let largest = Math.sqrt(Math.min(...laws.map((law) => law.traceLimit ?? LARGEST_WEISSENBERG ** 2)) - 3);
  const isTooFast = (tried: number) =>
    laws.some((law) => law.decay(3 + tried ** 2) * law.relaxationTime > LARGEST_SPEED_UP);
  while (isTooFast(0.99 * largest)) largest *= 0.99;
  if (strain >= largest)
    refuse('flow.strain', `is more than the chains can follow. Use less than ${rounded(largest)}.`);
}

function requireWithinRun(stopAt: number, duration: number): void {
  if (stopAt < Infinity && stopAt >= duration)
    refuse('flow.stopAt', 'is not within the run. Stop earlier, or lengthen time.duration.');
}

function creepTest(
  { time, output }: Pick<RheometryStudy, 'time' | 'output'>,
  flow: Extract<RheometryStudy['flow'], { type: 'creep' }>,
  fluid: Sample,
  scale: Scale,
): Test {
  if (!time) refuse('time', 'is missing, and creep is followed in time. Add "time": { "duration": … }.');
  if (fluid.inelastic.length > 0)
    refuse(
      'fluid.modes',
      'has an inelastic mode, which does not creep but flows at once. Use a rate-sweep, or remove it.',
    );
  if (fluid.solventViscosity === 0)
    refuse(
      'fluid.solventViscosity',
      `is needed in creep, to set the first rate. Give a small one, such as ${scale.text('viscosity', 1e-4 * zeroShearViscosity(fluid), 1)}.`,
    );
  const [stress, stopAt] = [
    scale.toSolver('stress', flow.stress),
    flow.stopAt === undefined ? Infinity : scale.toSolver('time', flow.stopAt),
  ];
  requireWithinRun(stopAt, scale.toSolver('time', time.duration));
  const { schedule, choices } = planTimeline({ time, output }, scale, { samples: SAMPLES, ticks: 1 });
  return {
    schedule,
    choices,
    resolution: fluid.method.resolutionOf({ compliance: 0 }),
    observables: observablesOf(creepReadings, scale),
    createSolver: () => new CreepSolver({ fluid, stress, stopAt, schedule, scale }),
    seconds: schedule.steps * fluid.laws.length * SECONDS.sample,
    rate: stress / zeroShearViscosity(fluid),
  };
}

function testOf(
  { time, output }: RheometryStudy,
  flow: NonNullable<RheometryStudy['flow']>,
  fluid: Sample,
  scale: Scale,
): Test {
  if (!time && output.sampleEvery !== undefined)
    refuse('output.sampleEvery', 'has no meaning without a time span. Remove this key.');
  if ('points' in flow) {
    if (time)
      refuse('time', 'has no part in a sweep, which waits at each point for the start-up to pass. Remove this key.');
    const rates = ratesOf(flow, scale);
    if (flow.type === 'rate-sweep') return steadyTest(fluid, flow.deformation, rates, 'flow.to', scale);
    if (flow.type === 'amplitude-sweep') {
      const omega = scale.toSolver('angularFrequency', flow.angularFrequency);
      const test = sweepTest(fluid, amplitudeSweep(fluid, omega, rates, fluid.method.tolerance), SECONDS.period, scale);
      return { ...test, rate: test.rate * omega, figures: periodsOf([omega], scale) };
    }
    const test = sweepTest(
      fluid,
      oscillationSweep(fluid, flow.strain, rates, fluid.method.tolerance),
      flow.strain ? SECONDS.period : 0,
      scale,
    );
    return { ...test, rate: test.rate * (flow.strain ?? 0), figures: periodsOf(rates, scale) };
  }

  if (flow.type === 'creep') return creepTest({ time, output }, flow, fluid, scale);

  let history: History;
  if (flow.type === 'step-strain') {
    requireBearable(fluid, flow.strain);
    history = { deformation: deformations.shear, strain: flow.strain, rate: 0, stopAt: 0 };
  } else {
    const rate = scale.toSolver('rate', flow.rate);
    if (!time && flow.stopAt === undefined) return steadyTest(fluid, flow.type, [rate], 'flow.rate', scale);
    const stopAt = flow.stopAt === undefined ? Infinity : scale.toSolver('time', flow.stopAt);
    history = { deformation: deformations[flow.type], strain: 0, rate, stopAt };
  }
  if (!time) refuse('time', 'is missing, and the stress needs time to relax. Add "time": { "duration": … }.');
  requireWithinRun(history.stopAt, scale.toSolver('time', time.duration));
  const readings = materialFunctions(fluid, flow.type);
  const { schedule, choices } = planTimeline({ time, output }, scale, { samples: SAMPLES, ticks: 1 });
  const least = NO_STRESS * fluid.laws.reduce((sum, { modulus }) => sum + modulus, 0);
  const relaxed = { stress: [least, 0, 0, least], stretch: 1, size: history.rate || history.strain };
  const main = readings.filter(({ name }) => MAIN.includes(name));
  return {
    schedule,
    choices,
    resolution: fluid.laws.length > 0 ? fluid.method.resolutionOf(sampleOf(main, relaxed, scale)) : CLOSED_FORM,
    observables: observablesOf(readings, scale),
    createSolver: () => new TransientSolver(fluid, history, readings, schedule, scale, fluid.method),
    seconds: schedule.steps * fluid.laws.length * SECONDS.sample,
    rate: history.rate,
  };
}

function requireFitAlone({ fluid, flow, time, output }: RheometryStudy): void {
  for (const [key, value] of Object.entries({ fluid, flow, time, 'output.sampleEvery': output.sampleEvery }))
    if (value !== undefined)
      refuse(key, 'has no part in a fit, which finds the fluid from the data. Remove it, or remove the fit.');
}

export function planRheometry(study: RheometryStudy, files: StudyFiles, numerics: number): Plan {
  const method = planTolerance(study, TOLERANCES);
  if (study.fit) {
    requireFitAlone(study);
    return planFit(study.fit, study.units, files, method, numerics);
  }
  const given = study.fluid ?? refuse('fluid', 'is missing. Give a fluid to test, or a fit to find one.');
  const flow = study.flow ?? refuse('flow', 'is missing. Choose a test, such as { "type": "shear", "rate": … }.');
  const scale = studyScale(study.units);
  const fluid = { ...fluidOf(given, scale.toSolver), paths: modePaths(given, models), method };
  if (given.modes.length === 0) refuse('fluid.modes', 'is empty, which leaves nothing to measure. Add a mode.');
  const { seconds, rate, figures, ...test } = testOf(study, flow, fluid, scale);
  const weissenberg = rate * longestRelaxation(fluid);
  if (weissenberg > LARGEST_WEISSENBERG) {
    const key = 'rate' in flow ? 'flow.rate' : 'stress' in flow ? 'flow.stress' : 'flow.to';
    refuse(key, `gives a Weissenberg number of ${rounded(weissenberg)}, too high to compute with. Keep it under 1e7.`);
  }
  const number = (label: string, value: number, time: string) =>
    scale.figure(label, 'number', value, `The highest rate times the longest ${time}.`);
  const carreau = rate * longestThinningTime(fluid);
  return {
    ...test,
    accuracy: method.accuracy,
    choices: { ...test.choices, ...method.choices },
    estimate: {
      steps: test.schedule.steps,
      memoryBytes: 1e8,
      diskBytes: 1e4 + 200 * test.schedule.steps,
      seconds: 0.1 + seconds,
    },
    warnings: [],
    figures: {
      ...figures,
      ...(weissenberg > 0 && { weissenberg: number('Weissenberg number', weissenberg, 'relaxation time') }),
      ...(carreau > 0 && { carreau: number('Carreau number', carreau, 'time of an inelastic mode') }),
    },
    stochastic: false,
  };
}
