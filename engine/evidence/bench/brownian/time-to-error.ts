/** What a user waits for: whole runs, until a result is known to 1%. */
import { rounded } from '../../../study/problem.ts';
import { fene, runChains } from '../../validation/brownian/studies.ts';
import { type Benchmark, shown } from '../benchmark.ts';

const ERROR = 0.01;
/** Each rate is for a Wi of about 2, and each duration is some hundreds of relaxation times. */
const CHAINS = [
  { beads: 10, rate: 0.14, duration: 4000 },
  { beads: 40, rate: 0.017, duration: 30_000 },
];
const PLAIN = { integrator: 'semi-implicit', noise: 'cholesky', varianceReduction: 'off' };
/** Plain runs of longer chains take minutes. */
const LONGEST_PLAIN = 10;

export const timeToError: Benchmark = {
  name: 'brownian-time-to-error',
  title: 'Time to 1% for the viscosity of a dilute FENE chain with interactions, on one core, with its companion',
  async *run() {
    for (const { beads, rate, duration } of CHAINS) {
      const timed = async (keys: object) => {
        const start = performance.now();
        const { summary } = await runChains(
          {
            polymer: { beads, spring: fene(50), hStar: 0.25 },
            flow: { type: 'shear', rate },
            time: { duration, targetError: ERROR },
            ...keys,
          },
          1,
        );
        const seconds = (performance.now() - start) / 1000;
        const { value, error } = summary.viscosity;
        return { seconds, value: `${rounded(seconds)} s, for ${rounded(value, 4)} ± ${rounded(error, 2)}` };
      };
      const automatic = await timed({});
      yield { label: `${beads} beads, at automatic settings`, value: automatic.value };
      if (beads > LONGEST_PLAIN) continue;
      const plain = await timed({ replicas: 256, method: PLAIN });
      yield { label: '  256 replicas, the plain step and plain means', value: plain.value };
      yield shown('  the first over the second', automatic.seconds / plain.seconds);
    }
  },
};
