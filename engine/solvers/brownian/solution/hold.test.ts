import { expect, test } from 'vitest';
import { laptop, summaryOf } from '../../../evidence/testing/studies.ts';
import { goodSolvent, solutionStudy, thetaSolvent } from '../../../evidence/validation/periodic/studies.ts';
import { parseStudy } from '../../../run/parse.ts';
import { ADAPTIVE_REVISION } from '../revisions.ts';
import { planSolution } from './plan.ts';

const crowded = { polymer: { ...goodSolvent, beads: 4 }, domain: { type: 'periodic', chains: 12, size: 13 } };

function planOf(keys, numerics?) {
  const study = parseStudy(solutionStudy({ ...crowded, time: { duration: 1000 }, ...keys }));
  return planSolution(study, study.domain, laptop, undefined, numerics);
}

function holdOf(keys, numerics?) {
  const { step, mobilityEvery, hydrodynamics } = planOf(keys, numerics).setup;
  return { time: step * mobilityEvery, extrapolated: hydrodynamics.problem.extrapolated };
}

test('only the mobility of hard cores is extrapolated, and only in new runs; it is then held for longer', () => {
  const plain = holdOf({}, ADAPTIVE_REVISION);
  expect(plain.extrapolated).toBe(false);
  expect(holdOf({}).extrapolated).toBe(true);
  expect(holdOf({}).time).toBeGreaterThan(2 * plain.time);
  for (const keys of [{ polymer: { ...thetaSolvent, beads: 4 } }, { method: { mobility: 'split-ewald' } }]) {
    expect(holdOf(keys).extrapolated).toBe(false);
    expect(holdOf(keys).time).toBeLessThan(0.09);
  }
});

test('a hold that suits an extrapolated mobility is warned of for any other', () => {
  const [single, double] = ['ewald-single', 'ewald-dense'].map(
    (mobility) => planOf({ method: { mobility, mobilityEvery: 25 } }).warnings,
  );
  const warning = expect.objectContaining({ path: 'method.mobilityEvery' });
  expect(single).not.toContainEqual(warning);
  expect(double).toContainEqual(warning);
});

test("dumbbells far apart diffuse as in Hasimoto's box, and the control variate takes out most of the noise", async () => {
  const [controlled, plain] = await Promise.all(
    [undefined, 'off'].map((varianceReduction) =>
      summaryOf(
        solutionStudy({
          polymer: { beads: 2, beadRadius: 0.5, spring: { law: 'fraenkel', restLength: 10 } },
          domain: { type: 'periodic', chains: 4, size: 200 },
          method: { varianceReduction },
          time: { duration: 200, step: 0.05 },
          output: { frames: 0, diffusionLag: 2 },
        }),
      ),
    ),
  );
  // A bond far longer than its fluctuations: D = (1 + a/r − 2 × 2.837 a/L)/2ζ.
  const exact = (1 + 0.05 - 2.837 / 200) / 8;
  expect(controlled.diffusivity).toAgreeWith(exact, { bias: 0.003 });
  expect(controlled.diffusivity.error).toBeLessThan(plain.diffusivity.error / 3);
});
