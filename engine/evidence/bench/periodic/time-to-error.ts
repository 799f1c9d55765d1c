/** What a user pays for a solution's diffusivity: the time to an error bar. */
import { rounded } from '../../../study/problem.ts';
import { goodSolvent, solutionStudy, TABLE_I } from '../../validation/periodic/studies.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import { atLeast, type Benchmark, shown } from '../benchmark.ts';

const AVERAGED = { duration: 3300, averageFrom: 300 };
const LAG = 16;
/** The matrix in double precision, held as it is, and the plain mean-square displacement. */
const PLAIN = { mobility: 'ewald-dense', noise: 'cholesky', mobilityEvery: 10, varianceReduction: 'off' };
/** Long enough to time those. */
const BRIEF = { duration: 100, averageFrom: 10 };

async function timedRun(keys: object) {
  const { chains, size } = TABLE_I[0];
  const box = { polymer: { ...goodSolvent, beads: 10 }, domain: { type: 'periodic', chains, size } };
  const start = performance.now();
  const { summary } = await scratchRun(solutionStudy({ ...box, ...keys }), 1);
  const { value, error } = summary.diffusivity;
  return { seconds: (performance.now() - start) / 1000, variance: ((error ?? NaN) / value / 0.01) ** 2 };
}

export const solutionTimeToError: Benchmark = {
  name: 'solution-time-to-error',
  title: "The time to 1% in the diffusivity of Jain et al.'s 200 beads, on one thread",
  async *run() {
    const keys = { time: AVERAGED, output: { frames: 0, diffusionLag: LAG }, refine: 'off' };
    const automatic = await timedRun(keys);
    const ours = automatic.seconds * automatic.variance;
    yield { label: `Time to 1% at a lag of ${LAG}, with the companion`, value: `${rounded(ours, 2)} s` };
    // The variance is the chains' own, whichever method moves them.
    const { variance } = await timedRun({ ...keys, method: { varianceReduction: 'off' } });
    yield shown('The variance without the control variate, over that with it', variance / automatic.variance);
    const plainSeconds =
      ((await timedRun({ time: BRIEF, method: PLAIN })).seconds * AVERAGED.duration) / BRIEF.duration;
    yield shown('A run by ewald-dense with no companion, over ours', plainSeconds / automatic.seconds);
    yield atLeast('Its time to 1% without the control variate, over ours', (plainSeconds * variance) / ours, 7);
  },
};
