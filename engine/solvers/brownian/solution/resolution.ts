/**
 * The step, the time for which the mobility is held, and its tolerance are scaled together, and each leaves an error of
 * first order. The paths of crowded chains part within a few collisions whatever noise they share, so the companion is
 * a run of its own. At four times the step it costs a quarter, and its noise adds √2/3 of a standard error to the estimate.
 * Its forces are softened sooner, so its bias is if anything over four times the run's, and the estimate errs on the safe side.
 */
import { TOLERANCES } from '../../../physics/mobility/schema.ts';
import type { Rescaled, Resolution } from '../../../study/contract.ts';
import { nearestOf } from '../../../study/tolerance.ts';
import type { BrownianStudy } from '../schema.ts';
import type { SolutionSetup } from './setup.ts';
import { largestStableStep } from './softening.ts';

export const COMPANION = 4;

const MAIN = [
  'viscosity',
  'firstNormalStressCoefficient',
  'extensionalViscosity',
  'storageModulus',
  'lossModulus',
  'gyrationRadiusSquared',
  'endToEndSquared',
  'diffusivity',
  'driftSpeed',
];

export function resolutionOf({ convergence }: BrownianStudy, setup: SolutionSetup): Resolution {
  const { scale, molecule, step, hydrodynamics, diffusion, schedule } = setup;
  const stable = largestStableStep(molecule);
  function scaled(wanted: number): Rescaled | string {
    if (wanted > 1 && wanted * step > stable * (1 + 1e-9))
      return `A step over ${scale.text('time', stable, 2)} would make the springs unstable.`;
    const own = scale.figure('Time step', 'time', step);
    const value = Number((wanted * Number(own.value)).toPrecision(wanted < 1 ? 2 : 12));
    const factor = wanted < 1 ? value / Number(own.value) : wanted;
    const settings: Rescaled['settings'] = { 'time.step': { ...own, value } };
    if (hydrodynamics) {
      const tolerance = nearestOf(TOLERANCES, factor * hydrodynamics.problem.tolerance);
      settings['method.tolerance'] = scale.figure('Tolerance', 'number', tolerance);
    }
    // A run has this written into its study. A forecast has not, and would choose it afresh.
    if (factor > 1 && setup.mobilityEvery > 1)
      settings['method.mobilityEvery'] = scale.figure('Steps per mobility', 'number', setup.mobilityEvery);
    if (factor > 1) settings['output.sampleEvery'] = null;
    // The lag stays, since the slope may depend on it, unless the other run cannot record it.
    const lag = diffusion?.lag ?? Infinity;
    if (lag < 2 * factor || (diffusion && 64 * factor > schedule.steps - schedule.averageFrom))
      settings['output.diffusionLag'] = null;
    return { factor, settings };
  }
  // The levels of a convergence study lie this factor apart too, and three of them must be stable and affordable.
  const companion = convergence ? 2 : ([COMPANION, 3].find((factor) => typeof scaled(factor) === 'object') ?? 2);
  // Metropolis' rejections, which stand in for the change of the mobility, fall only as the root of the step.
  const order = setup.metropolis && hydrodynamics ? 0.5 : 1;
  return { order, companions: [companion], scaled, main: Object.fromEntries(MAIN.map((name) => [name, 0])) };
}
