import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../numerics/random-stream.ts';
import { layoutOf } from '../continuum/layout.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

const sizes = fc.tuple(fc.integer({ min: 1, max: 21 }), fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 5 }));
const widths = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 3 });
const setups = fc.record({ from: sizes, to: sizes, widths, add: fc.boolean(), seed: fc.maxSafeNat() });

/** Random maps between all the points of two grids, ghosts included. */
function jobOf(setup) {
  const random = new RandomStream(setup.seed, 99, 0);
  const noise = (length) => Float64Array.from({ length }, () => random.uniform() - 0.5);
  const maps = setup.widths.map((width, axis) => ({
    first: -2,
    starts: Int32Array.from(
      noise(setup.to[axis] + 5),
      (x) => Math.floor((x + 0.5) * (setup.from[axis] + 6 - width)) - 2,
    ),
    weights: noise(width * (setup.to[axis] + 5)),
  }));
  const [from, to] = [layoutOf(setup.from, false), layoutOf(setup.to, false)];
  const [sources, targets] = [from, to].map(({ length }) => [noise(length), noise(length)]);
  return { plan: { from, to, blocks: [maps], add: setup.add }, sources, targets };
}

function outcome(kernels, setup) {
  const { plan, sources, targets } = jobOf(setup);
  kernels.refinement.resample(plan, sources, targets);
  return targets.flatMap((field) => [...field]);
}

describe.runIf(native)('resample', () => {
  test.each(native?.instructionSets ?? [])('%s agrees with the twin', async (instructions) => {
    native.useInstructions(instructions);
    await fc.assert(
      fc.asyncProperty(setups, async (setup) => {
        const [ours, twin] = [outcome(native, setup), outcome(twins, setup)];
        expect(ours.findIndex((value, n) => !(Math.abs(value - twin[n]) < 1e-14))).toBe(-1);
      }),
      { seed: 6, numRuns: 15 },
    );
  });

  test('a map that reaches outside either grid is an error', () => {
    const setup = { from: [4, 4, 4], to: [4, 4, 4], widths: [2, 2, 2], add: false, seed: 1 };
    for (const spoil of [(map) => (map.starts[0] = 6), (map) => (map.starts[0] = -4), (map) => map.first++]) {
      const { plan, sources, targets } = jobOf(setup);
      spoil(plan.blocks[0][2]);
      expect(() => native.refinement.resample(plan, sources, targets)).toThrow('outside the grid');
    }
  });
});
