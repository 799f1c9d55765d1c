import { expect, test } from 'vitest';
import { carreau } from './carreau.ts';
import { Elements, stressOf } from './elements.ts';
import { feneCr } from './fene-cr.ts';
import { feneP } from './fene-p.ts';
import { bandingOf, developedFlow, shearStressAt, steadyShear } from './flow-curve.ts';
import type { Fluid } from './fluid.ts';
import { giesekus } from './giesekus.ts';
import type { Law } from './model.ts';
import { oldroydB } from './oldroyd-b.ts';
import { ptt } from './ptt.ts';
import { roliePoly } from './rolie-poly.ts';

const fluidWith = (solventViscosity: number, ...laws: Law[]): Fluid => ({ solventViscosity, laws, inelastic: [] });
const WEISSENBERGS = [1e-6, 1e-3, 0.3, 1, 20, 1e3, 1e6];

const everyLaw = (modulus: number, time: number) => [
  oldroydB(modulus, time),
  giesekus(modulus, time, 0.01),
  giesekus(modulus, time, 0.5),
  feneP(modulus, time, 4),
  feneCr(modulus, time, 100),
  ptt(modulus, time, 0.25),
  ptt(modulus, time, 1, 'exponential'),
  roliePoly(modulus, time, time / 60, 1, -0.5),
  roliePoly(modulus, time, time / 600, 0, -0.5),
];

test.each([1e-9, 1, 1e9])('the steady state of every model is at rest in its own equation, with λ = %d', (time) => {
  for (const law of everyLaw(1, time))
    for (const weissenberg of [...WEISSENBERGS, -5]) {
      const state = Float64Array.of(...steadyShear(law, weissenberg / time), 0);
      const rates = new Float64Array(5);
      new Elements([{ law, deformation: [0, 0, 0, 1] }], { imposed: () => weissenberg / time }).rates(0, state, rates);
      const stretching = Math.abs(weissenberg) * (1 + Math.abs(state[3]));
      for (const rate of rates.subarray(0, 4)) expect(Math.abs(rate * time)).toBeLessThan(1e-7 * stretching + 1e-12);
    }
});

test.each(WEISSENBERGS)('linear PTT solves its cubic, and FENE-CR does not thin, at Wi = %d', (rate) => {
  const stress = shearStressAt(fluidWith(0, ptt(1, 1, 0.25)), rate);
  expect(stress + 0.5 * stress ** 3).toBeWithin(rate, 1e-12);
  const law = feneCr(1, 1, 50);
  expect(stressOf(law, Float64Array.from(steadyShear(law, rate)), 3)).toBeWithin(rate, 1e-9);
});

test('Rolie-Poly without stretch or release bands where its closed form does', () => {
  // With y = 2 Wi C_xy/3, τ/G = Wi/(1 + y)² and Wi² = 3y (1 + y)²/2: a maximum of √(3/8) at y = 1, Wi = √6.
  const banding = bandingOf(fluidWith(0, roliePoly(2, 3, 3e-7, 0, -0.5)));
  expect(banding?.stress).toBeWithin(2 * Math.sqrt(3 / 8), 1e-5);
  expect(banding?.rate).toBeWithin(Math.sqrt(6) / 3, 1e-4);
});

test('Giesekus without solvent levels off at G √((1 − α)/α), and bears no more', () => {
  const melt = fluidWith(0, giesekus(3, 1e-4, 0.2));
  expect(bandingOf(melt)?.rate).toBe(Infinity);
  expect(bandingOf(melt)?.stress).toBeWithin(6, 1e-9);
  expect(developedFlow(melt, 1, { wallStress: 6.01 })).toBeUndefined();
  expect(bandingOf({ ...melt, solventViscosity: 1e-12 })).toBeUndefined();
});

test('no other model bands', () => {
  for (const law of everyLaw(1, 1).slice(0, -2)) expect(bandingOf(fluidWith(1e-9, law))).toBeUndefined();
});

test.each([1e-6, 1, 100])('the channel of linear PTT is that of Oliveira and Pinho, at τ_w = %d', (wallStress) => {
  // γ̇ = τ + 2ετ³, integrated across the gap.
  const [melt, cubic] = [fluidWith(0, ptt(1, 1, 0.25)), 0.5 * wallStress ** 3];
  const exact = {
    wallStress,
    wallRate: wallStress + cubic,
    meanSpeed: 2 * (wallStress / 3 + cubic / 5),
    peakSpeed: 2 * (wallStress / 2 + cubic / 4),
    wallLayer: (2 * (wallStress + cubic)) / (wallStress + 3 * cubic),
  };
  for (const drive of [{ wallStress }, { meanSpeed: exact.meanSpeed }])
    for (const [key, value] of Object.entries(exact))
      expect(developedFlow(melt, 2, drive)?.[key as keyof typeof exact]).toBeWithin(value, 1e-7);
});

test('channels with a solvent have the flow rates of an independent quadrature', () => {
  const thinning = { solventViscosity: 0.01, laws: [], inelastic: [carreau(0.99, 2, 0.4)] };
  expect(developedFlow(thinning, 0.5, { wallStress: 2 })?.meanSpeed).toBeWithin(1.603145, 1e-6);
  expect(developedFlow(fluidWith(1 / 9, ptt(8 / 9, 1, 0.25)), 0.5, { wallStress: -4 })?.meanSpeed).toBeWithin(
    -1.867015,
    1e-6,
  );
  expect(developedFlow(fluidWith(2), 3, { meanSpeed: 1 })?.wallStress).toBeWithin(2, 1e-10);
});

test('a banding fluid spurts from the top of its curve', () => {
  const fluid = fluidWith(1e-3, roliePoly(1, 1, 1e-3, 0, -0.5));
  const wallStress = 1.2 * (bandingOf(fluid)?.stress ?? NaN);
  // Across the gap, each layer takes the lowest rate that bears its stress.
  let [rate, meanSpeed] = [1e-5, 0];
  for (let layer = 0.5; layer < 4000; layer++) {
    while (shearStressAt(fluid, rate) < (wallStress * layer) / 4000) rate *= 1.001;
    meanSpeed += (rate * layer) / 4000 ** 2;
  }
  expect(developedFlow(fluid, 1, { wallStress })?.meanSpeed).toBeWithin(meanSpeed, 3e-3);
  expect(developedFlow(fluid, 1, { meanSpeed })?.wallStress).toBeWithin(wallStress, 1e-3);
});
