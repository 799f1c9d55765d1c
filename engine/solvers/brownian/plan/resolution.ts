/** How the error of the step is estimated, which results it is asked of, and how the step is changed. */
import type { Rescaled, Resolution } from '../../../study/contract.ts';
import type { Figure } from '../../../study/run-record.ts';
import type { Dimension } from '../../../study/unit-labels.ts';
import type { DiluteStudy } from '../schema.ts';
import type { BrownianSetup } from '../setup.ts';
import type { Loading } from './scales.ts';
import { orderOf } from './time-step.ts';

/** Half of them make the companion, and fewer pairs than that would leave the error of the estimate unknown. */
export const FEWEST_PAIRED = 16;

/**
 * The companion's step over the run's. Once two paths have parted, their difference is as noisy as either, and the bias is
 * that difference over 2ᵖ − 1. At half the step it would be over 1 − 2⁻ᵖ, and from a quarter of the replicas.
 */
export function companionFactor(
  { method, replicas = FEWEST_PAIRED }: DiluteStudy,
  estimates: boolean,
  takesPairs: boolean,
): number | undefined {
  if (method.stepCheck === 'half-step') return 1 / 2;
  if (!estimates || replicas < FEWEST_PAIRED) return undefined;
  return takesPairs ? 2 : 1 / 2;
}

/** Those that may vanish are held to the size of their kin: Ψ₂ to Ψ₁, G′ to G″, and each stress to the whole. */
function mainResults({ molecule, scale, relaxationTime, pilot }: BrownianSetup, loading: Loading): Resolution['main'] {
  const { weissenberg, tension, extension, rate } = loading;
  const least = (dimension: Dimension, size: number, ...names: string[]) =>
    names.map((name) => [name, scale.toStudy(dimension, size)] as const);
  const stresses = ['XX', 'YY', 'ZZ', 'XY', 'YZ', 'XZ'].map((component) => `stress${component}`);
  return Object.fromEntries([
    ...least('number', 0, 'viscosity', 'extensionalViscosity', 'firstNormalStressCoefficient', 'lossModulus'),
    ...least('number', 0, 'gyrationRadiusSquared', 'endToEndSquared', 'extension'),
    ...least('number', 0, 'shortTimeDiffusivity', 'diffusivity', 'driftSpeed', 'zeroShearViscosity'),
    ...(pilot ? [] : least('number', 0, 'relaxationTime')),
    ...least('chainCoefficient', relaxationTime ** 2 / (1 + weissenberg) ** (4 / 3), 'secondNormalStressCoefficient'),
    ...least('chainStress', 0.1 * Math.min(1, rate * relaxationTime), 'storageModulus'),
    ...least('chainStress', molecule.beads * molecule.bond.rmsLength + tension * extension, ...stresses),
  ]);
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** A finer step divides this one, so that samples and lags stay where they are. A coarser one still divides the stages. */
function scaled(setup: BrownianSetup, step: number, asked: number): Rescaled | string {
  const { scale, schedule, stepTolerance, course } = setup;
  const whole = course.stages.map(({ from }) => from).reduce(commonDivisor) || schedule.steps;
  const factor = asked < 1 ? 1 / Math.ceil(1 / asked - 1e-9) : whole / Math.max(1, Math.round(whole / asked));
  if (asked > 1 && factor === 1) return 'No longer step divides the stages.';
  const settings: Record<string, Figure | null> = { 'time.step': scale.figure('Time step', 'time', factor * step) };
  if (stepTolerance)
    settings['method.stepTolerance'] = scale.figure('Step tolerance', 'number', factor * stepTolerance);
  if (factor > schedule.sampleEvery) Object.assign(settings, { 'output.sampleEvery': null, 'output.frames': null });
  return { factor, settings };
}

/** `loading` is that of the last stage. */
export const resolutionOf = (setup: BrownianSetup, step: number, loading: Loading): Resolution => ({
  order: orderOf(setup.molecule, setup.integrator),
  companions: [],
  main: mainResults(setup, loading),
  scaled: (factor) => scaled(setup, step, factor),
});
