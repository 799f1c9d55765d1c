import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { FrontalLu } from '../../numerics/frontal/frontal-lu.ts';
import { RandomStream } from '../../numerics/random-stream.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

/** A ring of elements, each with the unknowns of two joints and one that all share. No diagonal entry is any use as a pivot. */
function ring({ elements, each, seed }) {
  const random = new RandomStream(seed, 99, 0);
  const [size, width] = [elements * each + 1, 2 * each + 1];
  const joint = (n) => Array.from({ length: each }, (_, k) => (n % elements) * each + k);
  const lists = Array.from({ length: elements }, (_, n) => [...joint(n), ...joint(n + 1), size - 1]);
  const strong = (i, j) => (i === width - 1 ? j === i : j < each && i === (j + 1) % each);
  const blocks = lists.map(() =>
    Float64Array.from({ length: width ** 2 }, (_, n) => {
      const [i, j] = [n % width, Math.floor(n / width)];
      return strong(i, j) ? 3 * width : i === j ? 0 : random.uniform() - 0.5;
    }),
  );
  const dense = new Matrix(size, size);
  for (const [n, list] of lists.entries())
    for (const [j, column] of list.entries())
      for (const [i, row] of list.entries()) dense.set(row, column, dense.get(row, column) + blocks[n][j * width + i]);
  const pattern = {
    size,
    unknowns: Int32Array.from(lists.flat()),
    neighbours: Int32Array.from(lists.flatMap((_, n) => [(n + 1) % elements, (n + elements - 1) % elements, -1])),
    centres: Float64Array.from(lists.flatMap((_, n) => [Math.cos(n), Math.sin(n)])),
  };
  return { pattern, blocks, dense, given: Float64Array.from({ length: size }, () => random.uniform()) };
}

function solved(kernels, { pattern, blocks, given }) {
  const [lu, values] = [new FrontalLu(pattern, kernels.frontal), given.slice()];
  expect(lu.factor((element, block) => block.set(blocks[element]))).toBe(true);
  lu.solve(values);
  return values;
}

const rings = fc.record({
  elements: fc.integer({ min: 3, max: 11 }),
  each: fc.integer({ min: 2, max: 23 }),
  seed: fc.maxSafeNat(),
});

function checkAgainstDense(kernels) {
  const property = fc.asyncProperty(rings, async (setup) => {
    const system = ring(setup);
    const exact = solve(system.dense, Matrix.columnVector([...system.given])).to1DArray();
    expect(solved(kernels, system).findIndex((value, n) => !(Math.abs(value - exact[n]) < 1e-12))).toBe(-1);
  });
  return fc.assert(property, { seed: 14, numRuns: 12 });
}

test('the frontal factorisation solves as a dense one does', () => checkAgainstDense(twins));

test.each([twins, native].filter(Boolean))(
  'a singular matrix, or one with no number, is reported by $name',
  (kernels) => {
    const { pattern, blocks } = ring({ elements: 5, each: 3, seed: 1 });
    const lu = new FrontalLu(pattern, kernels.frontal);
    expect(lu.factor(() => {})).toBe(false);
    expect(lu.factor((element, block) => block.set(blocks[element].map(() => NaN)))).toBe(false);
  },
);

describe.runIf(native)('the native frontal kernels', () => {
  test.each(native?.instructionSets ?? [])('on %s solve as a dense factorisation does', async (instructions) => {
    native.useInstructions(instructions);
    await checkAgainstDense(native);
  });

  test('give the same bits on any number of threads', () => {
    const system = ring({ elements: 4, each: 150, seed: 2 });
    const [alone, shared] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return solved(native, system);
    });
    expect(shared).toEqual(alone);
  });
});
