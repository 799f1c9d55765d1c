import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../numerics/random-stream.ts';
import { wallsAcross } from '../../physics/geometry/shapes/wall.ts';
import { Fluid } from '../../solvers/lattice/fluid.ts';
import { Geometry } from '../../solvers/lattice/geometry.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;

const setups = fc.record({
  size: fc.tuple(fc.integer({ min: 4, max: 19 }), fc.integer({ min: 4, max: 7 }), fc.integer({ min: 4, max: 7 })),
  walls: fc.integer({ min: 0, max: 2 }),
  obstacle: fc.boolean(),
  temperature: fc.constantFrom(0, 1e-4),
  fluctuations: fc.constantFrom('all', 'stress'),
  threePoint: fc.boolean(),
  stokes: fc.boolean(),
  carried: fc.boolean(),
  width: fc.constantFrom(1, 1, 1, 1.3, 2, 2.75),
  inBlocks: fc.constantFrom(true, true, false),
  implicitness: fc.constantFrom(0, 0.5, 1),
  firstStep: fc.constantFrom(0, 37, 2 ** 32 + 5),
  seed: fc.maxSafeNat(),
});

/** Three steps from a random state. Returns every number that they leave, without the rows' padding. */
function outcome(kernels, { walls, obstacle, firstStep, threePoint, implicitness, carried, ...others }) {
  const { width = 1, count = 6, inBlocks = true, ...keys } = others;
  const size = keys.size.map((cells) => Math.max(cells, 3 * Math.ceil(width)));
  const random = new RandomStream(keys.seed, 99, 0);
  const shapes = [
    ...[1, 2].slice(0, walls).flatMap((axis) => wallsAcross(axis, walls === 1 ? 0.02 : 0)),
    ...(obstacle ? [{ type: 'sphere', center: [0.7, 2, 2], radius: 1.6 }] : []),
  ];
  const geometry = new Geometry(size, [true, walls < 1, walls < 2], shapes);
  const base = carried && !obstacle ? { speedAt: (y, z) => 0.7 * y - z } : undefined;
  const fluid = new Fluid(
    {
      ...keys,
      base,
      geometry,
      viscosity: 0.07,
      bulkViscosity: 0.3,
      bodyForce: [1e-3, -2e-3, 3e-3],
      locallyForced: true,
    },
    kernels,
  );
  const { populations, force, forcedRows, pitch } = fluid.state;
  for (const values of populations) values.set(values.map(() => 0.01 * (random.uniform() - 0.5)));
  const vectors = (scale) => Float64Array.from({ length: 3 * count }, (_, at) => scale(at % 3) * random.uniform());
  const beads = {
    positions: vectors((axis) => size[axis] * (geometry.periodic[axis] ? -3 : 1)),
    velocities: vectors(() => 0.05),
    forces: vectors(() => 0.01),
    walled: geometry.periodic.map((periodic) => !periodic),
  };
  const coupling = kernels.bindCoupling(fluid.state, {
    ...beads,
    mass: 2,
    frictions: Float64Array.from({ length: count }, () => 1 + random.uniform()),
    inBlocks,
    temperature: keys.temperature,
    implicitness,
    threePoint,
    width,
    wallSpeed: geometry.wallSpeed,
  });
  for (let taken = 1; taken <= 3; taken++) {
    fluid.collideAndStream(firstStep + taken - 1);
    coupling.exchangeMomentum(firstStep + taken);
    fluid.measure(firstStep + taken, 1 / taken);
  }
  const cells = (arrays) => arrays.flatMap((values) => [...values].filter((_, at) => at % pitch < size[0]));
  // A row with no force may be marked or not.
  const unmarked = force.map((values) => values.map((value, at) => (forcedRows[Math.floor(at / pitch)] ? 0 : value)));
  return {
    doubles: [...cells([...populations, ...force, ...unmarked]), ...fluid.rowSums, ...beads.velocities],
    singles: cells(fluid.means),
  };
}

const distance = (a, b) => a.reduce((largest, value, at) => Math.max(largest, Math.abs(value - b[at])), 0);

describe.skipIf(!native)('the native lattice kernels', () => {
  test.each(native?.instructionSets ?? [])('agree with their twins on %s', async (instructions) => {
    native.useInstructions(instructions);
    const agree = fc.property(setups, (setup) => {
      const [ours, theirs] = [outcome(native, setup), outcome(twins, setup)];
      expect(distance(ours.doubles, theirs.doubles)).toBeLessThan(1e-13);
      expect(distance(ours.singles, theirs.singles)).toBeLessThan(1e-8);
    });
    await fc.assert(agree, { seed: 1, numRuns: 40 });
  });

  test.each([
    ['crowded blocks', { size: [21, 17, 33], count: 1500, walls: 0, obstacle: true }],
    ['long rows with few beads', { size: [530, 16, 3], count: 40, walls: 1 }],
    ['wide beads', { size: [7, 31, 30], count: 60, walls: 2, width: 1.7 }],
  ])('take beads in the order of their twins, in %s', (_, keys) => {
    const setup = {
      temperature: 1e-4,
      fluctuations: 'all',
      threePoint: true,
      implicitness: 0.5,
      firstStep: 0,
      seed: 4,
    };
    const theirs = outcome(twins, { ...setup, ...keys });
    for (const instructions of native.instructionSets) {
      native.useInstructions(instructions);
      expect(distance(outcome(native, { ...setup, ...keys }).doubles, theirs.doubles), instructions).toBeLessThan(
        1e-12,
      );
    }
  });

  test.each(native?.instructionSets ?? [])('stream rows of every length like their twins on %s', (instructions) => {
    native.useInstructions(instructions);
    for (let length = 1; length <= 33; length++) {
      const [ours, theirs] = [native, twins].map((kernels) => {
        const geometry = new Geometry([length, 1 + (length % 5), 1 + (length % 3)], [true, true, true], []);
        const keys = { viscosity: 0.07, temperature: 1e-3, fluctuations: 'all', bodyForce: [0, 0, 0], seed: length };
        const fluid = new Fluid({ ...keys, geometry }, kernels);
        for (let step = 0; step < 4; step++) fluid.collideAndStream(step);
        const { populations, pitch } = fluid.state;
        return populations.flatMap((values) => [...values].filter((_, at) => at % pitch < length));
      });
      expect(distance(ours, theirs), `${length} cells`).toBeLessThan(1e-13);
    }
  });

  test('give the same bits on any number of threads', () => {
    native.useInstructions(native.instructions);
    const setup = {
      size: [13, 35, 33],
      count: 3000,
      walls: 1,
      obstacle: true,
      temperature: 1e-4,
      fluctuations: 'all',
      threePoint: true,
      implicitness: 0.5,
      firstStep: 0,
      seed: 3,
    };
    const [one, three] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return outcome(native, setup);
    });
    expect(distance(one.doubles, three.doubles)).toBe(0);
  });

  test('refuse arrays that do not fit', () => {
    const geometry = new Geometry([4, 4, 4], [true, false, true], wallsAcross(1));
    const { state, means } = new Fluid(
      { geometry, viscosity: 0.1, temperature: 0, bodyForce: [0, 0, 0], seed: 1 },
      native,
    );
    expect(() =>
      native.bindFluid({ ...state, populations: state.populations.map((values) => values.subarray(1)) }),
    ).toThrow('populations');
    expect(() => native.bindFluid({ ...state, links: state.links.map((field) => field + 2) })).toThrow('links');
    const stray = { ...state.walls, links: Int32Array.of(1, 4, 0, 0), corrections: new Float64Array(1) };
    expect(() => native.bindFluid({ ...state, walls: { ...stray, surfaceEnds: Int32Array.of(1) } })).toThrow('walls');
    expect(() => native.bindFluid(state).measure(0, 1, means, new Float64Array(3))).toThrow('rowSums');
  });
});
