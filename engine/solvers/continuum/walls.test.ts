import { describe, expect, test } from 'vitest';
import { laptop, summaryOf } from '../../evidence/testing/studies.ts';
import { exactFlowRate, gridChannel, startingFlowRate } from '../../evidence/validation/continuum/grid-walls.ts';
import { confinedCylinder, continuumStudy, oldroydFluid } from '../../evidence/validation/continuum/studies.ts';
import { scratchRun } from '../../evidence/validation/scratch-run.ts';
import { checkStudy } from '../../run/check.ts';

const single = (solventViscosity, mode) => ({ solventViscosity, modes: [mode] });
const giesekus = single(0.01, { model: 'giesekus', modulus: 0.99, relaxationTime: 1, alpha: 0.5 });
const carreau = single(0.01, { model: 'carreau', viscosity: 0.99, time: 2, index: 0.4 });
const water = { solventViscosity: 1 };
const cells = (count) => ({ grid: { spacing: 1 / count } });
const warningsOf = (study) => checkStudy(study, laptop).warnings.map(({ path, message }) => `${path}: ${message}`);

describe('a channel has the flow rate of its flow curve, and half the gradient for its wall stress', () => {
  test.each([
    ['giesekus', giesekus, 2.2, 20],
    ['ptt', single(0.05, { model: 'ptt', modulus: 3, relaxationTime: 0.5, epsilon: 0.4, form: 'exponential' }), 7, 6],
    ['fene-cr', single(0.1, { model: 'fene-cr', modulus: 1, relaxationTime: 1, extensibility: 20 }), 10, 10],
    ['carreau', single(0.001, { model: 'carreau', viscosity: 10, time: 100, index: 0.2 }), 0.8, undefined],
    ['carreau with inertia', { ...carreau, density: 0.1 }, 4, 1],
    ['carreau between immersed walls', carreau, 4, undefined, { angleDegrees: 30 }],
  ])('%s', async (_, fluid, gradient, duration, shape = {}) => {
    const { flowRate, peakWallShearStress } = await summaryOf(gridChannel(fluid, gradient, duration, shape));
    expect(flowRate.value).toBeWithin(exactFlowRate(fluid, gradient), 0.01);
    expect(peakWallShearStress.value).toBeWithin(gradient / 2, 0.015);
  });
});

test('FENE-CR has no stress across the streamlines, so its N₁ is its τ_xx', async () => {
  const fluid = single(0.5, { model: 'fene-cr', modulus: 1, relaxationTime: 0.5, extensibility: 10 });
  const { tables } = await scratchRun({ ...gridChannel(fluid, 10, 5, { length: 0.5 }), ...cells(8) }, 1);
  expect(tables['profile.csv'].firstNormalStressDifference[0]).toBeWithin(tables['profile.csv'].stressXX[0], 1e-4);
});

test('Oldroyd-B between immersed walls has the flow of Poiseuille, and τ_tt = 2 λ η_p γ̇² on them', async () => {
  const study = { ...gridChannel(oldroydFluid(0.2, 1), 6, 8, { angleDegrees: 30 }), ...cells(24) };
  const { summary, tables } = await scratchRun(study, 1);
  expect(summary.flowRate.value).toBeWithin(0.5, 0.015);
  for (const name of ['wall-lower.csv', 'wall-upper.csv']) {
    const mean = (column) => tables[name][column].reduce((a, b) => a + b) / tables[name][column].length;
    expect(mean('shearStress')).toBeWithin(3, 0.02);
    expect(mean('stressTangential')).toBeWithin(2 * 0.8 * 9, 0.07);
  }
});

test('a confined cylinder at Wi = 0.5 has the published drag on 16 cells, and no lift', async () => {
  const { summary, warnings } = await scratchRun(confinedCylinder(0.5, 16), 1);
  expect(summary.dragCoefficient.value).toBeWithin(118.826, 0.015);
  expect(Math.abs(summary.lift.value)).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

test('the shear stress and the pressure on a cylinder add up to its drag', async () => {
  const { summary, tables } = await scratchRun(confinedCylinder(0, 32), 1);
  const { x, y, shearStress, pressure } = tables['wall-cylinder.csv'];
  const drag =
    x.reduce((sum, _, n) => sum + shearStress[n] * y[n] - pressure[n] * x[n], 0) * ((2 * Math.PI) / x.length);
  expect(drag).toBeWithin(132.357, 0.02);
  // From an independent finite-element solution.
  expect(summary.peakWallShearStress.value).toBeWithin(14.894, 0.01);
});

test('a polymer that is too quick to stretch leaves an inclined duct the flow of a Newtonian fluid', async () => {
  const duct = (fluid, duration) => ({
    ...gridChannel(fluid, 1, duration, { angleDegrees: 45, span: 0.375 }),
    ...cells(16),
    output: { frames: 0, ...(duration && { sampleEvery: duration / 20 }) },
  });
  const [elastic, viscous] = [await summaryOf(duct(oldroydFluid(0.5, 0.1), 1)), await summaryOf(duct(water))];
  expect(elastic.flowRate.value).toBeWithin(viscous.flowRate.value, 1e-3);
});

test('a Carreau fluid that does not thin drags a bead as a Newtonian one', async () => {
  const bead = (fluid) =>
    summaryOf(continuumStudy({ fluid, geometry: { type: 'bead', radius: 1, boxSize: 4, force: 20 }, ...cells(4) }));
  const flat = await bead(single(0.01, { ...carreau.modes[0], index: 1 }));
  expect(flat.beadSpeed.value).toBeWithin((await bead(water)).beadSpeed.value, 1e-5);
});

test('the vortex before a 4:1 contraction nears 1.5 half-gaps, and says when it is coarse', async () => {
  const geometry = { type: 'contraction', length: 20, width: 8, gap: 2, depth: 4, meanInflow: 0.25 };
  const { summary, warnings } = await scratchRun(continuumStudy({ fluid: water, geometry, ...cells(24) }), 1);
  expect(summary.vortexLength.value).toBeWithin(1.5003, 0.035);
  expect(warnings.join()).toMatch(/sharp corner.*corner vortex 35 cells long/);
});

test('with little solvent a channel starts up as its series says, in the steps foreseen, and grows no waves', async () => {
  const study = gridChannel({ ...oldroydFluid(0.001, 0.5), density: 1 }, 6, 4, { length: 0.5 });
  const { summary, tables } = await scratchRun(study, 1);
  const { time, flowRate, crossFlow } = tables['series.csv'];
  for (const row of [20, 40, 100, 200])
    expect(Math.abs(flowRate[row] - 6 * startingFlowRate(0.001, 0.5, time[row]))).toBeLessThan(0.02);
  expect(crossFlow.at(-1)).toBeLessThan(Math.max(...crossFlow) / 10);
  expect(Math.abs(Math.log(checkStudy(study, laptop).estimate.steps / summary.solverSteps.value))).toBeLessThan(
    Math.log(4),
  );
});

test('a cross-slot forgets its disturbance below the instability, and says that it grows above it', async () => {
  const crossSlot = (relaxationTime) => {
    const geometry = { type: 'cross-slot', length: 4, width: 1, meanInflow: 1 };
    const keys = { fluid: oldroydFluid(1 / 9, relaxationTime), geometry, ...cells(16), time: { duration: 6 } };
    return scratchRun(continuumStudy(keys), 1);
  };
  const [below, above] = [await crossSlot(0.25), await crossSlot(0.42)];
  expect(below.summary.asymmetry.value).toBeLessThan(1e-6);
  expect(below.warnings.join()).not.toMatch('time.duration');
  expect(above.warnings.join()).toMatch('disturbance is still growing: asymmetry');
});

test('the plan warns of a spacing that is too coarse for the wall layer, given or too dear', () => {
  expect(warningsOf(gridChannel(giesekus, 2.2, 1))).toEqual([]);
  for (const study of [
    { ...gridChannel(giesekus, 2.2, 1), ...cells(32) },
    gridChannel(giesekus, 2.2, 1, { length: 100 }),
  ])
    expect(warningsOf(study).join()).toMatch(/grid.spacing: leaves .* cells across the layer/);
});

test('the plan warns of a cylinder whose cells are too few for its Weissenberg number', () => {
  expect(warningsOf(confinedCylinder(0.7, 12)).join()).toMatch("too coarse for the polymer's tension");
  expect(warningsOf(confinedCylinder(0.7, 24))).toEqual([]);
});

test('the grid refuses a fluid without solvent', () => {
  expect(checkStudy(gridChannel(oldroydFluid(0, 1), 1, 1), laptop).problems).toEqual([
    { path: 'fluid.solventViscosity', message: expect.stringContaining('Use a small one') },
  ]);
});

test('the plan names the stress at which a fluid bands', () => {
  // With β = 0 and no stretch, C_xy = W / (1 + 2 W C_xy / 3)², which is greatest, √(3/8) = 0.612, at W = 2.45.
  const fluid = single(1e-6, { model: 'rolie-poly', modulus: 1, relaxationTime: 1, rouseTime: 1e-4, beta: 0 });
  expect(warningsOf(gridChannel(fluid, 0.1, 1)).join()).toMatch('banding and spurt begin at a shear stress of 0.612');
});
