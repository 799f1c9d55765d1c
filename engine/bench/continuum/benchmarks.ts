import { Flow } from '../../continuum/flow.ts';
import type { GriddedGeometry } from '../../continuum/geometry/blueprints.ts';
import { planFlow } from '../../continuum/plan/plan.ts';
import { continuumSchema } from '../../continuum/schema.ts';
import { backend } from '../../kernels/backend.ts';
import { thisMachine } from '../../study/machine.ts';
import { rounded } from '../../study/problem.ts';
import { microbead } from '../../validation/continuum/studies.ts';
import { scratchRun } from '../../validation/scratch-run.ts';
import { atMost, type Benchmark, bestSeconds, type Finding, peakMemory, runPeer } from '../benchmark.ts';

const FORCE = 10;
/** Steps that are taken before the timing, so that the polymer is no longer at rest. */
const WARM_UP = 20;

/** Six forward and six inverse transforms, as in two Stokes solves: one at a time, and three to a call. */
const scipyScript = `
import json, sys, time
import numpy as np
from scipy import fft

job = json.loads(sys.argv[1])
shape, axes = (job['side'],) * 3, (-3, -2, -1)
fields = np.random.default_rng(1).standard_normal((3, *shape))


def seconds(batches, workers):
    start = time.perf_counter()
    for batch in 2 * batches:
        fft.irfftn(fft.rfftn(batch, axes=axes, workers=workers), shape, axes=axes, overwrite_x=True, workers=workers)
    return time.perf_counter() - start


settings = [(batches, workers) for batches in (list(fields), [fields]) for workers in {1, job['threads']}]
print(min(seconds(*setting) for setting in settings for _ in range(40)))
`;

/** A whole step: the polymer, its force, the constrained Stokes solve with its check, and the choice of the next step. */
function secondsAStep(side: number, steps: number, threads: number): number {
  const study = continuumSchema('physical').parse(microbead(FORCE, side, 3));
  const { setup } = planFlow(study, study.geometry as GriddedGeometry, thisMachine(threads));
  const flow = new Flow(setup, backend().kernels);
  flow.start();
  while (flow.steps < WARM_UP) flow.stepTowards(3);
  return bestSeconds(() => flow.stepTowards(3), steps, 8);
}

const time = (label: string, seconds: number): Finding => ({ label, value: `${rounded(1000 * seconds)} ms` });

const speed: Benchmark = {
  name: 'continuum-speed',
  title: `A whole step of the Rolie-Poly microbead under ${FORCE} pN`,
  *run(options) {
    const small = secondsAStep(64, 10, options.threads);
    yield time('A step on 64³ cells', small);
    const label = 'Twelve scipy.fft real transforms of 64³';
    const peer = runPeer<number>(options, scipyScript, { side: 64, threads: options.threads });
    if (typeof peer === 'string') yield { label, value: `${peer}. Install scipy, and name its Python with --python.` };
    else yield* [time(label, peer), atMost('A step over the twelve transforms', small / peer, 3)];
    const large = secondsAStep(128, 2, options.threads);
    yield time('A step on 128³ cells', large);
    yield atMost('A step on 128³ over one on 64³', large / small, 11);
  },
};

const memory: Benchmark = {
  name: 'continuum-memory',
  title: 'A short microbead run on 128³ cells, with frames and a checkpoint',
  async *run({ threads }) {
    await scratchRun({ ...microbead(FORCE, 128, 1e-4), output: { frames: 1, sampleEvery: '2e-5 s' } }, threads);
    yield peakMemory(1.5);
  },
};

export const continuumBenchmarks = [memory, speed];
