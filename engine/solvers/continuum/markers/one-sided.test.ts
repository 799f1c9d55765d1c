import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { summaryOf } from '../../../evidence/testing/studies.ts';
import { pressureErrors } from '../../../evidence/validation/continuum/one-sided.ts';
import { confinedCylinder, continuumStudy } from '../../../evidence/validation/continuum/studies.ts';
import { scratchRun } from '../../../evidence/validation/scratch-run.ts';
import { twins } from '../../../kernels/twins.ts';
import { ductMean } from '../../../physics/geometry/duct.ts';
import { Grid } from '../grid.ts';
import { markerStencil } from '../stokes/velocity-stencils.ts';
import { deltas } from './delta.ts';
import { oneSided } from './one-sided.ts';

const method = { kernel: 'mls' };

test('at any flat wall the weights add up to one, centre on the normal, and stay within a cell of the solid', async () => {
  const grid = new Grid({ cells: [16, 16, 1], planar: true, periodic: [true, true, true] }, twins);
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.asyncProperty(between(0, 7), between(7, 8), between(7, 8), async (angle, x, y) => {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const solid = { distance: (u, v) => -(0.4 + (u - x) * cosine + (v - y) * sine) };
    const { terms } = oneSided(markerStencil(grid, deltas.mls, [x, y, 0], 0), solid, 0.4);
    const points = terms.flatMap(([xs, ys]) =>
      xs.weights.map((weight, n) => ({ weight, u: xs.first + n, v: ys.first + 0.5 })),
    );
    const mean = (of) => points.reduce((sum, point) => sum + point.weight * of(point), 0);
    expect(mean(() => 1)).toBeCloseTo(1, 10);
    expect(mean(({ u, v }) => (v - y) * cosine - (u - x) * sine)).toBeCloseTo(0, 10);
    expect(points.filter(({ weight, u, v }) => weight !== 0 && solid.distance(u, v) >= 1)).toEqual([]);
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

const inclined = (more, cells) =>
  continuumStudy({
    fluid: { solventViscosity: 1 },
    geometry: { type: 'channel', length: 2, width: 1, pressureGradient: 12, angleDegrees: 30, ...more },
    grid: { spacing: 1 / cells },
    method,
  });

test('an inclined channel has the flow of Poiseuille, in its own axes', async () => {
  const { summary, tables, warnings } = await scratchRun(inclined({}, 64), 1);
  expect(warnings).toContainEqual(expect.stringContaining('peakWallShearStress'));
  expect(summary.flowRate.value).toBeWithin(1, 0.005);
  const { position, velocity, stressXY } = tables['profile.csv'];
  expect(velocity[10]).toBeWithin(6 * (0.25 - position[10] ** 2), 0.01);
  expect(stressXY[10]).toBeWithin(-12 * position[10], 0.01);
});

test("the markers' forces stay out of the fluid, whose pressure is then linear up to the walls of a slit", () => {
  // The largest error, beside the fall of 2/3 over a width.
  const [plain, refitted] = ['four-point', 'mls'].map((kernel) => pressureErrors(kernel, 24)[2]);
  expect(refitted).toBeLessThan(0.02 * (2 / 3));
  expect(plain).toBeGreaterThan(5 * refitted);
});

test('an inclined duct has the flow of its series', async () => {
  expect((await summaryOf(inclined({ span: 0.75 }, 16))).flowRate.value).toBeWithin(
    12 * 0.75 * ductMean(1, 0.75),
    0.04,
  );
});

test('a confined cylinder has the published drag', async () => {
  expect((await summaryOf({ ...confinedCylinder(0, 16), method })).drag.value).toBeWithin(132.36, 0.01);
});

test.each([
  { type: 'contraction', length: 8, width: 3, gap: 1, depth: 2, cornerRadius: 0.25, meanInflow: 1 },
  { type: 'cross-slot', length: 5, width: 1, meanInflow: 1 },
])('a $type needs the pressure that it does with the plain kernel', async (geometry) => {
  const study = continuumStudy({ fluid: { solventViscosity: 1 }, geometry, grid: { spacing: 1 / 24 } });
  expect((await summaryOf({ ...study, method })).pressureDrop.value).toBeWithin(
    (await summaryOf(study)).pressureDrop.value,
    0.015,
  );
});
