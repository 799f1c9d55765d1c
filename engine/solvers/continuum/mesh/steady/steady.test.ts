import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../evidence/testing/studies.ts';
import { continuumStudy, oldroydFluid } from '../../../../evidence/validation/continuum/studies.ts';
import { scratchRun } from '../../../../evidence/validation/scratch-run.ts';
import { readField, readRunRecord, readTable } from '../../../../formats/run-folder.ts';
import { runStudy } from '../../../../run/run.ts';
import { verdictOf } from './stability.ts';

const CYLINDER = { type: 'cylinder', radius: 1, width: 4, length: 16, meanInflow: 1 };
const run = (keys) => scratchRun(continuumStudy(keys), 1);

test('the confined cylinder has its published drag, within an estimate that covers it, and on its way too', async () => {
  const { summary, figures, choices, tables, warnings } = await run({
    fluid: oldroydFluid(0.59, 0.5),
    geometry: CYLINDER,
  });
  const { value, discretisationError } = summary.dragCoefficient;
  // Claus and Phillips 2013, to their last digit.
  expect(Math.abs(value - 118.826)).toBeLessThan(2 * discretisationError + 0.005);
  expect(discretisationError).toBeLessThan(0.002 * value);
  expect([choices['method.discretisation'].value, choices.accuracy.value, warnings]).toEqual(['mesh', 0.002, []]);
  expect(figures.stability.value).toBe('stable to planar disturbances');
  const way = tables['continuation.csv'];
  expect(way.weissenberg.map((each) => Number(each.toFixed(9)))).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  for (const [n, drag] of [130.364, 126.626, 123.192, 120.593].entries())
    expect(way.dragCoefficient[n]).toBeWithin(drag, 0.003);
});

test('linear PTT with no solvent has its exact flow rate and wall stress, in any units', async () => {
  // Oliveira and Pinho 1999: Q = (2h²τ/3η)(1 + 6ε (τ/G)²/5), with τ the wall's stress.
  const [half, modulus, time, epsilon, stress] = [2e-5, 40, 0.03, 0.3, 100];
  const { summary } = await run({
    units: 'physical',
    fluid: {
      solventViscosity: '0 Pa s',
      modes: [{ model: 'ptt', modulus: `${modulus} Pa`, relaxationTime: `${time} s`, epsilon }],
    },
    geometry: { type: 'channel', length: '20 um', width: '40 um', pressureGradient: `${stress / half} Pa/m` },
    mesh: { elements: 300 },
  });
  const exact = ((2 * half ** 2 * stress) / (3 * modulus * time)) * (1 + 1.2 * epsilon * (stress / modulus) ** 2);
  expect(summary.flowRate.value).toBeWithin(exact, 1e-4);
  expect(summary.flowRate.discretisationError).toBeNull();
  expect(summary.peakWallShearStress.value).toBeWithin(stress, 2e-3);
});

test('a bead with no box obeys Stokes’ law, and its frame has Stokes’ flow on both sides of the axis', async () => {
  const [out, geometry] = [scratchFolder(), { type: 'bead', radius: 2, speed: 3 }];
  const study = continuumStudy({ fluid: { solventViscosity: 5 }, geometry, mesh: { elements: 1500 }, output: {} });
  const { summary, scene } = await runStudy(study, { out, threads: 1 });
  expect(summary.beadForce.value).toBeWithin(6 * Math.PI * 5 * 2 * 3, 1e-3);
  expect(summary.peakWallShearStress.value).toBeWithin((1.5 * 5 * 3) / 2, 0.01);
  const { values, dimensions, origin, spacing, solid } = await readField(out, 0, 'velocity');
  let worst = 0;
  for (let n = 0; n < solid.length; n++) {
    const [x, y] = [n % dimensions[0], Math.floor(n / dimensions[0])].map(
      (at, axis) => (origin[axis] + at * spacing[axis] - scene.shapes[0].center[axis]) / 2,
    );
    const r = Math.hypot(x, y);
    if (!solid[n]) worst = Math.max(worst, Math.abs(values[3 * n + 1] / 3 - 0.75 * x * y * (r ** -3 - r ** -5)));
  }
  expect(worst).toBeLessThan(2e-3);
});

test('a sphere at Re = 100 has its drag, though the far elements are thousands of times too large for the viscosity', async () => {
  const geometry = { type: 'bead', radius: 0.5, speed: 1 };
  const { summary } = await run({ fluid: { solventViscosity: 0.01, density: 1 }, geometry, mesh: { elements: 1000 } });
  // Clift, Grace and Weber 1978 recommend a drag coefficient of 1.087.
  expect(summary.beadForce.value / (Math.PI / 8)).toBeWithin(1.087, 0.005);
});

test('the Newtonian contraction has its corner vortex, and a peak stress that is called unbounded', async () => {
  const geometry = { type: 'contraction', length: 40, width: 8, gap: 2, depth: 10, meanInflow: 1 };
  const { summary } = await run({ fluid: { solventViscosity: 1 }, geometry, mesh: { elements: 3500 } });
  expect(summary.vortexLength.value).toBeWithin(1.5003, 0.01);
  // Twice the entry's 0.374, in Alves, Oliveira and Pinho 2003.
  expect(summary.couetteCorrection.value).toBeWithin(0.748, 0.005);
  expect(summary.peakWallShearStress.unbounded).toBe(true);
});

test('a cross-slot past its instability is followed to its asymmetric branch', async () => {
  const geometry = { type: 'cross-slot', length: 6, width: 1, meanInflow: 1 };
  const { summary, figures, warnings } = await run({
    fluid: oldroydFluid(1 / 9, 0.42),
    geometry,
    mesh: { elements: 1100 },
  });
  expect(summary.asymmetry.value).toBeGreaterThan(0.5);
  expect(figures.stability.value).toBe('stable to planar disturbances');
  expect(warnings.join()).toMatch(/grows from rest is unstable/);
});

test('a wake that sheds has no steady answer, and is offered the run in time', async () => {
  const geometry = { type: 'cylinder', radius: 0.5, width: 16, length: 32, peakInflow: 1 };
  const { summary, warnings, offer } = await run({
    fluid: { solventViscosity: 0.01, density: 1 },
    geometry,
    mesh: { elements: 1600 },
  });
  expect(Object.keys(summary)).toEqual(['growthRate', 'disturbanceFrequency']);
  // At Re = 100 the steady wake's own Strouhal number is near 0.12, well below that of the shedding (Barkley 2006).
  expect(summary.disturbanceFrequency.value / (2 * Math.PI)).toBeWithin(0.118, 0.1);
  expect(warnings.join()).toMatch(/the flow is unsteady.*unstable to planar disturbances/);
  expect(offer.changes['time.duration']).toBeGreaterThan(10 / summary.growthRate.value);
});

test('an eigenvalue counts only when two meshes agree on it', () => {
  const spectrum = (...growing) => ({
    growing: growing.map(([growth, angularFrequency]) => ({ growth, angularFrequency })),
    doubtful: false,
    rate: 1,
  });
  expect(verdictOf(spectrum([5, 9], [0.3, 1]), spectrum([0.32, 1.05]))).toMatchObject({ is: 'unstable', index: 1 });
  expect(verdictOf(spectrum(), spectrum()).is).toBe('stable');
  const doubts = [
    [spectrum([0.3, 1]), spectrum([0.3, 2])],
    [spectrum([0.004, 1]), spectrum([0.015, 1])],
    [spectrum([0.3, 0]), spectrum()],
    [spectrum(), spectrum([0.3, 0])],
    [{ ...spectrum(), doubtful: true }, spectrum()],
    [spectrum(), undefined],
  ];
  for (const [fine, coarse] of doubts) expect(verdictOf(fine, coarse).is).toBe('undetermined');
});

test('a continuation that fails says where and why, and keeps its last state under a label', async () => {
  // With no solvent, this fluid cannot bear a shear stress of more than its modulus.
  const fluid = { solventViscosity: 0, modes: [{ model: 'giesekus', modulus: 1, relaxationTime: 1, alpha: 0.5 }] };
  const [out, geometry] = [scratchFolder(), { type: 'channel', length: 1, width: 2, pressureGradient: 1.5 }];
  const study = continuumStudy({ fluid, geometry, mesh: { elements: 130 }, output: {} });
  await expect(runStudy(study, { out, threads: 1 })).rejects.toThrow(
    /no steady state beyond Wi = 0\.3\d*.*The trouble is near \(.*, -?(1|0\.9\d*)\) from the centre/,
  );
  const { status, summary, frames, warnings } = await readRunRecord(out);
  expect([status, summary]).toEqual(['failed', {}]);
  expect(frames[0].label).toMatch(/last state reached, at Wi = 0\.3/);
  expect(warnings.join()).toMatch(/levels off at a shear stress of 1\./);
  expect((await readTable(out, 'continuation.csv')).weissenberg.at(-1)).toBeWithin(1 / 3, 0.05);
});

test('a stop between stages changes no byte, and a later run starts from where this one ended', async () => {
  const study = continuumStudy({ fluid: oldroydFluid(0.59, 0.3), geometry: CYLINDER, mesh: { elements: 500 } });
  const [whole, parted, stop] = [scratchFolder(), scratchFolder(), new AbortController()];
  await runStudy(study, { out: whole, threads: 1 });
  const onEvent = ({ message }) => message?.includes('Level 1') && stop.abort();
  expect((await runStudy(study, { out: parted, threads: 2, signal: stop.signal, onEvent })).status).toBe('cancelled');
  await runStudy(study, { out: parted, threads: 2, resume: true });
  for (const file of ['results.json', 'continuation.csv', 'state.vtu'])
    expect(readFileSync(join(parted, file))).toEqual(readFileSync(join(whole, file)));

  const later = { ...study, fluid: oldroydFluid(0.59, 0.4), start: { file: 'state.vtu' } };
  const steady = await scratchRun(later, 1, whole);
  expect(steady.summary.dragCoefficient.value).toBeWithin(120.593, 0.003);
  expect(steady.tables['continuation.csv']).toBeUndefined();
  // From rest the drag would begin at the solvent's alone, 78.
  const inTime = await scratchRun(
    { ...study, start: later.start, time: { duration: 0.02 }, output: { frames: 0, sampleEvery: 0.005 } },
    1,
    whole,
  );
  expect(inTime.tables['series.csv'].dragCoefficient[0]).toBeWithin(123.192, 0.005);
  await expect(scratchRun({ ...later, geometry: { ...CYLINDER, length: 20 } }, 1, whole)).rejects.toThrow(
    /start.file: .* another size/,
  );
  await expect(scratchRun({ ...later, fluid: { solventViscosity: 1 } }, 1, whole)).rejects.toThrow(
    /start.file: .* has 1 elastic modes/,
  );
});
