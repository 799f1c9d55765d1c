import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { gaussians, inCube, relativeError } from '../../evidence/validation/mobility/clouds.ts';
import { mobilityMethods } from '../../physics/mobility/methods.ts';
import { operatorsTo } from '../../physics/mobility/multipole/operators.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

function product(kernels, name, positions, tolerance = 1e-3) {
  const method = mobilityMethods.find((known) => known.name === name);
  const operator = method.create({ beads: positions.length / 3, radius: 1, tolerance }, kernels);
  const velocities = new Float64Array(positions.length);
  operator.setPositions(positions, 0);
  operator.multiply(gaussians(positions.length, 1), velocities);
  return velocities;
}

describe.skipIf(!native)('the native mobility kernels', () => {
  afterAll(() => native.useInstructions(native.instructions));

  function expectAlike(compute) {
    const want = compute(twins);
    for (const instructions of native.instructionSets) {
      native.useInstructions(instructions);
      expect(relativeError(compute(native), want), instructions).toBeLessThan(1e-12);
    }
  }

  test.each(['dense', 'direct'])('give their twins’ %s product', async (name) => {
    const cubes = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.constantFrom(0, 3, 40), fc.nat());
    const alike = (cube) => expectAlike((kernels) => product(kernels, name, inCube(...cube)));
    await fc.assert(fc.property(cubes, alike), { seed: 1, numRuns: 12 });
  });

  test.each([1e-2, 1e-5])('give their twins’ multipole product at the tolerance %f', (tolerance) => {
    expectAlike((kernels) => product(kernels, 'multipole', inCube(2500, 200, 1), tolerance));
  });

  test('give their twin’s product with a lower triangle', () => {
    expectAlike((kernels) => {
      const result = new Float64Array(37);
      kernels.mobility.lowerProduct(gaussians(37 * 19, 1), gaussians(37, 2), result);
      return result;
    });
  });

  test.each(['direct', 'multipole'])('give the same %s product on any number of threads', (name) => {
    const [alone, shared] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return product(native, name, inCube(5000, 60, 1));
    });
    native.setThreads(1);
    expect(shared).toEqual(alone);
  });

  test.each(['rows', 'columns'])('refuse %s beyond the terms of their degree', (key) => {
    const { across } = operatorsTo(2);
    const cells = {
      frames: new Float64Array(4),
      degree: 2,
      multipoles: new Float64Array(36),
      locals: new Float64Array(36),
    };
    const moves = { rows: new Int32Array(0), starts: Int32Array.of(0), tasks: 0 };
    const exchange = { ...across.exchange, [key]: across.exchange[key].with(0, 1) };
    native.mobility.translate(cells, across, moves);
    expect(() => native.mobility.translate(cells, { ...across, exchange }, moves)).toThrow('outside the terms');
  });

  test('refuse ranges outside their arrays', () => {
    const [positions, forces, velocities] = [0, 1, 2].map(() => new Float64Array(24));
    const list = { ranges: Int32Array.of(0, 8, 8, 16), starts: Int32Array.of(0, 1), sectors: 1 };
    expect(() => native.mobility.sumPairs({ positions, forces, velocities }, list)).toThrow('outside the slots');
  });
});
