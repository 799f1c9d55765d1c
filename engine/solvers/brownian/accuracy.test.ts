/** The error of the step, the step that adapts, and results that say they are not steady. */
import { expect, test } from 'vitest';
import { laptop } from '../../evidence/testing/studies.ts';
import { feneBond, inExtension, kremerGrestBond } from '../../evidence/validation/brownian/dumbbell.ts';
import {
  brownianStudy,
  entryOf,
  fene,
  hookean,
  nearestRow,
  runChains,
} from '../../evidence/validation/brownian/studies.ts';
import { integral } from '../../evidence/validation/exact/quadrature.ts';
import { checkStudy } from '../../run/check.ts';
import { REST } from './flow/linear-flow.ts';
import { Protocol } from './flow/protocol.ts';
import { Pace } from './pace.ts';

const dumbbell = { beads: 2, spring: hookean };
const run = (keys) => runChains({ polymer: dumbbell, replicas: 128, ...keys }, 1);
const check = (keys) => checkStudy(brownianStudy({ polymer: dumbbell, time: { duration: 100 }, ...keys }), laptop);

/** Euler's dumbbell has ⟨Q²⟩ = 3/(1 − h/4), which a flow that only turns it leaves as it is. */
const byEuler = { method: { integrator: 'euler' }, flow: { type: 'mixed', mixing: -1, rate: 1e-6 } };

test("the stated error is Euler's bias, where the step is given with an accuracy", async () => {
  const time = { duration: 200, step: 0.08 };
  const { summary, warnings } = await run({ ...byEuler, time, accuracy: 0.05 });
  expect(summary.endToEndSquared.discretisationError).toBeWithin(3 / (1 - 0.02) - 3, 0.1);
  expect(Object.values(summary).filter((result) => !(result.discretisationError >= 0))).toEqual([]);
  expect(warnings).toEqual([]);
});

test('a step that misses the accuracy is refined until it meets it', async () => {
  const { summary } = await run({ ...byEuler, time: { duration: 60, step: 0.2 }, accuracy: 0.02, refine: 'on' });
  expect(summary.endToEndSquared.discretisationError / 3).toBeLessThan(0.02);
  expect(summary.endToEndSquared).toAgreeWith(3, { bias: 0.02 });
});

test('a stage of an odd number of given steps keeps its length, and still has an estimate', async () => {
  const stages = [{ type: 'shear', rate: 50, duration: 0.003 }, { type: 'rest' }];
  const { summary, tables } = await run({
    flow: { type: 'stages', stages },
    time: { duration: 0.2, step: 0.001 },
    method: { varianceReduction: 'on' },
    accuracy: 0.02,
    replicas: 1024,
  });
  const series = tables['series.csv'];
  expect(entryOf(series, 'stressXY', nearestRow(series.time, 0.003))).toAgreeWith(0.15, { largestError: 0.06 });
  expect(summary.extension.discretisationError).toBeGreaterThan(0);
});

test('too few replicas have no estimate, and say so', async () => {
  const { summary } = await run({ time: { duration: 5 }, replicas: 8 });
  expect(summary.extension).toMatchObject({ discretisationError: null, notEstimated: expect.stringMatching(/16 rep/) });
});

test('the companion is forecast at under a third of the run', () => {
  for (const polymer of [dumbbell, { beads: 20, spring: fene(50), hStar: 0.2 }]) {
    // Long enough for its start not to count.
    const keys = { polymer, flow: { type: 'shear', rate: 1 }, time: { duration: 50_000 }, output: { sampleEvery: 1 } };
    const { choices, estimate } = check(keys);
    const alone = check({ ...keys, time: { ...keys.time, step: choices['time.step'].value } }).estimate;
    expect(estimate.seconds).toBeGreaterThan(1.1 * alone.seconds);
    expect(estimate.seconds).toBeLessThan((4 / 3) * alone.seconds);
  }
});

test('a Kremer–Grest bond has the exact stress in extension', async () => {
  const flow = { type: 'uniaxial-extension', rate: 0.1 };
  const time = { duration: 100, averageFrom: 30 };
  const { summary } = await run({
    polymer: { beads: 2, ...kremerGrestBond.keys },
    flow,
    time,
    replicas: 1024,
    output: { sampleEvery: 0.2 },
  });
  const exact = inExtension(kremerGrestBond, flow.type, flow.rate).extensionalViscosity;
  expect(summary.extensionalViscosity).toAgreeWith(exact, { largestError: 0.012 });
});

test('the step follows the accuracy, and not a stretched start or a brief stage', () => {
  const polymer = { beads: 4, spring: fene(20) };
  const step = (keys) => check({ polymer, ...keys }).choices['time.step'].value;
  const stages = [
    { type: 'planar-extension', rate: 50, duration: 0.25 },
    { type: 'rest', ramp: 0.01 },
  ];
  expect(step({ start: { type: 'stretched', springLength: 4.47 } })).toBe(step({}));
  expect(step({ flow: { type: 'stages', stages } })).toBe(step({}));
  const flow = { type: 'shear', rate: 1 };
  expect(step({ flow, accuracy: 0.0002 })).toBeWithin(step({ flow }) / 10, 1e-9);
  expect(check({ time: { duration: 100, step: 0.1 } }).choices['method.stepTolerance']).toBeUndefined();
});

test('a spring that starts all but taut recoils as it should, by steps that are divided only then', async () => {
  const keys = {
    polymer: { beads: 2, spring: fene(400) },
    start: { type: 'stretched', springLength: 19.99 },
    method: { integrator: 'euler' },
    output: { sampleEvery: 0.1 },
    time: { duration: 10 },
  };
  const { tables, choices } = await run(keys);
  const series = tables['series.csv'];
  // Without noise, ln(Q₁²/Q²) − (Q₁² − Q²)/b = t. The noise adds at most 3t to Q².
  const square = series.endToEndSquared[1];
  expect(Math.log(19.99 ** 2 / square) - (19.99 ** 2 - square) / 400).toBeWithin(0.1, 0.05);
  expect(choices['time.step'].value).toBeGreaterThan(0.005);
});

test('steps are halved and doubled again in place, however the schedule is cut', () => {
  const stages = [{ flow: REST, from: 0, to: 40, ramp: 0, substeps: 3, effort: 1 }];
  function stepsTaken(cuts) {
    const steps = [];
    const pace = new Pace(new Protocol(stages, 1, 1), () => (steps.length < 50 ? 300 : 1));
    for (const [n, to] of cuts.entries()) {
      for (const { substeps, first, count, taken } of pace.spans(cuts[n - 1] ?? 0, to))
        for (let k = 0; k < count; k++)
          steps.push({ start: (first + k) / substeps, size: 1 / substeps, number: taken + k });
    }
    return steps;
  }
  const steps = stepsTaken([40]);
  expect(stepsTaken([1, 2, 7, 33, 40])).toEqual(steps);
  expect(steps.map(({ number }) => number)).toEqual([...steps.keys()]);
  expect([steps[0].size, steps.at(-1).size]).toEqual([1 / 384, 1 / 3]);
  for (const [n, { start, size }] of steps.entries()) expect(start + size).toBeWithin(steps[n + 1]?.start ?? 40, 1e-12);
});

test('a start-up marks what still changes and what follows from it, even from five samples', async () => {
  const { summary } = await run({ flow: { type: 'shear', rate: 2 }, time: { duration: 4, step: 0.4 }, replicas: 3000 });
  expect(summary.firstNormalStressCoefficient.unsettled).toBe('changing');
  expect(summary.endToEnd.unsettled).toBe('changing');
  expect(summary.stressZZ.unsettled).toBeUndefined();
});

test('moduli are marked while the chains still relax from their start', async () => {
  const keys = {
    flow: { type: 'oscillatory-shear', strain: 1, angularFrequency: 6 },
    start: { type: 'stretched', springLength: 0.1 },
  };
  const early = await run({ ...keys, time: { duration: 4.2, averageFrom: 0 } });
  expect(early.summary.storageModulus.unsettled).toBe('changing');
  expect((await run({ ...keys, time: { duration: 20 } })).warnings).toEqual([]);
});

test('a diffusivity from a lag far under the relaxation time has not levelled off, unless the chain drains freely', async () => {
  const keys = { time: { duration: 60 }, output: { diffusionLag: 0.25 }, replicas: 32 };
  const polymer = { beads: 3, spring: hookean };
  expect((await run({ ...keys, polymer: { ...polymer, hStar: 0.3 } })).summary.diffusivity.unsettled).toBe('slope');
  expect((await run({ ...keys, polymer })).summary.diffusivity.unsettled).toBeUndefined();
});

test('an automatic duration reaches the steady state, or is refused where there is none', async () => {
  const [flow, time] = [{ type: 'planar-extension', rate: 1 }, { duration: 'auto' }];
  const { summary, warnings } = await run({ polymer: { beads: 2, spring: fene(50) }, flow, time });
  expect(summary.endToEndSquared).toAgreeWith(inExtension(feneBond(50), flow.type, 1).endToEndSquared);
  expect(warnings).toEqual([]);
  expect(check({ flow, time }).problems).toEqual([
    { path: 'time.duration', message: expect.stringMatching(/without bound/) },
  ]);
});

test("a FENE dumbbell's end-to-end distance has Boltzmann's distribution", async () => {
  const { tables } = await run({
    polymer: { beads: 2, spring: fene(9) },
    time: { duration: 200 },
    output: { sampleEvery: 0.5, shortestLag: 4 },
  });
  const table = tables['end-to-end-distribution.csv'];
  const width = 2 * table.endToEnd[0];
  const weight = (q) => q * q * (1 - (q * q) / 9) ** 4.5;
  const total = integral(weight, 0, 3, 1000);
  expect(table.density.reduce((sum, density) => sum + density * width, 0)).toBeWithin(1, 1e-6);
  for (const length of [0.6, 1.3, 2]) {
    const row = nearestRow(table.endToEnd, length);
    const q = table.endToEnd[row];
    expect(entryOf(table, 'density', row)).toAgreeWith(weight(q) / total, { bias: 0.01, largestError: 0.05 });
  }
});
