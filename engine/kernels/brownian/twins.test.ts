import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, mismatch } from '../../evidence/testing/tapes.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { tabulate } from '../../numerics/tabulate.ts';
import { slice, Tape } from '../../numerics/tape/tape.ts';
import { component, pull, pullAll, separations } from '../../numerics/tape/vectors.ts';
import { loadNative } from '../native.ts';
import { matrixLength } from './blocks.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;
const logarithms = tabulate(Math.log);

/** Every operation. Roots and logarithms of the negative coordinates give NaN, which must travel alike. */
function everything(tape, state) {
  const beads = state.length / 6;
  const [positions, forces] = [slice(state, 0, 3 * beads), slice(state, 3 * beads, 3 * beads)];
  const [x, y] = [component(positions, 0), component(forces, 1)];
  const roots = tape.sqrt(x);
  const tree = Array.from({ length: beads - 1 }, (_, n) => [n >> 1, n + 1]);
  const bonds = separations(tape, tree, positions);
  const mobility = tape.write('rotnePrager', matrixLength(beads), [positions, 0.7]);
  const lower = tape.write('factor', mobility.length, [mobility], [beads]);
  const blocks = Math.ceil(tree.length / 3);
  const projected = (...matrix) => {
    const system = tape.write('project', matrixLength(blocks), [bonds, 0.3, ...matrix], tree.flat());
    return tape.write('symmetricProduct', 3 * blocks, [system, slice(state, 0, 3 * blocks)]);
  };
  // Each replica goes round its own number of times, and draws new noise in each round.
  const [left, wander] = [tape.multiply(3, slice(x, 0, 1)), tape.zeros(3)];
  tape.repeat(5, () => {
    tape.select(tape.less(0, left), tape.add(wander, tape.gaussians(3, 9)), wander, wander);
    return tape.less(0, tape.subtract(left, 1, left));
  });
  return [
    ...[tape.add, tape.subtract, tape.multiply, tape.divide, tape.less].map((operation) => operation(roots, y)),
    tape.select(roots, tape.multiplyAdd(x, y, 2), y),
    tape.dot(x, y),
    tape.largest(roots),
    tape.gather(forces, [2, 0, 2, 5]),
    tape.lookUp(logarithms, tape.multiply(positions, tape.multiply(forces, forces))),
    tape.lookUp(logarithms, tape.constants([0, 1e-30, 1, 2 ** 55, 2 ** 56, Infinity, -1])),
    tape.gaussians(7 * beads, 3, 2),
    pull(tape, tree, bonds, tape.copy(forces)),
    pullAll(tape, { table: logarithms, unit: 1.5, limit: 2 }, positions, tape.copy(forces), tree),
    tape.write('walk', tape.copy(forces), [bonds], tree.flat()),
    tape.write('symmetricProduct', forces.length, [mobility, forces]),
    ...['lowerProduct', 'solveLower', 'solveUpper'].map((name) => tape.write(name, forces.length, [lower, forces])),
    projected(),
    projected(mobility),
    wander,
  ];
}

function randomRows(seed, replicas, beads) {
  const random = new RandomStream(seed, 99, 0);
  return Array.from({ length: replicas }, () => Array.from({ length: 6 * beads }, () => random.gaussian()));
}

const setups = fc.record({
  beads: fc.integer({ min: 2, max: 14 }),
  replicas: fc.integer({ min: 1, max: 19 }),
  iteration: fc.constantFrom(0, 37, 2 ** 32 + 5),
  seed: fc.maxSafeNat(),
});

describe.skipIf(!native)('the native Brownian kernels', () => {
  const bind = (program) => native.brownian.bind(program);

  test.each(native?.instructionSets ?? [])('agree with their twins on %s', async (instructions) => {
    native.useInstructions(instructions);
    const agree = fc.property(setups, ({ beads, replicas, iteration, seed }) => {
      const rows = randomRows(seed, replicas, beads);
      const [ours, theirs] = [bind, undefined].map((each) => evaluate(rows, everything, each, iteration).flat());
      expect(mismatch(ours, theirs)).toBeLessThan(1e-11);
    });
    await fc.assert(agree, { seed: 1, numRuns: 25 });
  });

  test('give the same bits on any number of threads', () => {
    native.useInstructions(native.instructions);
    const rows = randomRows(3, 1001, 8);
    const [one, three] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return evaluate(rows, everything, bind).flat();
    });
    expect(mismatch(one, three)).toBe(0);
  });

  test('refuse programs and arrays that do not fit', () => {
    const row = [[1, 2, 3, 4, 5, 6]];
    expect(() => evaluate(row, (tape, state) => [tape.largest(slice(state, 0, 600))], bind)).toThrow('outside');
    expect(() => evaluate(row, (tape, state) => [separations(tape, [[0, 2]], state)], bind)).toThrow('do not fit');
    expect(() => evaluate(row, (tape, state) => [tape.gather(state, [6])], bind)).toThrow('do not fit');
    const program = bind(new Tape(6, 2).finish(1));
    const [none, state, uniforms] = [0, 6, 2].map((length) => new Float64Array(length));
    expect(() => program.run(new Float64Array(7), none, uniforms, 0, 1)).toThrow('states');
    expect(() => program.run(state, none, new Float64Array(4), 0, 3)).toThrow('uniforms');
  });
});
