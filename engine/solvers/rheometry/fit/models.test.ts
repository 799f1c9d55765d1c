import { expect, test } from 'vitest';
import { folderWith, summaryOf } from '../../../evidence/testing/studies.ts';
import { scratchRun } from '../../../evidence/validation/scratch-run.ts';
import { RandomStream } from '../../../numerics/random-stream.ts';
import { fittedFluid } from './fitted-fluid.ts';

const spaced = (from, to, count) => Array.from({ length: count }, (_, n) => from * (to / from) ** (n / (count - 1)));
const curveFile = (rows) => `rate (1/s),viscosity (Pa s)\n${rows.join('\n')}`;
const rheometry = { coilflow: 1, kind: 'rheometry', units: 'physical' };
const fitOf = (fit, files) => scratchRun({ ...rheometry, fit }, 1, folderWith(files));

/** One mode of 700 Pa and 0.04 s. */
const SWEEP = `omega (rad/s),G' (Pa),G'' (Pa)\n${spaced(0.01, 100, 15)
  .map((deborah) => [deborah / 0.04, (700 * deborah ** 2) / (1 + deborah ** 2), (700 * deborah) / (1 + deborah ** 2)])
  .join('\n')}`;
const sweep = { file: 'sweep.csv', test: 'oscillation' };
const shear = { file: 'shear.csv', test: 'shear-flow-curve' };
const extension = { file: 'extension.csv', test: 'extension-flow-curve' };

/** The viscosity is Gλ/Y at Wi = Y √(x/2ε). */
const pttRows = (breakUp, epsilon) =>
  spaced(1e-3, 5, 10).map((x) => [(breakUp(x) * Math.sqrt(x / (2 * epsilon))) / 0.04, 28 / breakUp(x)]);

test.each([
  ['linear', (x) => 1 + x, 0.003],
  ['exponential', Math.exp, 0.7],
])('the exact flow curve of %s PTT gives back ε, and a fluid that runs', async (form, breakUp, epsilon) => {
  const [fit, rows] = [
    { model: 'ptt', form, solventViscosity: '0 Pa s', data: [sweep, shear] },
    pttRows(breakUp, epsilon),
  ];
  const { summary, warnings } = await fitOf(fit, { 'sweep.csv': SWEEP, 'shear.csv': curveFile(rows) });
  expect(summary.epsilon.value).toBeWithin(epsilon, 1e-3);
  expect(warnings).toEqual([]);
  const flow = { type: 'shear', rate: `${rows[9][0]} 1/s` };
  const { viscosity } = await summaryOf({ ...rheometry, fluid: fittedFluid(fit, summary), flow });
  expect(viscosity.value).toBeWithin(rows[9][1], 1e-3);
});

test('a flow curve alone fixes only ελ² of PTT, and the fit says so', async () => {
  const files = { 'shear.csv': curveFile(pttRows((x) => 1 + x, 0.02)) };
  const loose = await fitOf({ model: 'ptt', modes: 1, data: [shear] }, files);
  expect(loose.warnings.join()).toContain('fit.epsilon: cannot be told from the relaxation times');
  const held = await fitOf({ model: 'ptt', modes: 1, epsilon: 0.02, solventViscosity: '0 Pa s', data: [shear] }, files);
  expect(held.summary.relaxationTime1.value).toBeWithin(0.04, 1e-3);
  expect(held.warnings).toEqual([]);
});

test('the L² of FENE-CR comes from extension, and not from shear', async () => {
  // With w = Wi/f, C = 1/(1 − 2w) along and 1/(1 + w) across.
  const rows = [0.01, 0.2, 0.4, 0.49, 0.499, 0.4997, 0.4998].map((w) => {
    const [along, across] = [1 / (1 - 2 * w), 1 / (1 + w)];
    const spring = 2997 / (3000 - along - 2 * across);
    return [(w * spring) / 0.04, (28 * (along - across)) / w];
  });
  const files = {
    'sweep.csv': SWEEP,
    'extension.csv': curveFile(rows),
    'shear.csv': curveFile(rows.map(([rate]) => [rate, 28])),
  };
  const { summary } = await fitOf({ model: 'fene-cr', data: [sweep, extension] }, files);
  expect(summary.extensibility.value).toBeWithin(3000, 1e-3);
  const { warnings } = await fitOf({ model: 'fene-cr', data: [sweep, shear] }, files);
  expect(warnings.join()).toContain('fit.extensibility: shows neither');
  await expect(fitOf({ model: 'fene-cr', data: [shear] }, files)).rejects.toThrow('fit.data: has only flow curves');
});

const carreauAt = ([solvent, viscosity, time, index], rate) =>
  solvent + viscosity * (1 + (time * rate) ** 2) ** ((index - 1) / 2);

test.each([
  [0.00345, 0.05255, 3.313, 0.3568],
  [0, 4e5, 800, 0.08],
  [1e-3, 2e-3, 2e-4, 0.85],
])("Carreau's parameters %d, %d, %d and %d are found again, in shear and in extension", async (...truth) => {
  const rates = spaced(0.03 / truth[2], 1e4 / truth[2], 25);
  const files = {
    'shear.csv': curveFile(rates.map((rate) => [rate, carreauAt(truth, rate)])),
    'extension.csv': curveFile(rates.map((rate) => [rate, 3 * carreauAt(truth, Math.sqrt(3) * rate)])),
  };
  for (const data of [shear, extension]) {
    const fit = { model: 'carreau', data: [data] };
    const { summary, warnings } = await fitOf(fit, files);
    expect(warnings).toEqual([]);
    expect(summary.solventViscosity.value + 1e-6).toBeWithin(truth[0] + 1e-6, 1e-3);
    for (const [n, name] of ['viscosity1', 'time1', 'index'].entries())
      expect(summary[name].value).toBeWithin(truth[n + 1], 1e-3);
    const flow = { type: 'shear', rate: `${rates[15]} 1/s` };
    const { viscosity } = await summaryOf({ ...rheometry, fluid: fittedFluid(fit, summary), flow });
    expect(viscosity.value).toBeWithin(carreauAt(truth, rates[15]), 1e-3);
  }
});

test("Carreau's error bars are as wide as the scatter between noisy data sets", async () => {
  const truth = [0.00345, 0.05255, 3.313, 0.3568];
  const misses = truth.map(() => []);
  for (let seed = 0; seed < 60; seed++) {
    const random = new RandomStream(seed, 0, 0);
    const rows = spaced(0.01, 1000, 40).map((rate) => [
      rate,
      carreauAt(truth, rate) * Math.exp(0.03 * random.gaussian()),
    ]);
    const { summary } = await fitOf({ model: 'carreau', data: [shear] }, { 'shear.csv': curveFile(rows) });
    for (const [n, name] of ['solventViscosity', 'viscosity1', 'time1', 'index'].entries())
      misses[n].push((summary[name].value - truth[n]) / summary[name].error);
  }
  // Three standard errors of the root mean square of 60 unit Gaussians.
  for (const each of misses) expect(Math.hypot(...each) / Math.sqrt(60)).toBeWithin(1, 3 / Math.sqrt(120));
});

test('a power law has no plateau, so its viscosity at rest is called an extrapolation', async () => {
  const files = { 'shear.csv': curveFile(spaced(1, 1000, 12).map((rate) => [rate, 7 * rate ** -0.6])) };
  const { summary, warnings } = await fitOf({ model: 'carreau', data: [shear] }, files);
  expect(summary.index.value).toBeWithin(0.4, 0.01);
  expect(warnings.join()).toContain('extrapolation');
});

test.each([
  [{ data: [shear, sweep] }, 'fit.data.1.test: measures a fluid’s memory'],
  [{ data: [{ ...shear, test: 'shear-start-up' }] }, 'fit.data.0.test'],
  [{ data: [shear], index: 1.5 }, 'fit.index'],
])('the Carreau fit %j is refused', async (keys, message) => {
  await expect(fitOf({ model: 'carreau', ...keys }, {})).rejects.toThrow(message);
});
