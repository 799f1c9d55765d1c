import { backend } from '../../../kernels/backend.ts';
import { parseStudy } from '../../../run/parse.ts';
import type { BrownianStudy } from '../../../solvers/brownian/schema.ts';
import { planSolution } from '../../../solvers/brownian/solution/plan.ts';
import { thisMachine } from '../../../study/machine.ts';
import { rounded } from '../../../study/problem.ts';
import { goodSolvent, solutionStudy } from '../../validation/periodic/studies.ts';
import { exponent } from '../../validation/suite.ts';
import { atMost, type Benchmark, bestSeconds, shown } from '../benchmark.ts';
import { fourier } from './fourier.ts';
import { singleCholesky } from './single-cholesky.ts';
import { solutionTimeToError } from './time-to-error.ts';

/** Beads in a unit of volume: c/c* = 1.2, as in Jain et al.'s Fig. 8. */
const DENSITY = 0.0311;

/** One time step with a fresh mobility: its set-up, the forces, the product and the noise. */
function stepSeconds(beads: number, threads: number, keys: { method: object; flow?: object }): number {
  const domain = { type: 'periodic' as const, chains: beads / 10, size: Math.cbrt(beads / DENSITY) };
  const study = solutionStudy({
    polymer: { ...goodSolvent, beads: 10 },
    domain,
    time: { duration: 100 },
    ...keys,
    method: { ...keys.method, mobilityEvery: 1 },
  });
  const { kernels } = backend();
  kernels.setThreads(threads);
  const solver = planSolution(parseStudy(study) as BrownianStudy, domain, thisMachine(threads)).createSolver(kernels);
  solver.prepare?.();
  let step = 0;
  // Enough steps in a round for the list of contacts to be rebuilt in it.
  return bestSeconds(() => solver.advance(step++), 12, beads > 2e4 ? 1 : 4);
}

const scaling: Benchmark = {
  name: 'periodic-step',
  title: 'A whole step of a semidilute solution, noise included, against the number of beads',
  *run({ threads }) {
    const sizes = [1e3, 1e4, 1e5];
    for (const [name, flow] of [['at rest'], ['in shear', { type: 'shear', rate: 0.05 }]] as const) {
      const times = [];
      for (const beads of sizes) {
        const value = stepSeconds(beads, threads, { method: { mobility: 'split-ewald' }, flow });
        times.push({ value });
        yield { label: `${beads} beads ${name}`, value: `${rounded(1e3 * value)} ms` };
      }
      yield shown(`10⁵ beads over 10⁴, ${name}`, times[2].value / times[1].value);
      yield atMost(`Exponent of N ${name}`, exponent(sizes, times).value, 1.15);
    }
  },
};

const methods: Benchmark = {
  name: 'periodic-methods',
  title: 'The same step by each periodic method',
  *run({ threads }) {
    for (const beads of [200, 1000]) {
      for (const method of [
        { mobility: 'ewald-single', noise: 'cholesky' },
        { mobility: 'ewald-dense', noise: 'cholesky' },
        { mobility: 'ewald', noise: 'chebyshev' },
        { mobility: 'ewald-low-memory', noise: 'chebyshev' },
        { mobility: 'split-ewald', noise: 'lanczos' },
      ]) {
        const value = `${rounded(1e3 * stepSeconds(beads, threads, { method }))} ms`;
        yield { label: `${beads} beads, ${method.mobility} with ${method.noise}`, value };
      }
    }
  },
};

export const periodicBenchmarks = [scaling, methods, solutionTimeToError, fourier, singleCholesky];
