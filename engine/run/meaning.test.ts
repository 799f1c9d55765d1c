/** Fingerprints, comparisons, reports and resuming all go by what a study means. */
import { expect, test } from 'vitest';
import { runReport } from '../display/report.ts';
import { differencesOf } from '../editing/differences.ts';
import { folderWith, laptop, scratchFolder } from '../evidence/testing/studies.ts';
import { checkStudy } from './check.ts';
import { runStudy } from './run.ts';
import { inForm } from './stored-study.ts';
import { fingerprintOf, orderOf } from './sweep/fingerprint.ts';

const moduli = (scale) =>
  [
    'frequency (Hz),G\' (Pa),G" (Pa)',
    ...[0.1, 0.3, 1, 3, 10].map((f) => [f, (scale * f * f) / (1 + f * f), (scale * f) / (1 + f * f)]),
  ].join('\n');
const folder = () => ({
  path: folderWith({ 'a.csv': moduli(10), 'copy.csv': moduli(10), 'a.tts': moduli(10), 'b.csv': moduli(1000) }),
  confined: false,
});

const physical = { coilflow: 1, kind: 'rheometry', units: 'physical' };
const fit = (data) => ({
  ...physical,
  fit: { model: 'oldroyd-b', modes: 1, data: [{ file: 'a.csv', test: 'oscillation', ...data }] },
});
const shear = (rate, keys = {}) => ({
  ...physical,
  fluid: { solventViscosity: '1 cP', modes: [{ model: 'oldroyd-b', modulus: '1 Pa', relaxationTime: '0.2 s' }] },
  flow: { type: 'shear', rate },
  time: { duration: '0.2 s' },
  ...keys,
});
const box = (size, keys = {}) => ({ coilflow: 1, kind: 'lattice', domain: { type: 'periodic', size }, ...keys });
const warm = (temperature) => ({ coilflow: 1, kind: 'brownian', units: 'physical', solvent: { temperature } });

test.each([
  [shear('1 1/s'), shear('1.0 1/s', { name: 'Other', description: 'Words', seed: 1, output: {} }), []],
  [shear('1 1/s'), shear('60 1/min', { time: { duration: '200 ms' } }), []],
  [warm('25 degC'), warm('298.15 K'), []],
  [box(8), box([8, 8, 8], { units: 'reduced' }), []],
  [fit({}), fit({ file: 'copy.csv' }), []],
  [shear('1 1/s'), shear('1.000000001 1/s'), ['flow.rate']],
  [box(8, { seed: 2 ** 52 }), box(8, { seed: 2 ** 52 + 1 }), ['seed']],
  [box(8), box(8, { units: 'lattice' }), ['units']],
  [fit({}), fit({ file: 'b.csv' }), ['fit.data.0.file']],
  [fit({}), fit({ file: 'a.tts' }), ['fit.data.0.file']],
  [fit({ sheet: 'Cold' }), fit({ sheet: 'Warm' }), ['fit.data.0.sheet']],
  [fit({ columns: ['Frequency (Hz)'] }), fit({ columns: ['Angular frequency (rad/s)'] }), ['fit.data.0.columns.0']],
])('pair %# differs in what it means, and in nothing else', (one, other, keys) => {
  const files = folder();
  const differences = differencesOf([one, other].map((study) => inForm(study, 2, files)));
  expect(differences.map(({ path }) => path)).toEqual(keys);
  for (const { texts } of differences) expect(texts[0]).not.toBe(texts[1]);
  expect(fingerprintOf(one, 2, files) === fingerprintOf(other, 2, files)).toBe(keys.length === 0);
});

test('two files of one name are told apart, and the same words of two revisions', () => {
  const [mine, theirs] = [10, 1000].map((scale) => ({ path: folderWith({ 'a.csv': moduli(scale) }), confined: true }));
  const [{ texts }] = differencesOf([mine, theirs].map((files) => inForm(fit({}), 2, files)));
  expect(new Set(texts).size).toBe(2);
  const swung = shear(undefined, { flow: { type: 'oscillation', from: '10 Hz' } });
  expect(differencesOf([inForm(swung, 1), inForm(swung, 2)])).toMatchObject([{ texts: ['10 rad/s', '10 Hz'] }]);
  const isReused = (study) => fingerprintOf(study, 1) === fingerprintOf(study, 2);
  expect([shear('1 1/s'), swung, fit({})].map(isReused)).toEqual([true, false, false]);
});

test('a heading that is overridden is a warning, and a report has the headings and the digest of the file', async () => {
  const [files, study] = [
    folder(),
    fit({ columns: ['Angular frequency (rad/s)', 'Storage modulus (kPa)', 'Loss modulus (Pa)'] }),
  ];
  const record = await runStudy(study, { out: scratchFolder(), folder: files });
  expect(record.warnings.filter((warning) => warning.includes('is headed'))).toEqual([
    expect.stringMatching(/Column 1 is headed "frequency \(Hz\)" .* read as angular frequency in rad\/s/),
    expect.stringMatching(/Column 2 is headed "G' \(Pa\)" .* read as storage modulus in kPa/),
  ]);
  expect(checkStudy(fit({ columns: ['Frequency (Hz)', 'Storage modulus (Pa)'] }), laptop, files).warnings).toEqual([]);
  const report = runReport({ ...inForm(study, 2, files), title: '', charts: [] }, record);
  expect(report).toMatch(/<td>a\.csv \(SHA-256 [\da-f]{8}\).*<td>Storage modulus \(kPa\)/s);
});

test('so is a rate that overrides the heading', () => {
  const files = { path: folderWith({ 'a.shear': 'gdot=0.1;\n1 1\n2 1.5\n3 1.7\n4 1.8' }), confined: false };
  const warningsOf = (rate) =>
    checkStudy(fit({ file: 'a.shear', test: 'shear-start-up', rate }), laptop, files).warnings.filter(({ message }) =>
      message.includes('states a rate'),
    );
  expect(['6 1/min', '1 1/s'].map((rate) => warningsOf(rate).length)).toEqual([0, 1]);
});

test('a capital that is likely a slip is a warning of the run too, and not only of its check', async () => {
  const { warnings } = await runStudy(shear('1 1/Ms'), { out: scratchFolder() });
  expect(warnings).toContainEqual(expect.stringMatching(/^flow.rate: is in Ms, whose capital M means mega/));
});

test('a run resumes under a study that is spelt otherwise, and under no other', async () => {
  const out = scratchFolder();
  await runStudy(shear('1 1/s'), { out, signal: AbortSignal.abort() });
  await expect(runStudy(shear('2 1/s'), { out, resume: true })).rejects.toThrow(/a different study/);
  const resumed = await runStudy(shear('60 1/min'), { out, resume: true });
  expect(resumed.summary).toEqual((await runStudy(shear('1 1/s'), { out: scratchFolder() })).summary);
});

test("a sweep's check counts the points that have finished, and its estimate leaves them out", () => {
  const lasting = (duration) => ({
    coilflow: 1,
    kind: 'lattice',
    units: 'lattice',
    solvent: { viscosity: 0.1, temperature: 0 },
    domain: { type: 'periodic', size: 8 },
    time: { duration },
  });
  const sweep = { ...lasting(1), sweep: { parameters: [{ key: 'time.duration', values: [100, 200, 400] }] } };
  const checkAfter = (...durations) =>
    checkStudy(
      sweep,
      laptop,
      undefined,
      undefined,
      durations.map((each) => orderOf(lasting(each)).fingerprint),
    );
  expect(checkAfter(300).figures.reused).toBeUndefined();
  expect(checkAfter(400)).toMatchObject({ figures: { reused: { value: 1 } }, estimate: { steps: 300 } });
  expect(checkAfter(100, 200, 400)).toMatchObject({
    figures: { reused: { value: 3 } },
    estimate: { steps: 0, seconds: 0 },
  });
});
