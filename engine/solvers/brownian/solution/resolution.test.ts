import { expect, test } from 'vitest';
import { laptop } from '../../../evidence/testing/studies.ts';
import { goodSolvent, solutionStudy } from '../../../evidence/validation/periodic/studies.ts';
import { scratchRun } from '../../../evidence/validation/scratch-run.ts';
import { checkStudy } from '../../../run/check.ts';

const dumbbells = { beads: 2, spring: { law: 'hookean' } };
const crowded = (keys) =>
  checkStudy(
    solutionStudy({
      polymer: { ...goodSolvent, beads: 10 },
      domain: { type: 'periodic', chains: 20, size: 24 },
      time: { duration: 1000 },
      ...keys,
    }),
    laptop,
  );

test('the stated error is the bias of a long step', async () => {
  // The stationary covariance of this step in shear gives Ψ₁ = 2/(1 − Δt/4), for the true 2.
  const { summary } = await scratchRun(
    solutionStudy({
      polymer: dumbbells,
      domain: { type: 'periodic', chains: 1000, size: 30 },
      flow: { type: 'shear', rate: 2 },
      time: { duration: 500, step: 0.2 },
      accuracy: 0.1,
    }),
    1,
  );
  const { value, discretisationError } = summary.firstNormalStressCoefficient;
  expect(discretisationError).toBeWithin(Math.abs(value - 2), 0.5);
});

test('the step, the hold and the tolerance follow the accuracy, and the estimate adds under a third', () => {
  const [usual, fine] = [crowded(), crowded({ accuracy: 0.002 })];
  const valuesOf = ({ choices }) =>
    ['time.step', 'method.mobilityEvery', 'method.tolerance'].map((key) => choices[key].value);
  expect(valuesOf(usual)).toEqual([0.008, 20, 1e-3]);
  expect(valuesOf(fine)).toEqual([0.0025, 5, 1e-4]);
  const alone = crowded({ time: { duration: 1000, step: 0.008 } });
  expect(usual.estimate.seconds / alone.estimate.seconds).toBeGreaterThan(1.1);
  expect(usual.estimate.seconds / alone.estimate.seconds).toBeLessThan(4 / 3);
  expect(crowded({ accuracy: 0.1 }).warnings).toEqual([]);
});

test('a step that cannot be made coarser says so', async () => {
  const { summary, warnings } = await scratchRun(
    solutionStudy({
      polymer: dumbbells,
      domain: { type: 'periodic', chains: 10, size: 30 },
      time: { duration: 400, step: 2 },
      accuracy: 0.02,
    }),
    1,
  );
  expect(summary.endToEndSquared.discretisationError).toBeNull();
  expect(warnings).toContainEqual(expect.stringMatching(/^accuracy: .*unstable/));
});

test('an automatic duration settles a box, and is refused for a cloud that spreads', async () => {
  const keys = { polymer: dumbbells, domain: { type: 'periodic', chains: 20, size: 9 }, time: { duration: 'auto' } };
  const { summary } = await scratchRun(solutionStudy(keys), 1);
  expect(summary.endToEndSquared).toAgreeWith(3);
  expect([summary.endToEndSquared.unsettled, summary.diffusivity.unsettled]).toEqual([undefined, undefined]);
  const cloud = crowded({ domain: { type: 'unbounded', chains: 20, size: 24 }, time: keys.time });
  expect(cloud.problems).toEqual([{ path: 'time.duration', message: expect.stringContaining('spreads') }]);
});
