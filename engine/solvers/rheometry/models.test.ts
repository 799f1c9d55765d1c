import { describe, expect, test } from 'vitest';
import { laptop, summaryOf } from '../../evidence/testing/studies.ts';
import { scratchRun } from '../../evidence/validation/scratch-run.ts';
import { checkStudy } from '../../run/check.ts';

const study = (modes, flow, duration, solventViscosity = 0) => ({
  coilflow: 1,
  kind: 'rheometry',
  fluid: { solventViscosity, modes },
  flow,
  time: duration && { duration },
});
const maxwell = { model: 'oldroyd-b', modulus: 2, relaxationTime: 3 };
const linear = { ...maxwell, model: 'ptt', epsilon: 0.25 };
const exponential = { ...linear, form: 'exponential' };
const feneCr = { ...maxwell, model: 'fene-cr', extensibility: 20 };
const carreau = { model: 'carreau', viscosity: 5, time: 2, index: 0.4 };
const thinned = (rateSquared) => 5 * (1 + 4 * rateSquared) ** -0.3;
const oscillation = (strain) => ({ type: 'oscillation', from: 1, to: 1, points: 1, strain });

describe.each([
  [linear, (x) => 1 + x],
  [exponential, Math.exp],
])('PTT %j', (mode, breakUp) => {
  test.each([undefined, 100])('reaches its exact state in shear, with a duration of %s', async (duration) => {
    // C_xy = Wi/Y and C_xx − 1 = 2 C_xy², so C_xy = 3 at Wi = 3 Y(18ε).
    const summary = await summaryOf(study([mode], { type: 'shear', rate: breakUp(4.5) }, duration));
    expect(summary.shearStress.value).toBeWithin(6, 1e-6);
    expect(summary.firstNormalStressDifference.value).toBeWithin(36, 1e-6);
  });

  test('reaches its exact state in planar extension', async () => {
    // With w = 2 Wi/Y, C = 1/(1 ∓ w) along and across, and tr C − 3 = 2w²/(1 − w²). Here w = 0.8.
    const rate = (0.8 * breakUp((0.25 * 32) / 9)) / 6;
    const { tensileStress } = await summaryOf(study([mode], { type: 'planar-extension', rate }));
    expect(tensileStress.value).toBeWithin(2 * (5 - 1 / 1.8), 1e-6);
  });
});

test('linear PTT relaxes from a step as a logistic curve', async () => {
  // Every component of C − I falls by one factor u, and du/dt = −u (1 + εγ²u)/λ.
  const { relaxationModulus } = await summaryOf(study([linear], { type: 'step-strain', strain: 4 }, 3));
  expect(relaxationModulus.value).toBeWithin(2 / (5 * Math.E - 4), 1e-6);
});

test.each([0.01, 4, 1e4])('FENE-CR keeps its viscosity at a rate of %d, while its N₁ saturates', async (rate) => {
  const summary = await summaryOf(study([feneCr], { type: 'shear', rate }));
  expect(summary.viscosity.value).toBeWithin(6, 1e-6);
  // N₁ = 2G Wi²/f, where (L² − 3)(f² − f) = 2 Wi².
  const spring = (1 + Math.sqrt(1 + (8 * (3 * rate) ** 2) / 17)) / 2;
  expect(summary.firstNormalStressDifference.value).toBeWithin((4 * (3 * rate) ** 2) / spring, 1e-6);
});

test('FENE-CR has its exact stress in uniaxial extension', async () => {
  // With w = Wi/f, C = 1/(1 − 2w) along and 1/(1 + w) across. Here w = 0.45.
  const spring = 17 / (20 - 10 - 2 / 1.45);
  const { tensileStress } = await summaryOf(study([feneCr], { type: 'uniaxial-extension', rate: 0.15 * spring }));
  expect(tensileStress.value).toBeWithin(2 * spring * (10 - 1 / 1.45), 1e-6);
});

test.each([linear, exponential, feneCr])("%j has Maxwell's moduli at a small strain", async (mode) => {
  const { storageModulus, lossModulus } = await summaryOf(study([mode], oscillation(0.01)));
  expect(storageModulus.value).toBeWithin(1.8, 1e-3);
  expect(lossModulus.value).toBeWithin(0.6, 1e-3);
});

test.each([
  ['shear', 'viscosity', 1, 1],
  ['uniaxial-extension', 'extensionalViscosity', 3, 3],
  ['planar-extension', 'extensionalViscosity', 4, 4],
])("Carreau's formula holds in %s, with the rate from 2 D:D", async (deformation, column, trouton, invariant) => {
  const flow = { type: 'rate-sweep', deformation, from: 0.01, to: 100, points: 5 };
  const curve = (await scratchRun(study([carreau], flow, undefined, 0.1), 1)).tables['flow-curve.csv'];
  expect(curve.rate).toHaveLength(5);
  expect(curve.stretch).toBeUndefined();
  for (const [row, rate] of curve.rate.entries())
    expect(curve[column][row]).toBeWithin(trouton * (0.1 + thinned(invariant * rate ** 2)), 1e-12);
});

test('a Carreau mode follows the rate at once, alone or beside an elastic one', async () => {
  const flow = { type: 'shear', rate: 5 };
  const alone = await summaryOf(study([carreau], flow, 1e-3));
  expect(alone.viscosity.value).toBeWithin(thinned(25), 1e-12);
  expect(alone.zeroShearViscosity.value).toBe(5);
  const both = [carreau, maxwell];
  expect((await summaryOf(study(both, flow, 6))).viscosity.value).toBeWithin(thinned(25) + 6 - 6 / Math.E ** 2, 1e-6);
  const { shearStress } = await summaryOf(study(both, { ...flow, stopAt: 6 }, 9));
  expect(shearStress.value).toBeWithin((30 * (1 - Math.exp(-2))) / Math.E, 1e-6);
  const { relaxationModulus } = await summaryOf(study(both, { type: 'step-strain', strain: 4 }, 3));
  expect(relaxationModulus.value).toBeWithin(2 / Math.E, 1e-6);
});

test('in oscillation a Carreau mode stores nothing, and at a large strain has the harmonics of a power law', async () => {
  const small = await summaryOf(study([carreau, maxwell], oscillation()));
  expect(small.storageModulus.value).toBeWithin(1.8, 1e-12);
  expect(small.lossModulus.value).toBeWithin(5.6, 1e-12);
  const large = await summaryOf(study([{ ...carreau, index: 0.5 }], oscillation(5e5)));
  expect(large.storageModulus.value).toBe(0);
  // The harmonics of cosⁿ: the first is 2Γ(1 + n/2)/(√π Γ(3/2 + n/2)), and the third (n − 1)/(n + 3) of it.
  expect(large.lossModulus.value).toBeWithin((5e-3 * 2 * 0.9064024771) / (Math.sqrt(Math.PI) * 0.9190625268), 1e-6);
  expect(large.thirdHarmonic.value).toBeWithin(1 / 7, 1e-6);
});

test.each([
  [study([carreau], { type: 'step-strain', strain: 1 }, 1), 'flow.type'],
  [study([exponential], { type: 'step-strain', strain: 100 }, 1), 'flow.strain'],
  [study([maxwell, { ...carreau, index: 1.2 }], { type: 'shear', rate: 1 }), 'fluid.modes.1.index'],
  [study([carreau, { ...linear, epsilon: 2 }], { type: 'shear', rate: 1 }), 'fluid.modes.1.epsilon'],
  [study([{ ...feneCr, extensibility: 3 }], { type: 'shear', rate: 1 }), 'fluid.modes.0.extensibility'],
])('study %# is refused at its field', (refused, path) => {
  expect(checkStudy(refused, laptop).problems.map((problem) => problem.path)).toEqual([path]);
});
