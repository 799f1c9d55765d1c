/** Our two Cholesky factorisations against faer's. */
import { backend } from '../../../kernels/backend.ts';
import { entryAt, matrixLength } from '../../../kernels/brownian/blocks.ts';
import { rowStart } from '../../../kernels/continuum/cholesky.ts';
import { Tape } from '../../../numerics/tape/tape.ts';
import { rounded } from '../../../study/problem.ts';
import { atLeast, type Benchmark, bestSeconds } from '../benchmark.ts';
import { runRustPeer } from '../rust-peer.ts';
import { faerCholesky } from './faer.ts';

/** Dilute chains of 2 to 39 beads; and a solution's mobility, or the markers' in blocks of 1000 and whole. */
const SIZES = { batched: [6, 30, 60, 117], packed: [300, 1000, 3000] };
const WORTH_KEEPING = 1.3;
const REPLICAS = 8;

/** The peer's matrix. */
function fill(matrix: Float64Array, size: number, placeOf: (row: number, column: number) => number): void {
  for (let row = 0; row < size; row++)
    for (let column = 0; column <= row; column++) matrix[placeOf(row, column)] = 1 / (1 + row - column);
}

/** Of one matrix, with a matrix in each vector lane. */
function batchedSeconds(size: number): number {
  const length = matrixLength(size / 3);
  const tape = new Tape(length, 0);
  tape.write('factor', length, [tape.state], [size / 3]);
  const program = backend().kernels.brownian.bind(tape.finish(1));
  const [states, none] = [new Float64Array(REPLICAS * length), new Float64Array(0)];
  for (let replica = 0; replica < REPLICAS; replica++) fill(states.subarray(replica * length), size, entryAt);
  const repeats = Math.ceil(1e6 / length);
  return bestSeconds(() => program.run(states, none, none, 0, repeats), 1) / (repeats * REPLICAS);
}

function packedSeconds(size: number): number {
  const matrix = new Float64Array(rowStart(size));
  let best = Infinity;
  for (let round = 0; round < 3 + 3000 / size; round++) {
    fill(matrix, size, (row, column) => rowStart(row) + column);
    const start = performance.now();
    if (!backend().kernels.continuum.factorCholesky(matrix, size)) throw new Error('The factorisation failed.');
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

export const cholesky: Benchmark = {
  name: 'cholesky',
  title: 'Our Cholesky factorisations at the sizes that they serve, against faer on as many threads',
  *run({ threads }) {
    const { kernels } = backend();
    const onOneThread = new Map<number, number>();
    for (const count of new Set([1, threads])) {
      const sizes = [...(count === 1 ? SIZES.batched : []), ...SIZES.packed];
      const faer = runRustPeer<number[]>({ threads: count }, faerCholesky, sizes);
      if (typeof faer === 'string') yield { label: 'faer', value: faer };
      kernels.setThreads(count);
      for (const [n, size] of sizes.entries()) {
        const isBatched = SIZES.batched.includes(size);
        const seconds = isBatched ? batchedSeconds(size) : packedSeconds(size);
        const how = isBatched ? 'one in each lane' : count > 1 ? `packed, on ${count} threads` : 'packed';
        yield { label: `${size} × ${size}, ${how}`, value: `${rounded(size ** 3 / 3e9 / seconds)} GFlop/s` };
        if (typeof faer === 'string') continue;
        yield atLeast("  faer's time over it", faer[n] / seconds, WORTH_KEEPING);
        // Its threads promise no fixed order of sums, so one is all that a run could give it.
        if (count === 1) onOneThread.set(size, faer[n]);
        else yield atLeast('  that of faer on one thread', (onOneThread.get(size) ?? NaN) / seconds, WORTH_KEEPING);
      }
    }
  },
};
