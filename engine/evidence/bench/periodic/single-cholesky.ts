/** The Cholesky factor of a solution's mobility, in single precision, against faer's. */
import { allocateStreams } from '../../../kernels/allocate.ts';
import { backend } from '../../../kernels/backend.ts';
import { factorLength } from '../../../kernels/periodic/block-factor.ts';
import { blocksLength } from '../../../kernels/periodic/blocks.ts';
import { RandomStream } from '../../../numerics/random-stream.ts';
import { rounded } from '../../../study/problem.ts';
import { atLeast, type Benchmark, bestSeconds } from '../benchmark.ts';
import { faerCholeskyIn } from '../brownian/faer.ts';
import { runRustPeer } from '../rust-peer.ts';

/** Larger solutions are quicker with no matrix. */
const BEADS = [48, 100, 200, 300, 500];
const WORTH_KEEPING = 1.3;

/** Of a cloud in the corner of a box, with no images. */
function factorSeconds(beads: number): number {
  const { kernels } = backend();
  const random = new RandomStream(1, 0, 0);
  const [[blocks], [factor]] = [blocksLength, factorLength].map((lengthOf) =>
    allocateStreams(kernels, Float32Array, 1, lengthOf(beads)),
  );
  const fractions = Float64Array.from({ length: 3 * beads }, () => random.uniform() / 2);
  const series = { lines: new Int32Array(0), coefficients: new Float32Array(0) };
  kernels.periodic.fillBlocks({ fractions, box: [80, 80, 80], slide: 0, ...series }, blocks);
  function find(): void {
    if (!kernels.periodic.factorBlocks(blocks, beads, 0, factor)) throw new Error('The factorisation failed.');
  }
  return bestSeconds(find, 1, Math.ceil(5 + 2e6 / beads ** 2));
}

export const singleCholesky: Benchmark = {
  name: 'cholesky-single',
  title: 'Our Cholesky factorisation in single precision against that of faer, both on one thread',
  *run() {
    backend().kernels.setThreads(1);
    const sizes = BEADS.map((beads) => 3 * beads);
    const faer = runRustPeer<number[]>({ threads: 1 }, faerCholeskyIn('f32'), sizes);
    if (typeof faer === 'string') yield { label: 'faer', value: faer };
    for (const [n, beads] of BEADS.entries()) {
      const seconds = factorSeconds(beads);
      yield { label: `${beads} beads`, value: `${rounded(sizes[n] ** 3 / 3e9 / seconds)} GFlop/s` };
      if (typeof faer !== 'string') yield atLeast("  faer's time over it", faer[n] / seconds, WORTH_KEEPING);
    }
  },
};
