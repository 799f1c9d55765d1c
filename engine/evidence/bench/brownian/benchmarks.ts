import { backend } from '../../../kernels/backend.ts';
import { bytesText, rounded } from '../../../study/problem.ts';
import { atLeast, atMost, type Benchmark, bestSeconds, runPeer, shown } from '../benchmark.ts';
import { shareOfArithmetic } from '../limits.ts';
import { cholesky } from './cholesky.ts';
import { longChainMemory, longChainStep } from './long-chains.ts';
import { RunningChains } from './running.ts';
import { timeToError } from './time-to-error.ts';

/** The best of several batch sizes, since one that fits in cache is twice as fast. */
const NUMPY_CHOLESKY = `
import json, time
import numpy as np
roots = np.random.default_rng(1).normal(size=(1024, 30, 30))
matrices = roots @ roots.transpose(0, 2, 1) + 30 * np.eye(30)
best = float('inf')
for size in (16, 64, 256, 1024):
    batch = matrices[:size].copy()
    for _ in range(100):
        start = time.perf_counter()
        np.linalg.cholesky(batch)
        best = min(best, (time.perf_counter() - start) / size)
print(json.dumps({'seconds': best, 'version': np.__version__}))
`;

const REPLICAS = 1024;
const DURATION = 4000;
/** Of the linear algebra alone, with n = 30: the factor n³/3, its product n², and two symmetric products of 2n². */
const OPERATIONS = 30 ** 3 / 3 + 5 * 30 ** 2;
const microseconds = (seconds: number) => `${rounded(1e6 * seconds)} µs`;

/** Of one chain, with its share of the sampling, once the flow has stretched the chains. */
function stepSeconds(chains: RunningChains): number {
  for (let n = 0; n < 20; n++) chains.advance();
  return bestSeconds(chains.advance, 2) / (chains.stride * chains.replicas);
}

const step: Benchmark = {
  name: 'brownian-step',
  title: 'A whole step of a 10-bead FENE chain in shear, on one core, against one Cholesky factorisation in NumPy',
  *run(options) {
    backend().kernels.setThreads(1);
    const numpy = runPeer<{ seconds: number; version: string }>({ ...options, threads: 1 }, NUMPY_CHOLESKY, {});
    yield typeof numpy === 'string'
      ? { label: 'NumPy, one 30 × 30 matrix of a batch', value: numpy }
      : { label: `NumPy ${numpy.version}, one 30 × 30 matrix of a batch`, value: microseconds(numpy.seconds) };
    const cases = [
      { label: 'With interactions, semi-implicit', most: 1 },
      { label: 'With interactions and internal viscosity', polymer: { internalViscosity: 1 }, most: 3 },
      { label: 'With interactions, Euler', method: { integrator: 'euler' } },
      { label: 'With interactions, Metropolis', method: { integrator: 'metropolis' } },
      {
        label: 'With interactions and excluded volume',
        polymer: { excludedVolume: { law: 'gaussian', epsilon: 2, width: 0.6 } },
      },
      { label: 'Free draining, semi-implicit', polymer: { hStar: 0 } },
    ];
    for (const { label, polymer = {}, method, most } of cases) {
      const seconds = stepSeconds(new RunningChains(polymer, REPLICAS / 4, DURATION, { method }));
      yield { label, value: microseconds(seconds) };
      if (most && typeof numpy !== 'string') yield atMost('  over NumPy', seconds / numpy.seconds, most);
    }
    const usual = stepSeconds(new RunningChains({}, REPLICAS / 4, DURATION));
    yield { label: 'The first of these again', value: microseconds(usual) };
    yield shareOfArithmetic({ ...options, threads: 1 }, OPERATIONS, usual);
    yield shown(
      '  ten times the chains, over it',
      (10 * stepSeconds(new RunningChains({}, 2.5 * REPLICAS, DURATION))) / usual,
    );
    const long = new RunningChains({ beads: 100 }, 16, DURATION / 100);
    yield shown('  ten times the beads, over it', stepSeconds(long) / usual);
  },
};

const threads: Benchmark = {
  name: 'brownian-threads',
  title: `${REPLICAS} chains of 10 beads with interactions, sampling included, on one thread and on two`,
  *run() {
    for (const [label, polymer] of [
      ['Semi-implicit', {}],
      ['Internal viscosity', { internalViscosity: 1 }],
    ] as const) {
      const chains = new RunningChains(polymer, REPLICAS, DURATION);
      stepSeconds(chains);
      // In turns, so that both see the same chains and the same machine.
      const best = [Infinity, Infinity];
      for (let turn = 0; turn < 12; turn++) {
        backend().kernels.setThreads(1 + (turn % 2));
        best[turn % 2] = Math.min(best[turn % 2], bestSeconds(chains.advance, 1, 3));
      }
      yield atLeast(`${label}: two threads over one`, best[0] / best[1], 1.8);
    }
  },
};

const stateBytes = ({ solver }: RunningChains) =>
  Object.values(solver.state()).reduce((sum, array) => sum + array.byteLength, 0);

const memory: Benchmark = {
  name: 'brownian-memory',
  title: 'Memory against the length of a run',
  *run() {
    // The longer would take up control variates, which add a fixed amount.
    const [short, long] = [DURATION, 1000 * DURATION].map((duration) =>
      stateBytes(new RunningChains({}, REPLICAS, duration, { method: { varianceReduction: 'off' } })),
    );
    yield { label: 'All that a run keeps', value: bytesText(short) };
    yield atMost('That of a run 1000 times as long, over it', long / short, 1);
    const chains = new RunningChains({}, 64, DURATION);
    const residentAfter = (samples: number) => {
      for (let n = 0; n < samples; n++) chains.advance();
      return process.memoryUsage.rss();
    };
    const [early, late] = [residentAfter(1000), residentAfter(3000)];
    yield { label: 'Resident after a quarter of a run', value: bytesText(early) };
    yield atMost('Resident at its end, over that', late / early, 1.1);
  },
};

export const brownianBenchmarks = [step, longChainStep, timeToError, threads, memory, longChainMemory, cholesky];
