import { describe, expect, test } from 'vitest';
import { fieldOf, gridOf, meshOver, runWith, valuesAt } from '../testing/runs.ts';
import { scalarOf } from './field.ts';
import { spreadOf } from './spread.ts';

const [size, cells] = [
  [8, 8, 8],
  [8, 8, 8],
];
const onGrid = (valueAt, isSolid?) => (frame) => gridOf(size, cells, (...point) => valueAt(...point, frame), isSolid);
const close = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

describe('on a grid', () => {
  test('a linear field is exact up to the true surface of a solid, and up to the faces of the box', async () => {
    const linear = (x, y, z) => 3 + x + 2 * y - z;
    const field = await fieldOf(
      runWith({ size }, { pressure: onGrid(linear, (x, y, z) => Math.hypot(x - 4, y - 4, z - 4) < 2) }),
      'pressure',
    );
    for (const point of [
      [6, 4, 4],
      [4 + 2 / 3, 4 - 4 / 3, 4 + 4 / 3],
      [0, 8, 0.1],
    ])
      expect(valuesAt(field, ...point)).toEqual(close([linear(...point)], 4));
  });

  test('a periodic face has the mean of its two sides, but for the pressure, which falls along a channel', async () => {
    const run = runWith(
      { size, periodic: [true, false, false] },
      { pressure: onGrid((x) => x), stretch: onGrid((x) => x) },
    );
    for (const x of [0, 8]) expect(valuesAt(await fieldOf(run, 'stretch'), x, 4, 4)).toEqual([4]);
    expect(valuesAt(await fieldOf(run, 'pressure'), 8, 4, 4)).toEqual([8]);
  });

  test('each place is read from the finest level there', async () => {
    const nested = () => ({
      ...gridOf(size, cells, () => 1),
      finer: gridOf([4, 4, 4], cells, () => 2, undefined, [2, 2, 2]),
    });
    const field = await fieldOf(runWith({ size }, { psd: nested }), 'psd');
    expect([1.9, 2.1, 5.9, 6.1].flatMap((x) => valuesAt(field, x, 4, 4))).toEqual([1, 2, 2, 1]);
    expect(spreadOf(field, 0, { size }).whole).toEqual({ low: 1, high: 2 });
  });

  test("a tensor's magnitude does not depend on the axes: pure shear equals itself turned by 45°", async () => {
    const run = runWith(
      { size },
      { shear: onGrid(() => [0, 0, 0, 1, 0, 0]), turned: onGrid(() => [1, -1, 0, 0, 0, 0]) },
    );
    for (const name of ['shear', 'turned'])
      expect(scalarOf(await fieldOf(run, name), 'magnitude')(4, 4, 4)).toBeCloseTo(Math.SQRT2);
  });

  test('solid and broken points stay out of the spread, and the broken ones are counted', async () => {
    const broken = onGrid(
      (x, y, z) => (x + y + z > 22 ? Infinity : 5 + x),
      (x) => x < 1,
    );
    expect(spreadOf(await fieldOf(runWith({ size }, { psd: broken }), 'psd'), 0, { size })).toMatchObject({
      whole: { low: 6.5, high: 12.5 },
      notFinite: 1,
    });
  });

  test('a field of the wrong length is refused, and one that was thinned says so', async () => {
    const short = () => ({ ...gridOf(size, cells, () => 1), dimensions: [8, 8, 9] });
    await expect(fieldOf(runWith({ size }, { psd: short }), 'psd')).rejects.toThrow(
      'Psd has 512 values where 576 are expected.',
    );
    const { steps } = await fieldOf(runWith({ size, cells: [16, 16, 16] }, { psd: onGrid(() => 1) }), 'psd');
    expect(steps).toEqual(['Thinned to 8 × 8 × 8 of 16 × 16 × 16 cells']);
  });
});

describe('on a mesh', () => {
  const plane = { size: [4, 2, 0.1], planar: true, meshed: true };

  test('a quadratic field is exact, and there is none outside', async () => {
    const field = await fieldOf(
      runWith(plane, { pressure: () => meshOver([0, 0], [3, 2], 2, (x, y) => x * y - y * y) }),
      'pressure',
    );
    expect(valuesAt(field, 1.3, 0.7, 0)).toEqual(close([1.3 * 0.7 - 0.49]));
    expect(valuesAt(field, 3.5, 1, 0)).toBeUndefined();
  });

  test('half of an axisymmetric flow is mirrored, or turned about its axis as a vector and a tensor are', async () => {
    const half = (valueAt) => () => meshOver([0, 1], [4, 2], 2, (x, y) => valueAt(x, y - 1));
    // The stress is u u + r² I across the axis, in any axes.
    const run = runWith(
      { ...plane, axisymmetric: true },
      {
        velocity: half((_, r) => [2, -r, 0]),
        stress: half((_, r) => [4, 2 * r * r, r * r, -2 * r, 0, 0]),
      },
    );
    expect(valuesAt(await fieldOf(run, 'velocity'), 1, 0.6, 0.05)).toEqual(close([2, 0.4, 0]));
    const [y, z, revolved] = [-0.3, 0.4, { revolved: true }];
    expect(valuesAt(await fieldOf(run, 'velocity', {}, revolved), 1, 1 + y, 1 + z)).toEqual(close([2, -y, -z]));
    expect(valuesAt(await fieldOf(run, 'stress', {}, revolved), 1, 1 + y, 1 + z)).toEqual(
      close([4, y * y + 0.25, z * z + 0.25, -2 * y, y * z, -2 * z]),
    );
  });

  test('the flow type of an axisymmetric flow counts its hoop strain', async () => {
    // u = (2x + r², −r): |D|² = 6 + 2r² and |Ω|² = 2r².
    const velocity = () => meshOver([0, 1], [4, 2], 4, (x, y) => [2 * x + (y - 1) ** 2, 1 - y, 0]);
    const flowType = scalarOf(await fieldOf(runWith(plane, { velocity }), 'flowType'), 0);
    expect(flowType(2, 1.5, 0)).toBeCloseTo((Math.sqrt(6.5) - Math.sqrt(0.5)) / (Math.sqrt(6.5) + Math.sqrt(0.5)), 5);
  });
});

test.each([1, 0.3, 0, -1])('the flow type of u = (y, ξx) is ξ = %d, on a grid and on a mesh', async (type) => {
  const velocityAt = (x, y) => [y, type * x, 0];
  for (const velocity of [onGrid(velocityAt), () => meshOver([0, 0], [8, 8], 2, velocityAt)])
    expect(scalarOf(await fieldOf(runWith({ size }, { velocity }), 'flowType'), 0)(3.3, 4.6, 4)).toBeCloseTo(type, 5);
});

describe('treatments', () => {
  const channel = { size, periodic: [true, false, true] };
  const window = { from: null, to: null };

  test('frames that are averages are weighted by their durations, from where the run’s own averages begin', async () => {
    const run = runWith(
      { size, fieldsAveraged: true },
      { psd: onGrid((x, y, z, frame) => [900, 100, 1, 5][frame]) },
      { times: [0, 10, 20, 50], averageFrom: 10 },
    );
    const mean = async (treatment, more?) => {
      const field = await fieldOf(run, 'psd', treatment, more);
      return [...valuesAt(field, 4, 4, 4), ...field.steps];
    };
    expect(await mean({ window })).toEqual([(10 * 1 + 30 * 5) / 40, 'Averaged from t = 10 to 50']);
    expect(await mean({ window }, { index: 2 })).toEqual([1, 'Averaged from t = 10 to 20']);
    expect(await mean({ window: { from: 0, to: 25 } })).toEqual([50.5, 'Averaged from t = 0 to 20']);
    expect(await mean({})).toEqual([5, 'Averaged from t = 20 to 50']);
    expect(await mean({ window }, { index: 0 })).toEqual([900]);
  });

  test('instants count alike, and are not called an average over time', async () => {
    const run = runWith({ size }, { psd: onGrid((x, y, z, frame) => frame) }, { times: [0, 1, 2, 9] });
    const field = await fieldOf(run, 'psd', { window: { from: 1, to: null } });
    expect([valuesAt(field, 4, 4, 4), field.steps]).toEqual([[2], ['Mean of 3 frames, from t = 1 to 9']]);
  });

  test('the mean along the channel leaves the base flow, and without that there is the disturbance', async () => {
    const wave = (x, z) => Math.sin((Math.PI * x) / 4) * Math.cos((Math.PI * z) / 4);
    const run = runWith(channel, { velocity: onGrid((x, y, z) => [y * (8 - y) + wave(x, z), 0, 0]) });
    const base = await fieldOf(run, 'velocity', { averagedAlong: [0, 1, 2] });
    expect([valuesAt(base, 1.5, 2.5, 0.5), base.steps]).toEqual([close([2.5 * 5.5, 0, 0]), ['Averaged along x and z']]);
    expect(valuesAt(await fieldOf(run, 'velocity', { less: 'base' }), 1.5, 2.5, 0.5)).toEqual(
      close([wave(1.5, 0.5), 0, 0]),
    );
  });

  test('no mean is taken along an axis that an obstacle breaks', async () => {
    const post = { type: 'cylinder', center: [4, 4, 4], radius: 1, axis: 2 };
    const field = await fieldOf(runWith({ ...channel, shapes: [post] }, { psd: onGrid((x) => x) }), 'psd', {
      averagedAlong: [0, 2],
    });
    expect(field.steps).toEqual(['Averaged along z']);
  });

  test('smoothing damps a wave by exp(−k²σ²/2), and leaves a linear profile as it is at a wall', async () => {
    const k = Math.PI / 4;
    const field = await fieldOf(runWith(channel, { velocity: onGrid((x, y) => [y, Math.sin(k * x), 0]) }), 'velocity', {
      smoothing: 1,
    });
    expect(valuesAt(field, 1.5, 0.5, 0.5)).toEqual(close([0.5, Math.sin(1.5 * k) * Math.exp((-k * k) / 2), 0], 2.5));
  });

  test('the principal stress difference of a mean is that of the mean stress, in which noise cancels', async () => {
    const noisy = {
      viscousStress: onGrid((x) => [0, 0, 0, 1 + (x < 4 ? 9 : -9), 0, 0]),
      psd: onGrid((x) => (x < 4 ? 20 : 16)),
    };
    expect(valuesAt(await fieldOf(runWith(channel, noisy), 'psd', { averagedAlong: [0] }), 2, 4, 4)).toEqual(
      close([2]),
    );
  });

  test('the velocity is seen from the fluid as a whole, from a chain, or from what is typed', async () => {
    const chains = { count: 1, beads: 2, beadRadius: 0.5, bonds: [[0, 1]] };
    const run = runWith(
      { ...channel, chains },
      { velocity: onGrid((x, y) => [y, 0, 0]) },
      { beads: Float32Array.of(9, 1, 4, 10, 2, 4) },
    );
    const speeds = [];
    for (const observer of ['fluid', 'chain', [7, 0, 0]])
      speeds.push(valuesAt(await fieldOf(run, 'velocity', { observer }), 4, 6, 4)[0]);
    expect(speeds).toEqual(close([6 - 4, 6 - 1.5, 6 - 7]));
  });

  test('a mesh less a grid is their difference, with both signs, and another unit is refused', async () => {
    const run = runWith({ size }, { psd: () => meshOver([0, 0], [8, 8], 2, (x) => x * x) });
    const other = runWith({ size }, { psd: onGrid((x) => 5 * x) });
    const minus = { ...other, name: 'B', index: 0 };
    const field = await fieldOf(run, 'psd', {}, { minus });
    expect([scalarOf(field, 0)(3, 4, 0), field.steps]).toEqual([expect.closeTo(-6, 4), ['Less B']]);
    const lacking = { ...runWith({ size }, { pressure: onGrid(() => 1) }), name: 'C', index: 0 };
    await expect(fieldOf(run, 'psd', {}, { minus: lacking })).rejects.toThrow('C has no Psd');
  });
});

test('each chain is shifted whole, by its own centre, along periodic axes only; and broken positions are refused', async () => {
  const scene = { size: [8, 4, 4], periodic: [true, false, true], chains: { count: 2, beads: 2 } };
  const beadsOf = (beads) => runWith(scene, {}, { beads }).fields.beads(0);
  expect([...(await beadsOf(Float32Array.of(23, 5, -1, 27, 5, -2, -3, 1, 1, -1, 2, 1)))]).toEqual([
    -1, 5, 3, 3, 5, 2, 5, 1, 1, 7, 2, 1,
  ]);
  await expect(beadsOf(new Float32Array(3))).rejects.toThrow('3 coordinates where 12');
  await expect(beadsOf(new Float32Array(12).fill(NaN))).rejects.toThrow('not finite');
});
