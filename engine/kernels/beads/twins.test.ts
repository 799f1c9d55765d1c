import { existsSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../numerics/random-stream.ts';
import { tabulate } from '../../numerics/tabulate.ts';
import { loadNative } from '../native.ts';
import { twins } from '../twins.ts';

const native = process.env.CI || existsSync('dist/kernels.node') ? loadNative() : undefined;
const sets = native?.instructionSets ?? [];

const plain = { inverseLimit: 0, from: 0, to: Infinity, intercept: 0, slope: 0 };
/** The tension at r is −`strength` r (1 − r²), and on a line within r = 1/2. */
const repulsion = (strength) => ({
  ...plain,
  table: tabulate((x) => (x < 1 ? -strength * (1 - x) : 0)),
  from: 0.25,
  intercept: -strength,
  slope: 0.3,
});
const laws = [1, 2, 2, 5].map(repulsion);
const fene = { ...plain, table: tabulate((x) => 1 + x / 25), inverseLimit: 1 / 25 };
const springs = [{ ...plain, table: tabulate(() => 2) }, { ...fene, to: 4, intercept: -1, slope: 2 }, fene];

const crowds = fc.record({
  count: fc.constantFrom(1, 2, 7, 150, 1100),
  periodic: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
  strain: fc.constantFrom(0, 0, 0.37, -12.6),
  mixed: fc.boolean(),
  seed: fc.nat(),
});

function crowdOf({ count, periodic, mixed, seed }) {
  const random = new RandomStream(seed, 0, 0);
  const sides = [1.9, 1, 0.7].map((share) => share * Math.cbrt(count + 2));
  const periods = sides.map((side, axis) => (periodic[axis] ? side : 0));
  const positions = Float64Array.from(
    { length: 3 * count },
    (_, at) => sides[at % 3] * (periodic[at % 3] ? 4 : 1) * (random.uniform() - 0.5),
  );
  return {
    positions,
    reference: positions.map((position) => position + 0.1 * (random.uniform() - 0.5)),
    forces: positions.map(() => random.gaussian()),
    radii: Float64Array.from({ length: count }, () => (mixed ? 0.2 + 0.4 * random.uniform() : 0.5)),
    types: Uint8Array.from({ length: count }, () => Number(mixed && random.uniform() < 0.4)),
    laws: mixed ? laws : [laws[0]],
    periods,
    skin: 0.3,
  };
}

function repelled(kernels, { strain: wanted, ...keys }) {
  const [state, strain] = [crowdOf(keys), keys.periodic[0] && keys.periodic[1] ? wanted : 0];
  const pairs = kernels.beads.bindPairs(state);
  expect(pairs.list(strain)).toBe(true);
  const softened = pairs.repel(strain);
  const count = pairs.find(strain, 0.1, new Int32Array(), new Float64Array());
  const [beads, separations] = [new Int32Array(2 * count), new Float64Array(3 * count)];
  pairs.find(strain, 0.1, beads, separations);
  // Summed for each bead, since the pairs may come in any order.
  const sums = new Float64Array(state.forces.length);
  for (let at = 0; at < 3 * count; at++) {
    const pair = Math.floor(at / 3);
    sums[3 * beads[2 * pair] + (at % 3)] += separations[at] * Math.sin(beads[2 * pair + 1]);
  }
  const strayed = [0, 0.03, 0.07, 0.2].flatMap((distance) =>
    [0, 0.01].map((by) => Number(pairs.hasStrayed(distance, by))),
  );
  return [softened, count, ...strayed, ...state.forces, ...sums];
}

function moleculesOf(seed, chains) {
  const random = new RandomStream(seed, 0, 0);
  const [positions, bonds, angles, molecules] = [[], [], [], [0, 0, 0]];
  for (let chain = 0; chain < chains; chain++) {
    const [first, length] = [positions.length / 3, 1 + Math.floor(9 * random.uniform())];
    for (let n = 0; n < length; n++) {
      positions.push(...[0, 1, 2].map(() => 2.5 * random.uniform()));
      if (n > 0) bonds.push(first + Math.floor(n * random.uniform()), first + n, Math.floor(3 * random.uniform()));
      if (n > 1) angles.push(first + n - 2, first + n - 1, first + n);
    }
    molecules.push(...[positions, bonds, angles].map((list) => list.length / 3));
  }
  return {
    positions: Float64Array.from(positions),
    forces: new Float64Array(positions.length).fill(NaN),
    externalForce: [0.1, -0.2, 0.3],
    bonds: Int32Array.from(bonds),
    springs,
    angles: Int32Array.from(angles),
    bending: 1.5,
    molecules: Int32Array.from(molecules),
  };
}

function bonded(kernels, seed, chains) {
  const state = moleculesOf(seed, chains);
  return [kernels.beads.bindBonds(state).setForces(), ...state.forces];
}

function moved(kernels, seed, count) {
  const { positions, reference: origins, forces, radii } = crowdOf({ count, periodic: [], mixed: true, seed });
  const flow = Float64Array.from({ length: 12 }, (_, at) => Math.sin(at));
  const diffusion = kernels.beads.bindDiffusion({
    origins,
    positions,
    forces,
    radii,
    friction: 4,
    flow,
    seed,
    purpose: 9,
  });
  const bounded = [diffusion.diffuse(0, 0.1, 0), diffusion.diffuse(0.1, 0.05, 2 ** 32 + 1)].map(Number);
  const [rooms, cornered, velocities] = [radii.slice(), new Int32Array(count), origins.map(Math.cos)];
  const flight = kernels.beads.bindFlight({ positions, velocities, forces, rooms, cornered });
  const counts = [flight.fly(0.3, 0), flight.fly(0, 0.1), flight.fly(0.2, 0.1)];
  return [...bounded, ...counts, ...cornered.subarray(0, counts[2]), ...origins, ...positions, ...velocities, ...rooms];
}

function expectAlike(outcome) {
  const [ours, theirs] = [outcome(native), outcome(twins)];
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThan(1e-10);
}

test('a pair of beads repels by the law of its types, within the sum of its radii', () => {
  for (const kernels of native ? [native, twins] : [twins]) {
    const positions = Float64Array.of(0, 0.1, 0, 0, 8.5, 0, 1.6, 0.1, 0);
    const [radii, types, forces] = [Float64Array.of(0.5, 1.5, 1), Uint8Array.of(0, 1, 1), new Float64Array(9)];
    const state = { positions, reference: positions, forces, radii, types, laws, periods: [0, 10, 0], skin: 0.5 };
    const pairs = kernels.beads.bindPairs(state);
    pairs.list(0);
    pairs.repel(0);
    // The first two are 1.6 apart across the period, with a range of 2. The last two are 1.6 √2 apart, with one of 2.5.
    const [first, second] = [(2 * 1.6 * (1 - 0.64)) / 4, (5 * 1.6 * (1 - 5.12 / 6.25)) / 6.25];
    const expected = [0, first, 0, -second, -first - second, 0, second, second, 0];
    expect([...forces]).toEqual(expected.map((force) => expect.closeTo(force, 9)));
  }
});

describe.skipIf(!native)('the native bead kernels', () => {
  test.each(sets)('find and repel the pairs that their twins do on %s', async (instructions) => {
    native.useInstructions(instructions);
    const agree = fc.property(crowds, (crowd) => expectAlike((kernels) => repelled(kernels, crowd)));
    await fc.assert(agree, { seed: 1, numRuns: 30 });
  });

  test.each(sets)('pull and move beads as their twins do on %s', (instructions) => {
    native.useInstructions(instructions);
    for (const count of [1, 2, 5, 131, 300]) {
      expectAlike((kernels) => bonded(kernels, count, count));
      expectAlike((kernels) => moved(kernels, count, count));
    }
  });

  test('give the same bits on any number of threads, in many tiles', () => {
    native.useInstructions(native.instructions);
    const crowd = { count: 12_000, periodic: [true, true, false], strain: 0.37, mixed: true, seed: 2 };
    const [one, three] = [1, 3].map((threads) => {
      native.setThreads(threads);
      return [repelled(native, crowd), bonded(native, 1, 3000), moved(native, 1, 9000)].flat();
    });
    expect(one.every((value, at) => value === three[at])).toBe(true);
    expectAlike((kernels) => repelled(kernels, crowd));
  });

  test('tell of a spring beyond its length, a force out of bounds and a bead that is nowhere', () => {
    for (const { beads } of [native, twins]) {
      const state = moleculesOf(3, 40);
      const bond = state.bonds.findIndex((value, at) => at % 3 === 2 && value === 2) - 2;
      state.positions[3 * state.bonds[bond + 1]] += 9;
      expect(beads.bindBonds(state).setForces()).toBe(-1 - bond / 3);

      const crowd = crowdOf({ count: 9, periodic: [true, true, true], seed: 1 });
      crowd.forces[25] = crowd.reference[25] = NaN;
      const pairs = beads.bindPairs(crowd);
      expect([pairs.hasStrayed(1, 0), pairs.list(0)]).toEqual([true, false]);
      const keys = { origins: crowd.positions.slice(), friction: 1, flow: new Float64Array(12), seed: 1, purpose: 9 };
      expect(beads.bindDiffusion({ ...crowd, ...keys }).diffuse(0.1, 0.1, 1)).toBe(false);
    }
  });

  test('refuse arrays that do not fit', () => {
    const [state, crowd] = [moleculesOf(3, 4), crowdOf({ count: 9, periodic: [], mixed: true, seed: 1 })];
    expect(() => native.beads.bindBonds({ ...state, bonds: state.bonds.map((bead) => bead + 9) })).toThrow('bonds');
    expect(() => native.beads.bindBonds({ ...state, molecules: state.molecules.subarray(0, 6) })).toThrow('molecules');
    expect(() => native.beads.bindPairs({ ...crowd, radii: crowd.radii.subarray(1) })).toThrow('beads');
    expect(() => native.beads.bindPairs({ ...crowd, types: crowd.types.map(() => 2) })).toThrow('types');
  });
});
