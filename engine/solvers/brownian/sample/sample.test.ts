import { expect, onTestFinished, test, vi } from 'vitest';
import { contents } from '../../../evidence/testing/sliced-run.ts';
import { laptop, scratchFolder } from '../../../evidence/testing/studies.ts';
import { backend } from '../../../kernels/backend.ts';
import { parseStudy } from '../../../run/parse.ts';
import { runStudy } from '../../../run/run.ts';
import { planBrownian } from '../plan/plan.ts';
import { extrapolate, weightsFor } from './extrapolation.ts';

test('G(t) from blocks gives a Rouse chain its viscosity, (N² − 1)/3, with under half the error', () => {
  const [plain, blocked] = [undefined, {}].map((sample) => {
    const study = parseStudy({
      coilflow: 1,
      kind: 'brownian',
      polymer: { beads: 10, spring: { law: 'hookean' } },
      time: { duration: 1200, step: 0.2 },
      replicas: 128,
    });
    const { createSolver, schedule } = planBrownian({ ...study, sample }, laptop);
    const solver = createSolver(backend().kernels);
    while (!solver.prepare());
    solver.advance(schedule.steps - 1);
    solver.sample(schedule.steps);
    const analysis = { summary: {}, tables: {}, plots: [], unsettled: [], warnings: [] };
    solver.analyse(analysis);
    return analysis.summary.zeroShearViscosity;
  });
  expect(blocked).toAgreeWith(33);
  expect(blocked.error).toBeLessThan(plain.error / 2);
});

test('a line in 1/√N is followed to its limit, and the cheapest weights reach the error asked', () => {
  const ladder = [4, 9, 16];
  const batchesOf = (weights) =>
    ladder.map((beads, n) => ({
      beads,
      weight: weights[n],
      results: { y: { value: 5 - 2 / Math.sqrt(beads), error: 1 / Math.sqrt(weights[n]) } },
      biases: {},
      unsettled: {},
    }));
  const found = extrapolate(batchesOf([100, 100, 100]), 'y', ladder, 0.1);
  expect(found.value).toBeCloseTo(4.8, 12);
  expect(extrapolate(batchesOf(weightsFor(found, 0.01, (beads) => beads ** 3)), 'y', ladder, 0.1).error).toBeWithin(
    0.01,
    1e-9,
  );
});

const coil = (keys, rest) => ({
  coilflow: 1, kind: 'brownian', units: 'physical', accuracy: 0.1, output: { frames: 0 },
  solvent: { viscosity: '2 cP', temperature: '300 K' },
  sample: { molarMass: '1e6 g/mol', quality: 'theta', ...keys },
  ...rest,
}); // prettier-ignore

test("a coil is given the size of its measured viscosity, and its solution's curves end in that viscosity", async () => {
  const out = scratchFolder();
  const { summary, warnings } = await runStudy(coil({ intrinsicViscosity: '100 mL/g', concentration: '1 mg/mL' }), {
    out,
    threads: 1,
  });
  expect(warnings).toEqual([]);
  expect(summary.solutionViscosity.value).toBeWithin(0.0022, 1e-9);
  // Zimm's rigid chains bound [η] c* by 1.46, and real ones are within a few per cent of that.
  expect(summary.gyrationRadius).toAgreeWith(Math.cbrt(100 / (1.46 * 6.022e23 * 4.18879)), {
    bias: 0.02,
    largestError: 0.06,
  });
  const fit = { model: 'oldroyd-b', data: [{ file: 'solution-moduli.csv', test: 'oscillation' }] };
  const fitted = await runStudy(
    { coilflow: 1, kind: 'rheometry', units: 'physical', fit },
    { out: scratchFolder(), folder: { path: out } },
  );
  expect(fitted.summary.zeroShearViscosity.value - 0.002).toBeWithin(0.0002, 0.1);
  expect(fitted.warnings.join()).not.toContain('no unit');
});

test('a run of several chains resumes to the same bits', async () => {
  const study = coil(
    { gyrationRadius: '30 nm', contourLength: '3 um' },
    { replicas: 16, flow: { type: 'shear', rate: '1e5 1/s' }, time: { duration: '4 us' } },
  );
  const [whole, out] = [scratchFolder(), scratchFolder()];
  await runStudy(study, { out: whole, threads: 1 });
  // A clock that races, so that no stage fits in one slice of the run.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
  onTestFinished(() => clock.mockRestore());
  const states = [];
  for (const stopAt of ['(3 beads', '(6 beads', 'never']) {
    const stop = new AbortController();
    const onEvent = ({ message }) => message?.includes(stopAt) && stop.abort();
    states.push((await runStudy(study, { out, threads: 1, resume: true, signal: stop.signal, onEvent })).status);
  }
  expect(states).toEqual(['cancelled', 'cancelled', 'finished']);
  expect(contents(out)).toEqual(contents(whole));
});
