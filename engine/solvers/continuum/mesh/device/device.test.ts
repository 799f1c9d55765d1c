import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ran } from '../../../../evidence/testing/sliced-run.ts';
import { summaryOf } from '../../../../evidence/testing/studies.ts';
import { oldroydFluid } from '../../../../evidence/validation/continuum/studies.ts';
import {
  deviceStudy,
  pillar,
  pumped,
  rectangle,
  T_JUNCTION,
  WATER_LIKE,
} from '../../../../evidence/validation/devices/outlines.ts';
import { mixingIn } from '../../../../evidence/validation/devices/tracers.ts';
import { scratchRun } from '../../../../evidence/validation/scratch-run.ts';

const quickly = (elements, rest) => ({ mesh: { elements }, output: { frames: 0 }, ...rest });
const turned = ([x, y], angle) => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];

test('a device that is turned, mirrored and moved gives the same results', async () => {
  const resultsOf = async (angle, side, shift) => {
    const place = ([x, y]) => turned([x, side * y], angle).map((part, axis) => part + shift[axis]);
    const keys = {
      corners: [2, 7].map((point) => ({ point, radius: 0.3 })),
      holes: [pillar(...place([1, 0.1]), 0.2)],
      ports: [{ edge: 8, flowRate: 1 }, ...[3, 5].map((edge) => ({ edge, pressure: 0 }))],
    };
    const summary = await summaryOf(deviceStudy(oldroydFluid(0.6, 0.02), T_JUNCTION.map(place), keys, quickly(1200)));
    const [drag, lift] = turned([summary.drag1.value, summary.lift1.value], -angle);
    const plain = ['pressureDrop', 'portFlowRate2', 'medianResidenceTime'].map((name) => summary[name].value);
    return { plain: [...plain, drag], turning: [side * lift, side * summary.torque1.value], drag };
  };
  const first = await resultsOf(0, 1, [0, 0]);
  const far = fc.integer({ min: -5000, max: 5000 });
  const placed = fc.record({ degrees: fc.integer({ min: 1, max: 359 }), shift: fc.tuple(far, far) });
  let side = 1;
  await fc.assert(
    fc.asyncProperty(placed, async ({ degrees, shift }) => {
      const { plain, turning } = await resultsOf((degrees * Math.PI) / 180, (side = -side), shift);
      for (const [n, value] of plain.entries()) expect(value).toBeWithin(first.plain[n], 0.002);
      for (const [n, value] of turning.entries())
        expect(Math.abs(value - first.turning[n])).toBeLessThan(5e-4 * first.drag);
    }),
    { seed: 16, numRuns: 3, endOnFailure: true },
  );
});

const THINNING = {
  solventViscosity: 0.1,
  modes: [{ model: 'giesekus', modulus: 0.9, relaxationTime: 1, alpha: 0.3 }],
};

test('the developed flow of a thinning fluid passes each kind of port undisturbed, in either direction', async () => {
  const channel = { type: 'channel', length: 2, width: 2, pressureGradient: 1 };
  const flow = (await summaryOf({ coilflow: 1, kind: 'continuum', fluid: THINNING, geometry: channel })).flowRate.value;
  const outline = rectangle(0, -1, 2, 1).map((point) => turned(point, 2.2));
  const drives = [
    [{ flowRate: flow }, { pressure: 0 }],
    [{ pressure: 5 }, { pressure: 7 }],
    [{ pressure: 0 }, { flowRate: -flow }],
  ];
  for (const [first, second] of drives) {
    const ports = [
      { edge: 4, ...first },
      { edge: 2, ...second },
    ];
    const { summary, tables } = await scratchRun(deviceStudy(THINNING, outline, { ports }, quickly(300)), 1);
    expect(summary.pressureDrop.value).toBeWithin(2, 0.003);
    expect(summary.flowRate.value).toBeWithin(flow, 0.003);
    // The wall bears the gradient times the half-width, right up to the ports.
    for (const stress of tables['wall-edge-1.csv'].shearStress) expect(Math.abs(stress)).toBeWithin(1, 0.02);
  }
});

test('a capillary has the pressure drop, the profile and the residence times of Poiseuille flow', async () => {
  const keys = { axisymmetric: true, ports: pumped(Math.PI), lines: [{ name: 'across', from: [2, 0], to: [2, 1] }] };
  const study = deviceStudy(oldroydFluid(0.5, 0.2), rectangle(0, 0, 4, 1), keys, quickly(300));
  const { summary, tables } = await scratchRun(study, 1);
  expect(summary.portPressure1.value).toBeWithin(32, 1e-3);
  expect(summary.pressureDropRatio.value).toBeWithin(1, 1e-3);
  expect(summary.medianResidenceTime.value).toBeWithin(4 / Math.SQRT2, 0.02);
  const { y, velocityX } = tables['line-across.csv'];
  expect(Math.max(...y.map((radius, n) => Math.abs(velocityX[n] - 2 * (1 - radius ** 2))))).toBeLessThan(2e-3);
});

test('a periodic cell has the drag of a square array, by Sangani and Acrivos', async () => {
  const periodic = [
    { edge: 4, partner: 2, flowRate: 1 },
    { edge: 1, partner: 3 },
  ];
  const keys = { holes: [pillar(0.5, 0.5, Math.sqrt(0.2 / Math.PI))], periodic };
  const summary = await summaryOf(deviceStudy(WATER_LIKE, rectangle(0, 0, 1, 1), keys, quickly(600)));
  for (const name of ['drag1', 'periodicPressureDrop1']) expect(summary[name].value).toBeWithin(51.53, 1e-3);
});

test.each([false, true])('tracers that start uniform stay uniform, about an axis: %s', (axisymmetric) => {
  const { moved, unevenness } = mixingIn(axisymmetric, 4000);
  expect(moved).toBeGreaterThan(0.5);
  expect(unevenness).toBeLessThan(1.5);
});

const OSCILLATING = pumped(1).with(0, { edge: 4, flowRate: 1, protocol: { type: 'oscillating', angularFrequency: 2 } });

test.each([
  ['mesh', { mesh: { elements: 100 } }],
  ['grid', { grid: { spacing: 1 / 16 } }],
])('an oscillating pump meets the complex viscosity on the %s, and its run resumes as it was', async (_, keys) => {
  const rest = { time: { duration: 4 * Math.PI }, output: { frames: 0 }, ...keys };
  const study = deviceStudy(oldroydFluid(0.5, 0.5), rectangle(0, 0, 1, 1), { ports: OSCILLATING }, rest);
  const whole = await ran(study);
  // η* = ½ + ½ / (1 + i), and a slit's pressure drop is 12 η* q L / H³.
  expect(whole.record.summary.pressureDropAmplitude.value).toBeWithin(12 * Math.hypot(0.75, 0.25), 0.015);
  expect(whole.record.summary.pressureDropPhase.value).toBeWithin((-180 / Math.PI) * Math.atan(1 / 3), 0.03);
  const { out, record } = await ran(study, { slices: whole.progress.length - 20 });
  expect([record.status, record.step > 0]).toEqual(['cancelled', true]);
  await ran(study, { out, resume: true });
  expect(readFileSync(join(out, 'series.csv'), 'utf8')).toBe(readFileSync(join(whole.out, 'series.csv'), 'utf8'));
});

test('a named tube takes a flow rate with its units', async () => {
  const geometry = { type: 'tube', radius: '100 um', length: '1 cm', flowRate: '60 uL/min' };
  const study = { coilflow: 1, kind: 'continuum', units: 'physical', fluid: { solventViscosity: '2 cP' }, geometry };
  expect((await summaryOf(study)).pressureDrop.value).toBeWithin((8 * 2e-3 * 0.01 * 1e-9) / (Math.PI * 1e-16), 1e-4);
});
