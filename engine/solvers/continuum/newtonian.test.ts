import { describe, expect, test } from 'vitest';
import { summaryOf } from '../../evidence/testing/studies.ts';
import { confinedCylinder, continuumStudy } from '../../evidence/validation/continuum/studies.ts';
import { scratchRun } from '../../evidence/validation/scratch-run.ts';
import { deltas, tapsAt } from './markers/delta.ts';

const water = { solventViscosity: 1 };
const bead = (keys = {}, drive = { force: 6 * Math.PI }) =>
  continuumStudy({
    fluid: water,
    geometry: { type: 'bead', radius: 1, boxSize: 6, ...drive },
    grid: { spacing: 1 / 6 },
    ...keys,
  });
/** Hasimoto's, and Sangani and Acrivos', for a cubic array of side six radii. */
const ARRAY_MOBILITY = 0.546032;

test.each(Object.entries(deltas))(
  'the %s kernel keeps force and torque, with a constant sum of squares',
  (_, delta) => {
    const sums = [0, 0.21, 0.5, 0.83].map((place) => {
      const { first, weights } = tapsAt(delta, place);
      const sum = (term) => weights.reduce((total, weight, n) => total + term(weight, first + n - place), 0);
      expect(sum((weight) => weight)).toBeCloseTo(1, 13);
      expect(sum((weight, distance) => weight * distance)).toBeCloseTo(0, 13);
      return sum((weight) => weight ** 2);
    });
    for (const sum of sums) expect(sum).toBeCloseTo(sums[0], 13);
  },
);

describe('a bead has the radius that was typed, to a tenth of a cell', () => {
  test.each([
    { kernel: 'three-point' },
    { kernel: 'four-point' },
    { kernel: 'six-point' },
    { kernel: 'mls' },
    { markers: 'filled' },
  ])('with %j', async (method) => {
    const { beadSpeed, correctedViscosity, residual, leakage } = await summaryOf(bead({ method }));
    // In this box the mobility falls 1.8 times as fast as the radius grows.
    expect(beadSpeed.value).toBeWithin(ARRAY_MOBILITY, (1.8 * 0.1) / 6);
    expect(correctedViscosity.value * beadSpeed.value).toBeWithin(ARRAY_MOBILITY, 1e-5);
    expect(residual.value).toBeLessThan(1e-6);
    expect(leakage.value).toBeLessThan(0.02);
  });

  test('and needs the force that gave it its speed', async () => {
    const { beadSpeed } = await summaryOf(bead());
    const { beadForce } = await summaryOf(bead({}, { speed: beadSpeed.value }));
    expect(beadForce.value).toBeWithin(6 * Math.PI, 1e-5);
  });
});

test('a square duct converges at second order to its series solution', async () => {
  const errors = [];
  for (const cells of [8, 16]) {
    const geometry = { type: 'channel', length: 0.5, width: 1, span: 1, pressureGradient: 1 };
    const { flowRate } = await summaryOf(continuumStudy({ fluid: water, geometry, grid: { spacing: 1 / cells } }));
    errors.push(flowRate.value - 0.03514425);
  }
  expect(errors[0] / errors[1]).toBeWithin(4, 0.05);
});

test('a confined cylinder has the published drag, and passes all that flows in', async () => {
  const { dragCoefficient, flowRate } = await summaryOf(confinedCylinder(0, 8));
  expect(dragCoefficient.value).toBeWithin(132.36, 0.01);
  expect(flowRate.value).toBeWithin(4, 1e-6);
});

test('stiff tethers hold a cylinder as constraints do', async () => {
  const tethered = { ...confinedCylinder(0, 8), time: { duration: 1 }, method: { tetherStiffness: 1e5 } };
  const [rigid, { dragCoefficient, tetherStretch }] = [
    await summaryOf(confinedCylinder(0, 8)),
    await summaryOf(tethered),
  ];
  expect(dragCoefficient.value).toBeWithin(rigid.dragCoefficient.value, 1e-3);
  expect(tetherStretch.value).toBeLessThan(1e-3);
});

test('a longer slit costs the pressure of Poiseuille flow along its added length', async () => {
  const dropAt = async (depth) => {
    const geometry = { type: 'contraction', length: depth + 8, width: 3, gap: 1, depth, meanInflow: 1 / 3 };
    return (await summaryOf(continuumStudy({ fluid: water, geometry, grid: { spacing: 1 / 16 } }))).pressureDrop.value;
  };
  expect((await dropAt(6)) - (await dropAt(2))).toBeWithin(12 * 4, 0.02);
});

test('the cross-slot sends out along y what it takes in along x', async () => {
  const geometry = { type: 'cross-slot', length: 8, width: 1, cornerRadius: 0.5, peakInflow: 1 };
  const { tables } = await scratchRun(continuumStudy({ fluid: water, geometry, grid: { spacing: 1 / 16 } }), 1);
  const { velocity } = tables['centreline.csv'];
  // Stokes flow is reversible, and the geometry is the same after a quarter turn.
  for (const place of [20, 40, 60]) expect(velocity.at(-1 - place)).toBeWithin(velocity[place], 0.01);
  expect(velocity[20]).toBeWithin(1, 0.02);
});

test('with inertia a channel starts up as its Fourier series says', async () => {
  const { tables } = await scratchRun(
    continuumStudy({
      fluid: { ...water, density: 2 },
      geometry: { type: 'channel', length: 0.25, width: 1, pressureGradient: 12 },
      method: { discretisation: 'grid' },
      time: { duration: 0.4, maxStep: 0.002 },
    }),
    1,
  );
  const { time, flowRate } = tables['series.csv'];
  const exact = (t) =>
    [1, 3, 5, 7].reduce((rate, n) => rate - (96 / (n * Math.PI) ** 4) * Math.exp((-((n * Math.PI) ** 2) * t) / 2), 1);
  for (const row of [50, 200]) expect(flowRate[row]).toBeWithin(exact(time[row]), 0.005);
});

test('a solve that cannot reach its tolerance stops, with its residual and a remedy', async () => {
  await expect(summaryOf(bead({ method: { solverTolerance: 1e-18, maxIterations: 3 } }))).rejects.toThrow(
    /in 3 iterations the residual fell only to .* Raise method.maxIterations/,
  );
});
