import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../evidence/testing/studies.ts';
import { relativeDistance } from '../../../../evidence/validation/continuum/convergence.ts';
import { continuumStudy } from '../../../../evidence/validation/continuum/studies.ts';
import { startUpFlowRate, startUpStudy } from '../../../../evidence/validation/continuum/waters-king.ts';
import { scratchRun } from '../../../../evidence/validation/scratch-run.ts';
import { runStudy } from '../../../../run/run.ts';

const run = (keys) => scratchRun(continuumStudy(keys), 1);
const maxwell = (solventViscosity) => ({
  solventViscosity,
  modes: [{ model: 'oldroyd-b', modulus: 2, relaxationTime: 0.5 }],
});
const START_UP = {
  density: 3,
  solventViscosity: 0.2,
  modulus: 4,
  relaxationTime: 0.6,
  halfWidth: 0.7,
  pressureGradient: 5,
};
const ringing = {
  ...startUpStudy(START_UP),
  mesh: { elements: 100 },
  time: { duration: 2 },
  output: { frames: 0, sampleEvery: 0.05 },
};

test('a channel with inertia rings as Waters and King found', async () => {
  const { time, flowRate } = (await run(ringing)).tables['series.csv'];
  expect(
    relativeDistance(
      flowRate,
      time.map((each) => startUpFlowRate(START_UP, each)),
    ),
  ).toBeLessThan(0.005);
});

test('with no solvent a bead creeps and recoils as a Maxwell fluid does', async () => {
  // Under a weak force F the compliance 1/G + t/η gives the displacement, times F/6πR. The first part comes back.
  const geometry = { type: 'bead', radius: 1, force: 0.006 * Math.PI, protocol: { type: 'step', releaseAt: 1 } };
  const { summary } = await run({
    fluid: maxwell(0),
    geometry,
    mesh: { elements: 450 },
    time: { duration: 2 },
    output: { frames: 0, sampleEvery: 0.2 },
  });
  expect(summary.creepDisplacement.value).toBeWithin(1.5e-3, 0.01);
  expect(summary.recoil.value).toBeWithin(0.5e-3, 0.01);
});

test('an oscillating bead with inertia feels Stokes’ force of 1851', async () => {
  // F/6πRU = η (1 + kR + k²R²/9) + 2iωρR²/9 with k² = iωρ/η, and G* is iω times that. Here kR = 1 + i.
  const geometry = { type: 'bead', radius: 1, speed: 1e-3, protocol: { type: 'oscillating', angularFrequency: 2 } };
  const time = { duration: 4 * Math.PI, averageFrom: 3 * Math.PI - 0.01 };
  const { summary } = await run({
    fluid: { solventViscosity: 1, density: 1 },
    geometry,
    mesh: { elements: 450 },
    time,
    output: { frames: 0, sampleEvery: Math.PI / 20 },
  });
  expect(summary.lossModulus.value).toBeWithin(2 * 2, 0.01);
  expect(summary.storageModulus.value).toBeWithin(-2 * (1 + 2 / 9 + 4 / 9), 0.01);
});

test('a stop in the middle of a stage, and another number of threads, change no byte', async () => {
  const [study, whole, parted, stop] = [
    continuumStudy(ringing),
    scratchFolder(),
    scratchFolder(),
    new AbortController(),
  ];
  await runStudy(study, { out: whole, threads: 1 });
  let slices = -Infinity;
  const onEvent = ({ type, message }) => {
    if (message?.includes('Level 1')) slices = 0;
    if (type === 'progress' && ++slices === 2) stop.abort();
  };
  const stopped = await runStudy(study, { out: parted, threads: 2, signal: stop.signal, onEvent });
  expect([stopped.status, stopped.step > 0]).toEqual(['cancelled', true]);
  await runStudy(study, { out: parted, threads: 2, resume: true });
  for (const file of ['series.csv', 'profile.csv', 'results.json'])
    expect(readFileSync(join(parted, file), 'utf8')).toBe(readFileSync(join(whole, file), 'utf8'));
});
