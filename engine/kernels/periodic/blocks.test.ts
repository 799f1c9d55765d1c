import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../numerics/random-stream.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';
import { factorLength } from './block-factor.ts';
import { blocksLength } from './blocks.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

const series = {
  lines: Int32Array.of(0, 0, 0, 0, 3, 1, 2, 4, 2, 1, 3, 1, 1, 0, 2, 5, 3, 0, 1, 2),
  coefficients: Float32Array.of(8, -4, 2, 3, -2, 1, 2, -1).map((value) => value / 1e3),
};

/** Every number that the kernels give for one arrangement of beads. */
function outcome({ periodic }, beads, count) {
  const random = new RandomStream(beads, 0, 0);
  const [blocks, earlier] = [0.3, 0.301].map((slide) => {
    const places = new RandomStream(beads, 1, 0);
    const fractions = Float64Array.from({ length: 3 * beads }, () => places.uniform() / 2.5);
    const filled = new Float32Array(blocksLength(beads)).fill(NaN);
    periodic.fillBlocks({ fractions, box: [40, 30, 50], slide, ...series }, filled);
    return filled;
  });
  periodic.extrapolateBlocks(blocks, earlier);
  const vectors = Float64Array.from({ length: 3 * beads * count }, () => random.gaussian());
  const [velocities, products] = [1, count].map((each) => new Float64Array(3 * beads * each).fill(NaN));
  const factor = new Float32Array(factorLength(beads)).fill(NaN);
  periodic.multiplyBlocks(blocks, vectors.subarray(0, 3 * beads), velocities);
  const found = [-2, 0.5].map((shift) => Number(periodic.factorBlocks(blocks, beads, shift, factor)));
  periodic.multiplyFactor(factor, beads, vectors, products);
  return [found, blocks, earlier, velocities, factor, products].flatMap((values) => [...values]);
}

const distance = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

describe.skipIf(!native)('the native kernels in single precision', () => {
  test.each([
    [1, 1],
    [16, 6],
    [21, 4],
    [55, 7],
  ])('agree with their twins on every instruction set, for %i beads and %i vectors', (beads, count) => {
    const plain = outcome(twins, beads, count);
    expect(plain.slice(0, 2)).toEqual([0, 1]);
    for (const instructions of native.instructionSets) {
      native.useInstructions(instructions);
      expect(distance(outcome(native, beads, count), plain)).toBeLessThan(1e-5);
    }
  });

  test('give the same bits on any number of threads', () => {
    native.useInstructions(native.instructions);
    const [one, three] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return outcome(native, 330, 9);
    });
    expect(distance(one, three)).toBe(0);
  });

  test('refuse arrays that do not fit', () => {
    const { fillBlocks, multiplyBlocks, factorBlocks, multiplyFactor, extrapolateBlocks } = native.periodic;
    const [blocks, factor] = [new Float32Array(blocksLength(2)), new Float32Array(factorLength(2))];
    const boxed = { fractions: new Float64Array(6), box: [9, 9, 9], slide: 0, ...series };
    expect(() => fillBlocks(boxed, factor)).toThrow('blocks');
    expect(() => fillBlocks({ ...boxed, lines: Int32Array.of(0, 64, 0, 0, 8) }, blocks)).toThrow('lines');
    expect(() => fillBlocks({ ...boxed, coefficients: new Float32Array(7) }, blocks)).toThrow('coefficients');
    expect(() => multiplyBlocks(blocks, new Float64Array(6), new Float64Array(3))).toThrow('velocities');
    expect(() => factorBlocks(blocks, 2, 0, blocks)).toThrow('factor');
    expect(() => multiplyFactor(factor, 2, new Float64Array(12), new Float64Array(6))).toThrow('products');
    expect(() => extrapolateBlocks(blocks, factor)).toThrow('earlier');
  });
});
