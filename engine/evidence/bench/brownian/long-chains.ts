/** Dilute chains that are long enough for Lanczos' noise. */
import { backend } from '../../../kernels/backend.ts';
import type { NativeKernels } from '../../../kernels/native.ts';
import type { Kernels } from '../../../kernels/table.ts';
import { USUAL_TOLERANCE } from '../../../physics/mobility/schema.ts';
import { bytesText, rounded } from '../../../study/problem.ts';
import { atMost, type Benchmark, bestSeconds, runPeer, shown } from '../benchmark.ts';
import { RunningChains } from './running.ts';

/** In place, with no copy, check or clearing of the other triangle, and the quicker of the two triangles. */
const LAPACK_CHOLESKY = `
import json, os, sys, time
asked = json.loads(sys.argv[1])
if asked.get('core'):
    os.environ['OPENBLAS_CORETYPE'] = asked['core']
import numpy as np
from scipy.linalg.lapack import dpotrf
def seconds(size):
    places = np.arange(size)
    matrix = np.asfortranarray(1 / (1.0 + abs(places[:, None] - places)))
    work, best = matrix.copy(order='F'), float('inf')
    for turn in range(6 + 60000 // size // (1 + size // 1000) ** 3):
        work[:] = matrix
        start = time.perf_counter()
        _, failed = dpotrf(work, lower=turn % 2, clean=0, overwrite_a=1)
        best = min(best, time.perf_counter() - start)
        assert not failed
    return best
print(json.dumps([seconds(size) for size in asked['sizes']]))
`;

const TARGETS = [
  { beads: 100, most: 0.5 },
  { beads: 500, most: 0.25 },
];
const REPLICAS = 8;
const STEPS = 4;
const STEP = 0.25;

/** Coils in a shear that is weak enough to leave them so, where the noise takes the most products. */
const coilsOf = (beads: number, method = {}) =>
  new RunningChains({ beads, hStar: 0.25 }, REPLICAS, 1000, {
    flow: { type: 'shear', rate: 1e-3 },
    time: { duration: 1000, step: STEP },
    method: { varianceReduction: 'off', ...method },
    output: { sampleEvery: STEPS * STEP },
  });

const stepSeconds = (chains: RunningChains) => bestSeconds(chains.advance, 1) / (chains.stride * chains.replicas);
const milliseconds = (seconds: number) => `${rounded(1000 * seconds)} ms`;

/** The processor's widest instructions, and AVX2 where it has wider ones. */
function* onEachInstructionSet(kernels: Kernels): Generator<string> {
  yield kernels.instructions;
  const native = kernels as Partial<NativeKernels>;
  if (!native.instructionSets?.slice(1).includes('AVX2')) return;
  native.useInstructions?.('AVX2');
  try {
    yield 'AVX2';
  } finally {
    native.useInstructions?.(kernels.instructions);
  }
}

export const longChainStep: Benchmark = {
  name: 'brownian-long-step',
  title: `A whole corrected step of a long FENE chain, with fresh noise to ${USUAL_TOLERANCE}, on one core, against LAPACK's Cholesky factorisation`,
  *run(options) {
    const { kernels } = backend();
    kernels.setThreads(1);
    const sizes = TARGETS.map(({ beads }) => 3 * beads);
    for (const name of onEachInstructionSet(kernels)) {
      const core = name === 'AVX2' ? 'Haswell' : undefined;
      const lapack = runPeer<number[]>({ ...options, threads: 1 }, LAPACK_CHOLESKY, { sizes, core });
      if (typeof lapack === 'string') yield { label: 'LAPACK', value: lapack };
      for (const [n, { beads, most }] of TARGETS.entries()) {
        const seconds = stepSeconds(coilsOf(beads));
        yield { label: `${beads} beads, with ${name}`, value: milliseconds(seconds) };
        if (typeof lapack === 'string') continue;
        yield atMost(`  over LAPACK's ${milliseconds(lapack[n])}`, seconds / lapack[n], most);
        const plain = coilsOf(beads, { integrator: 'semi-implicit' });
        yield shown('  the same without the correction', stepSeconds(plain) / lapack[n]);
      }
    }
  },
};

export const longChainMemory: Benchmark = {
  name: 'brownian-long-memory',
  title: `What ${REPLICAS} chains add to the peak memory of the process, as they grow to ten times those beads`,
  *run() {
    backend().kernels.setThreads(1);
    const peakAfter = (beads: number) => {
      coilsOf(beads).advance();
      return 1024 * process.resourceUsage().maxRSS;
    };
    const [before, short, long] = [100, 1000, 5000].map(peakAfter);
    yield { label: '1000 beads', value: bytesText(short - before) };
    yield { label: '5000 beads', value: bytesText(long - before) };
    yield atMost('  for each bead, over that of 1000', (long - before) / (5 * (short - before)), 1.2);
    yield shown("  over one chain's matrix", (long - before) / (8 * 15_000 ** 2));
  },
};
