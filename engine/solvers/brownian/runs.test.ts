/** What holds for any run: it repeats, it keeps to its units, and it says what is wrong with it. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../evidence/testing/studies.ts';
import { brownianStudy, fene, hookean, runChains } from '../../evidence/validation/brownian/studies.ts';
import { runStudy } from '../../run/run.ts';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const soft = { beads: 4, spring: fene(20), hStar: 0.25, excludedVolume: { law: 'gaussian', epsilon: 2, width: 1 } };
const stages = [{ type: 'planar-extension', rate: 2, ramp: 0.5, duration: 3 }, { type: 'rest' }];
const studies = {
  'stages, a kept mobility and the step check': {
    polymer: soft,
    flow: { type: 'stages', stages },
    method: { mobilityEvery: 2, stepCheck: 'half-step' },
  },
  'dashpots on taut springs': {
    polymer: { ...soft, internalViscosity: 0.2 },
    flow: { type: 'shear', rate: 3 },
    start: { type: 'stretched', springLength: 4.4 },
  },
  'Metropolis with variance reduction': {
    polymer: soft,
    flow: { type: 'oscillatory-shear', strain: 0.1, angularFrequency: 3 },
    method: { integrator: 'metropolis' },
  },
  'an adapting step with its companion': {
    polymer: { ...soft, excludedVolume: { law: 'wca', sigma: 3, epsilon: 1 } },
    flow: {
      type: 'stages',
      stages: [
        { type: 'shear', rate: 2, duration: 0.5 },
        { type: 'rest', ramp: 0.1 },
      ],
    },
    start: { type: 'stretched', springLength: 4.47 },
    method: { mobilityEvery: 2 },
    time: { duration: 2 },
  },
  "the corrected step, Lanczos' noise and control variates": {
    polymer: soft,
    flow: { type: 'shear', rate: 20 },
    method: { integrator: 'corrected', noise: 'lanczos', varianceReduction: 'control-variates' },
    accuracy: 0.05,
  },
  'a measured relaxation time': { polymer: { beads: 2, spring: hookean }, flow: { type: 'shear', weissenberg: 2 } },
};

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );

/** Cancels once the run has passed this share of its steps, under a clock that ends a slice every few steps. */
function stopAfter(share, steps, study, options) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  const stop = new AbortController();
  const onEvent = (event) => event.type === 'progress' && event.step > share * steps && stop.abort();
  return runStudy(study, { ...options, signal: stop.signal, onEvent });
}

test.each(Object.entries(studies))('two stops and other thread counts change no byte: %s', async (_, keys) => {
  const study = brownianStudy({
    time: { duration: 6, step: 0.02 },
    ...keys,
    replicas: 43,
    output: { frames: 3, sampleEvery: 0.2 },
  });
  const [whole, out] = [scratchFolder(), scratchFolder()];
  const { step: steps } = await runStudy(study, { out: whole, threads: 1 });
  expect(await stopAfter(0.1, steps, study, { out, threads: 3 })).toMatchObject({ status: 'cancelled' });
  expect(await stopAfter(0.7, steps, study, { out, resume: true, threads: 1 })).toMatchObject({ status: 'cancelled' });
  await runStudy(study, { out, resume: true, threads: 2 });
  expect(contents(out)).toEqual(contents(whole));
});

test.each(Object.entries(studies).slice(0, 3))('the TypeScript kernels give the same results: %s', async (_, keys) => {
  const study = { ...keys, time: { duration: 4, step: 0.02 }, replicas: 3 };
  const native = await runChains(study);
  vi.stubEnv('COILFLOW_BACKEND', 'typescript');
  const plain = await runChains(study);
  expect(plain.backend).toBe('typescript');
  expect(plain.summary.extension.value).toBeWithin(native.summary.extension.value, 1e-6);
  expect(plain.tables['series.csv'].stressXY.at(-1)).toBeWithin(native.tables['series.csv'].stressXY.at(-1), 1e-5);
});

test('the same chain in physical units gives the same run in SI units', async () => {
  const [length, kT] = [1e-7, 1.380649e-23 * 300];
  const stiffness = kT / length ** 2;
  const time = (6 * Math.PI * 2e-3 * 0.4 * length) / (4 * stiffness);
  const study = (spring, ofLength, ofTime, ofRate) => ({
    polymer: { beads: 4, beadRadius: ofLength(0.4), spring: { ...fene(30), ...spring }, internalViscosity: 1 },
    flow: { type: 'shear', rate: ofRate(1) },
    time: { duration: ofTime(4), averageFrom: ofTime(2), step: ofTime(0.01) },
    replicas: 16,
  });
  const { summary: reduced } = await runChains(study({}, Number, Number, Number));
  const { summary, figures } = await runChains({
    units: 'physical',
    solvent: { viscosity: '2 cP', temperature: '26.85 degC' },
    ...study(
      { stiffness: `${stiffness} N/m` },
      (x) => `${1e6 * x * length} um`,
      (t) => `${t * time} s`,
      (rate) => `${rate / time} 1/s`,
    ),
  });
  expect(summary.extension.value).toBeWithin(reduced.extension.value * length, 1e-6);
  expect(summary.viscosity.value).toBeWithin(reduced.viscosity.value * time, 1e-6);
  expect(summary.firstNormalStressCoefficient.value).toBeWithin(
    reduced.firstNormalStressCoefficient.value * time ** 2,
    1e-6,
  );
  expect(summary.springEnergy.value).toBeWithin(reduced.springEnergy.value * kT, 1e-6);
  expect(figures.springLength.value).toBeWithin(length, 1e-9);
  expect(figures.springTime.value).toBeWithin(time, 1e-9);
  expect(figures.hStar.value).toBeWithin(0.4 / Math.sqrt(Math.PI), 1e-9);
  expect(figures.contourLength.value).toBeWithin(3 * Math.sqrt(30) * length, 1e-9);
});

const sheared = { polymer: { beads: 2, spring: hookean }, flow: { type: 'shear', rate: 1 } };

test('a run ends when it meets its target error, or says how far it is from it', async () => {
  const met = await runChains({ ...sheared, time: { duration: 1e4, targetError: 0.02 }, output: { sampleEvery: 1 } });
  expect(met.summary.viscosity.error / met.summary.viscosity.value).toBeWithin(0.019, 0.053);
  expect(met.tables['series.csv'].time.at(-1)).toBeLessThan(200);
  const missed = await runChains({ ...sheared, time: { duration: 30, targetError: 0.001 } });
  expect(missed.warnings.join()).toContain('time.targetError: was not met');
});

test("the step check finds Euler's bias, and warns of it", async () => {
  const { summary, warnings } = await runChains({
    polymer: sheared.polymer,
    time: { duration: 200, step: 0.2 },
    method: { integrator: 'euler', stepCheck: 'half-step' },
  });
  // Euler's dumbbell has ⟨Q²⟩ = 3/(1 − h/4).
  expect(summary.endToEndSquaredStepBias).toAgreeWith(2 * (3 / 0.95 - 3 / 0.975), { largestError: 0.02 });
  expect(warnings.join()).toContain('biases these by more than their error bars');
});

test('averages over a start-up get a warning, and steady ones none', async () => {
  const early = await runChains({ ...sheared, time: { duration: 3, averageFrom: 0 }, replicas: 2048 });
  expect(early.warnings.join()).toContain('still changing');
  expect((await runChains({ ...sheared, time: { duration: 100 } })).warnings).toEqual([]);
});

test('a stretched start has its length, and the traces are those of the mean', async () => {
  const { tables } = await runChains({
    ...sheared,
    polymer: soft,
    start: { type: 'stretched', springLength: 4 },
    time: { duration: 1 },
    replicas: 2,
  });
  const { extension, extension1, extension2 } = tables['series.csv'];
  expect(extension[0]).toBeWithin(12, 1e-9);
  expect(extension1.at(-1)).not.toBeWithin(extension2.at(-1), 1e-4);
  expect(extension1.at(-1) + extension2.at(-1)).toBeWithin(2 * extension.at(-1), 1e-6);
});
