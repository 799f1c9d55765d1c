/** Lanczos' noise, the corrected step, control variates, and what is chosen for a chain that is costly. */
import { expect, test } from 'vitest';
import { laptop } from '../../evidence/testing/studies.ts';
import { brownianStudy, fene, hookean, runChains } from '../../evidence/validation/brownian/studies.ts';
import { checkStudy } from '../../run/check.ts';
import { ADAPTIVE_REVISION } from './revisions.ts';

const controlled = { varianceReduction: 'control-variates' };
const chain = (beads, keys) => ({
  polymer: { beads, spring: hookean, hStar: 0.25 },
  time: { duration: 'auto' },
  ...keys,
});
const check = (keys, numerics?) => checkStudy(brownianStudy(keys), laptop, undefined, numerics);
const chosen = (keys, numerics?) =>
  Object.fromEntries(Object.entries(check(keys, numerics).choices).map(([key, { value }]) => [key, value]));

test("at a step that shrinks a plain chain, a corrected one has Gauss's size with either noise", async () => {
  const size = async (method, duration) => {
    const { summary } = await runChains({
      polymer: { beads: 8, spring: hookean, hStar: 0.3 },
      time: { duration, step: 0.5 },
      method: { ...method, ...controlled },
      output: { sampleEvery: 20, shortestLag: 20 },
      replicas: 64,
    });
    return summary.gyrationRadiusSquared;
  };
  const exact = (8 ** 2 - 1) / (2 * 8);
  expect(await size({ integrator: 'corrected' }, 4000)).toAgreeWith(exact, { largestError: 0.002 });
  expect(await size({ integrator: 'corrected', noise: 'lanczos' }, 1000)).toAgreeWith(exact, { largestError: 0.004 });
  expect((await size({ integrator: 'semi-implicit' }, 1000)).value).toBeLessThan(0.97 * exact);
});

test("control variates keep Rouse's viscosity and normal stress, with a fraction of the error", async () => {
  const keys = { polymer: { beads: 5, spring: hookean }, flow: { type: 'shear', rate: 0.5 }, replicas: 32 };
  const run = (method) => runChains({ ...keys, time: { duration: 1000 }, output: { sampleEvery: 2 }, method });
  const [{ summary }, plain] = [await run(controlled), await run({})];
  expect(summary.viscosity).toAgreeWith(8, { largestError: 0.004 });
  expect(summary.firstNormalStressCoefficient).toAgreeWith((2 * 24 * 57) / 45, { largestError: 0.004 });
  expect(summary.viscosity.error).toBeLessThan(plain.summary.viscosity.error / 4);
});

test('a mean that drifts is that of its window, with control variates or without', async () => {
  const keys = { polymer: { beads: 2, spring: hookean }, flow: { type: 'shear', rate: 5 }, time: { duration: 4 } };
  const [{ summary }, plain] = [await runChains({ ...keys, method: controlled }), await runChains(keys)];
  expect(summary.endToEndSquared.unsettled).toBe('changing');
  expect(summary.endToEndSquared.value).toBe(plain.summary.endToEndSquared.value);
});

test('a long chain is forecast in hours, and an earlier revision keeps its choices', () => {
  expect(chosen(chain(500))).toMatchObject({
    replicas: 16,
    'method.integrator': 'corrected',
    'method.noise': 'lanczos',
    'method.varianceReduction': 'control-variates',
  });
  expect(check(chain(500)).estimate.seconds).toBeLessThan(10 * 3600);
  const earlier = chosen(chain(500), ADAPTIVE_REVISION);
  expect(earlier).toMatchObject({
    replicas: 256,
    'method.integrator': 'semi-implicit',
    'method.varianceReduction': 'off',
  });
  expect(earlier).not.toHaveProperty(['method.noise']);
});

test('the replicas follow the error that is asked, and a short run keeps the usual ones', () => {
  const replicas = (keys) => chosen({ flow: { type: 'shear', rate: 0.002 }, ...keys }).replicas;
  expect(replicas(chain(10))).toBe(256);
  expect(replicas(chain(200, { accuracy: 0.01 }))).toBeGreaterThan(2 * replicas(chain(200)));
  const [rough, fine] = [0.004, 0.002].map((targetError) =>
    replicas(chain(200, { time: { duration: 'auto', targetError } })),
  );
  expect(fine).toBeWithin(4 * rough, 0.1);
});

test('control variates are not chosen for a flow that unravels the chains', () => {
  const polymer = { beads: 10, spring: fene(50) };
  const reduction = (type) =>
    chosen({ polymer, flow: { type, rate: 0.05 }, time: { duration: 1000, targetError: 0.01 } })[
      'method.varianceReduction'
    ];
  expect(['shear', 'planar-extension'].map(reduction)).toEqual(['control-variates', 'off']);
});

test('what solves with a factor, or keeps it, has one', () => {
  const noise = (keys) => chosen(chain(60, keys))['method.noise'];
  expect(noise({ method: { integrator: 'euler' } })).toBe('lanczos');
  expect(noise({ method: { integrator: 'metropolis' } })).toBe('cholesky');
  expect(noise({ method: { mobilityEvery: 4 } })).toBe('cholesky');
  expect(noise({ polymer: { beads: 60, spring: hookean, hStar: 0.25, internalViscosity: 1 } })).toBe('cholesky');
});

test('a costly study is told what would be cheaper, and what a brief pilot leaves of Wi', () => {
  const hints = (keys) => Object.keys(check(keys).figures).filter((name) => name.startsWith('cheaperBy'));
  const byHand = { replicas: 256, method: { noise: 'cholesky' } };
  expect(hints(chain(300, byHand))).toEqual(['Method', 'Replicas', 'Accuracy', 'Beads'].map((by) => `cheaperBy${by}`));
  expect(hints(chain(10, byHand))).toEqual([]);
  const sheared = chain(500, {
    polymer: { beads: 500, spring: fene(50), hStar: 0.25 },
    flow: { type: 'shear', weissenberg: 3 },
  });
  expect(hints(sheared)).toContain('cheaperByRelaxationTime');
  expect(check(sheared).warnings).toEqual([
    { path: 'flow.relaxationTime', message: expect.stringContaining('about 6%') },
  ]);
});
