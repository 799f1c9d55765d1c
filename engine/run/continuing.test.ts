// Stopping, killing and extending, for every kind that has time.
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { briefStudies } from '../evidence/testing/brief-studies.ts';
import { latticeStudy, scratchFolder } from '../evidence/testing/studies.ts';
import { scratchRun } from '../evidence/validation/scratch-run.ts';
import { readRunRecord, readTable } from '../formats/run-folder.ts';
import { extendRun } from './extend.ts';
import { runStudy } from './run.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => name !== 'checkpoint.bin' && statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );

/** Cancels past a share of the steps, under a clock that ends a slice every few steps. */
async function stopAfter(share, study, options) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 40));
  const stop = new AbortController();
  const onEvent = ({ type, step, steps }) => type === 'progress' && step > share * steps && stop.abort();
  expect((await runStudy(study, { ...options, signal: stop.signal, onEvent })).status).toBe('cancelled');
  clock.mockRestore();
}

const onBothBackEnds = Object.entries(briefStudies).flatMap((entry) =>
  ['', 'typescript'].map((backend) => [entry[0], backend || 'usual', entry[1], backend]),
);

test.each(onBothBackEnds)(
  '%s on the %s kernels: a kill after a checkpoint changes no byte',
  async (_, __, study, backend) => {
    vi.stubEnv('COILFLOW_BACKEND', backend);
    const [whole, out, saved] = [scratchFolder(), scratchFolder(), join(scratchFolder(), 'checkpoint.bin')];
    await runStudy(study, { out: whole, threads: 1 });
    await stopAfter(0.3, study, { out, threads: 3 });
    cpSync(join(out, 'checkpoint.bin'), saved);
    // A kill leaves tables and frames that are ahead of the checkpoint.
    await stopAfter(0.6, study, { out, threads: 1, resume: true });
    cpSync(saved, join(out, 'checkpoint.bin'));
    await runStudy(study, { out, threads: 2, resume: true });
    expect(contents(out)).toEqual(contents(whole));
  },
);

test.each(Object.entries(briefStudies))('%s: a run that is extended is the longer run', async (_, study) => {
  const out = scratchFolder();
  const before = await runStudy(study, { out, threads: 1 });
  const longer = await extendRun(out, 3);
  const [extended, straight] = [await runStudy(longer, { out, threads: 1, resume: true }), await scratchRun(longer, 1)];
  expect(extended.time).toBeWithin(3 * before.time, 1e-12);
  expect(extended.frames).toHaveLength(straight.frames.length);
  const series = await readTable(out, 'series.csv');
  // An adaptive step starts at a share of the duration, so those runs agree to its tolerance and not to the bit.
  const tolerance = ['continuum', 'rheometry'].includes(study.kind) ? 0.005 : 0;
  for (const [name, column] of Object.entries(straight.tables['series.csv'])) {
    const size = Math.max(...column.map(Math.abs));
    expect(
      column.findIndex((value, row) => !(Math.abs(value - series[name][row]) <= tolerance * size)),
      name,
    ).toBe(-1);
  }
  // Lags that only the longer run has are followed from the extension on, so a result that needs them may differ.
  for (const [name, { value }] of Object.entries(straight.summary))
    if (tolerance === 0 && !['relaxationTime', 'zeroShearViscosity'].includes(name))
      expect(extended.summary[name].value, name).toBeWithin(value, 1e-10);
});

test('a run with no time, no checkpoint or no end is not extended, and is left as it was', async () => {
  const [steady, timed] = [scratchFolder(), scratchFolder()];
  await runStudy({ ...briefStudies['rheometry'], time: undefined, output: undefined }, { out: steady });
  await expect(extendRun(steady, 2)).rejects.toThrow(/no time, so there is nothing to extend/);
  await expect(extendRun(timed, 2)).rejects.toThrow(/holds no finished run/);
  await runStudy(latticeStudy(), { out: timed });
  rmSync(join(timed, 'checkpoint.bin'));
  await expect(extendRun(timed, 2)).rejects.toThrow(/has no checkpoint/);
  expect((await readRunRecord(timed)).status).toBe('finished');
});

test.each(['lattice', 'semi-implicit', 'a sheared solution'])(
  '%s: neighbouring seeds give noise that is not correlated',
  async (name) => {
    const study = briefStudies[name];
    // The solution's mobility is held over several steps, which then count as one.
    const step = (study.time.step ?? 1) * (study.method?.mobilityEvery ?? 1);
    const long = { ...study, time: { ...study.time, duration: 900 * step }, output: { sampleEvery: step, frames: 0 } };
    const changes = [];
    for (const seed of [1, 2, 3]) {
      const column = (await scratchRun({ ...long, seed }, 1)).tables['series.csv'].endToEndSquared;
      changes.push(column.slice(1).map((value, row) => value - column[row]));
    }
    const product = (a, b) => a.reduce((sum, value, row) => sum + value * b[row], 0);
    for (const [a, b] of [changes, changes.slice(1)]) {
      // Beads on the lattice keep their velocity for a few steps, which leaves a hundred independent changes or more.
      expect(Math.abs(product(a, b)) / Math.sqrt(product(a, a) * product(b, b))).toBeLessThan(3 / Math.sqrt(100));
    }
  },
);
