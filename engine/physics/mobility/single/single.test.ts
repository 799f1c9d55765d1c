import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { backend } from '../../../kernels/backend.ts';
import { RandomStream } from '../../../numerics/random-stream.ts';
import { chooseMethods } from '../choice.ts';
import { Mobility } from '../mobility.ts';

const { kernels } = backend();

function placed(name, keys, positions, strain = 0) {
  const problem = { beads: positions.length / 3, radius: 1, tolerance: 1e-4, sheared: strain !== 0, ...keys };
  const noise = name.endsWith('single') ? 'cholesky' : 'lanczos';
  const choice = chooseMethods(problem, { mobility: name, noise, productsPerStep: 1, memoryBytes: 1e9 });
  const mobility = new Mobility(problem, choice, kernels);
  mobility.setPositions(positions, strain);
  return mobility;
}

function times(mobility, forces, how = 'multiply') {
  const velocities = new Float64Array(forces.length);
  mobility[how](forces, velocities);
  return velocities;
}

const offBy = (ours, exact) => Math.hypot(...ours.map((value, n) => value - exact[n])) / Math.hypot(...exact);

function scattered(seed, purpose, beads, size = 1) {
  const random = new RandomStream(seed, purpose, 0);
  return Float64Array.from({ length: 3 * beads }, () => size * random.gaussian());
}

/** B Bᵀ f, from all the columns of B at once. */
function squaredRoot(mobility, forces) {
  const size = forces.length;
  const units = Float64Array.from({ length: size ** 2 }, (_, at) => Number(at % (size + 1) === 0));
  const [columns, squared] = [new Float64Array(size ** 2), new Float64Array(size)];
  mobility.multiplyRoot(units, columns, size);
  for (let first = 0; first < columns.length; first += size) {
    const along = forces.reduce((sum, force, at) => sum + force * columns[first + at], 0);
    for (let at = 0; at < size; at++) squared[at] += along * columns[first + at];
  }
  return squared;
}

test.each([6, 40])("a lone bead has Hasimoto's mobility in a cube of %f radii", (side) => {
  const mobility = placed('ewald-single', { box: [side, side, side], tolerance: 1e-5 }, Float64Array.of(0.3, -70, 9));
  const exact = 1 - 2.8372974795 / side + (4 * Math.PI) / (3 * side ** 3);
  expect(times(mobility, Float64Array.of(1, 0, 0))[0]).toBeWithin(exact, 1e-5);
});

test('the series meets its tolerance against an Ewald sum, in any box and however the beads crowd', async () => {
  const setups = fc.record({
    beads: fc.constantFrom(2, 17, 120),
    shape: fc.constantFrom([1, 1, 1], [1, 1.6, 1.2], [2, 1, 1.3]),
    side: fc.constantFrom(6, 25, 3000),
    spread: fc.constantFrom(0.5, 1e4),
    strain: fc.constantFrom(0, 0.49, -3.2),
    tolerance: fc.constantFrom(1e-2, 1e-3, 1e-4),
    seed: fc.nat(),
  });
  const agree = fc.property(setups, ({ beads, shape, side, spread, strain, tolerance, seed }) => {
    const [positions, forces] = [scattered(seed, 0, beads, spread), scattered(seed, 1, beads)];
    const box = shape.map((share) => share * side);
    const exact = times(placed('ewald', { box, tolerance: 1e-7 }, positions, strain), forces);
    const ours = times(placed('ewald-single', { box, tolerance }, positions, strain), forces);
    expect(offBy(ours, exact)).toBeLessThan(tolerance);
  });
  await fc.assert(agree, { seed: 1, numRuns: 8 });
});

test.each([1, 1e5])('a cloud of size %f has the dense matrix, under forces of any size, and B Bᵀ = M', (size) => {
  const positions = scattered(3, 0, 20, size).map((x, at, all) => (at < 3 ? all[at + 3] + 0.4 : x));
  const [ours, dense] = ['dense-single', 'dense'].map((name) => placed(name, {}, positions));
  for (const strength of [1e-60, 1, 1e60]) {
    const forces = scattered(3, 1, 20, strength);
    expect(offBy(times(ours, forces), times(dense, forces))).toBeLessThan(1e-6);
    expect(offBy(squaredRoot(ours, forces), times(dense, forces))).toBeLessThan(2e-6);
  }
});

test('an extrapolated mobility is 2M − M₋ in its product and its root alike, unless that is indefinite', () => {
  const forces = scattered(4, 0, 2);
  const pairAt = (distance) => Float64Array.of(0, 0, 0, distance, 0, 0);
  const exactAt = (distance) => times(placed('dense', {}, pairAt(distance)), forces);
  const mobility = placed('dense-single', { extrapolated: true }, pairAt(4));
  mobility.setPositions(pairAt(3));
  const beyond = exactAt(3).map((value, at) => 2 * value - exactAt(4)[at]);
  expect(offBy(squaredRoot(mobility, forces), beyond)).toBeLessThan(1e-6);
  expect(offBy(times(mobility, forces), beyond)).toBeLessThan(1e-6);
  expect(offBy(times(mobility, forces, 'multiplyLatest'), exactAt(3))).toBeLessThan(1e-6);

  mobility.setPositions(pairAt(0.5));
  expect(offBy(squaredRoot(mobility, forces), exactAt(0.5))).toBeLessThan(1e-6);
  expect(offBy(times(mobility, forces), exactAt(0.5))).toBeLessThan(1e-6);
});

test.each([
  [{ box: [9, 9, 9], tolerance: 1e-6 }, 'single precision cannot meet'],
  [{ box: [5, 9, 9] }, 'Use "ewald-dense"'],
  [{ box: [9, 9, 30] }, 'Use "ewald-dense"'],
])('%o is refused', (keys, reason) => {
  expect(() => placed('ewald-single', keys, new Float64Array(3))).toThrow(reason);
});
