import { expect, test } from 'vitest';
import { laptop, summaryOf } from '../../../evidence/testing/studies.ts';
import { pairSpeeds } from '../../../evidence/validation/continuum/bead-pair.ts';
import { ellipsoidDrag, ellipsoidInDuct } from '../../../evidence/validation/continuum/refined-solids.ts';
import { continuumStudy, oldroydFluid } from '../../../evidence/validation/continuum/studies.ts';
import { checkStudy } from '../../../run/check.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';

test("a spheroid across a duct of 64 radii has Oberbeck's drag, and the duct its own flow", async () => {
  const { summary, scene, warnings } = await ellipsoidInDuct([1, 2, 1], 64, { grid: { spacing: 0.25, levels: 5 } }, 1);
  expect(summary.drag.value).toBeWithin(ellipsoidDrag([1, 2, 1], 64), 0.02);
  // In a square duct the peak speed is 2.0963 times the mean.
  expect(summary.flowRate.value).toBeWithin(64 ** 2 / 2.0963, 1e-4);
  expect(summary.pressureDrop.value).toBeWithin(
    96 / 2.0963 / ductMean(64, 64) + (2.0963 * summary.drag.value) / 64 ** 2,
    0.02,
  );
  const { low, high } = scene.levels.at(-1);
  expect(high.map((part, axis) => part - low[axis])).toEqual([8, 10, 8]);
  expect(warnings).toEqual([]);
});

test('a polymer enters a refined duct, and meets its walls, with the stress of developed flow', async () => {
  // After a step in the flow the viscosity is 1 − (1 − β) exp(−t/λ) everywhere, while λU/a is small.
  const grid = { spacing: 0.25, levels: 3 };
  const keys = { fluid: oldroydFluid(0.5, 0.05), time: { duration: 0.05 }, output: { frames: 0, sampleEvery: 0.005 } };
  const { summary } = await ellipsoidInDuct([1, 1, 1], 12, { grid }, 1);
  const { tables, warnings } = await ellipsoidInDuct([1, 1, 1], 12, { grid, ...keys }, 1);
  for (const name of ['drag', 'pressureDrop'])
    expect(tables['series.csv'][name].at(-1)).toBeWithin((1 - 0.5 / Math.E) * summary[name].value, 0.01);
  expect(warnings[0]).toContain('leaves the coarsest level 12 cells across the duct');
});

const pair = (offset, keys = {}) =>
  continuumStudy({
    fluid: { solventViscosity: 1 },
    geometry: { type: 'bead-pair', radius: 1, boxSize: 32, offset, force: 6 * Math.PI },
    grid: { spacing: 0.25, levels: 3 },
    ...keys,
  });

test('two beads on levels have the speeds of the Ewald sum', async () => {
  const [summary, [first, second]] = [await summaryOf(pair([4, 3, 0])), pairSpeeds([4, 3, 0], 32)];
  expect(summary.beadSpeed.value).toBeWithin(first, 0.02);
  expect(summary.secondBeadSpeed.value).toBeWithin(second, 0.02);
});

test('a second bead that drifts out of the finest level is foreseen, and stops the run', async () => {
  const study = pair([-3, 0, 0], { time: { duration: 4 }, output: { frames: 0, sampleEvery: 0.2 } });
  expect(checkStudy(study, laptop).warnings.map(({ path }) => path)).toEqual(['grid.finestSize']);
  await expect(summaryOf(study)).rejects.toThrow('Use a larger grid.finestSize');
});
