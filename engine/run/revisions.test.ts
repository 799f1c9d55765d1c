/** What happens to stored runs and sweeps when a kind's numerics are revised. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { briefStudies } from '../evidence/testing/brief-studies.ts';
import { folderWith, scratchFolder } from '../evidence/testing/studies.ts';
import { readRunRecord } from '../formats/run-folder.ts';
import { extendRun } from './extend.ts';
import { findKind } from './kinds.ts';
import { runStudy } from './run.ts';
import { planSweep } from './sweep/plan.ts';
import { numericsToResume, recordedFolders } from './sweep/stored.ts';

const [study, kind] = [briefStudies.rheometry, findKind('rheometry')];
const [first, anywhere] = [kind.numerics, { path: '.', confined: false }];
const swept = (base, key, values) => ({ ...base, sweep: { parameters: [{ key, values }] } });

/** The next revision is for a fluid twice as stiff. */
function revise() {
  const { plan } = kind;
  const spy = vi.spyOn(kind, 'plan').mockImplementation((given, machine, files, numerics) => {
    const modes = given.fluid.modes.map((mode) => ({ ...mode, modulus: (numerics > first ? 2 : 1) * mode.modulus }));
    return plan({ ...given, fluid: { ...given.fluid, modes } }, machine, files, numerics);
  });
  kind.numerics++;
  onTestFinished(() => {
    spy.mockRestore();
    kind.numerics = first;
  });
}

const normalStress = ({ summary }) => summary.firstNormalStressDifference.value;

test('a stored run goes on and is extended with its revision, and says so; a fresh one has the new', async () => {
  const [out, whole] = [scratchFolder(), await runStudy(study, { out: scratchFolder() })];
  await runStudy(study, { out, signal: AbortSignal.abort() });
  const longer = await runStudy({ ...study, time: { duration: 2 } }, { out: scratchFolder() });
  revise();

  const resumed = await runStudy(study, { out, resume: true });
  expect([resumed.numerics, resumed.summary]).toEqual([first, whole.summary]);
  expect(resumed.warnings).toEqual([expect.stringMatching(/^kind: .*revision \d+.*Run the study afresh/)]);
  expect(JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')).numerics).toBe(first);
  const extended = await runStudy(await extendRun(out, 2), { out, resume: true });
  expect(normalStress(extended)).toBeWithin(normalStress(longer), 1e-7);

  const fresh = await runStudy(study, { out: scratchFolder() });
  expect([fresh.numerics, fresh.warnings]).toEqual([first + 1, []]);
  expect(normalStress(fresh)).toBeWithin(2 * normalStress(whole), 1e-12);
  const point = await runStudy(study, { out: scratchFolder(), resume: true, numerics: first });
  expect(point.summary).toEqual(whole.summary);
});

test('a record with no revision has the first, and one with a later revision is refused', async () => {
  const out = scratchFolder();
  await runStudy(study, { out, signal: AbortSignal.abort() });
  const record = await readRunRecord(out);
  const store = (numerics) => writeFileSync(join(out, 'run.json'), JSON.stringify({ ...record, numerics }));
  store(first + 1);
  await expect(runStudy(study, { out, resume: true })).rejects.toThrow(/from a newer version. Update Coilflow/);
  store(undefined);
  revise();
  expect((await runStudy(study, { out, resume: true })).numerics).toBe(1);
});

test("a revision changes a sweep's fingerprints, but the sweep that is resumed keeps its own and its folders", () => {
  const sweep = swept(study, 'flow.rate', [1, 2]);
  const before = planSweep(sweep, anywhere);
  const stored = { study: sweep, numerics: first, points: [{ folder: 'points/a' }, { folder: 'points/b' }] };
  revise();
  const foldersOf = (asked) => {
    const [{ points }, folders] = [
      planSweep(asked, anywhere, numericsToResume(asked, stored, anywhere)),
      recordedFolders(stored, anywhere, '.'),
    ];
    return points.map(({ numerics, fingerprint }) => [numerics, folders.get(fingerprint)]);
  };
  expect(planSweep(sweep, anywhere).points[0].fingerprint).not.toBe(before.points[0].fingerprint);
  expect(foldersOf({ ...sweep, name: 'Renamed' })).toEqual([
    [first, 'points/a'],
    [first, 'points/b'],
  ]);
  expect(foldersOf(swept(study, 'flow.rate', [2]))).toEqual([[first + 1, undefined]]);
});

test("a released sweep's folders, which were named by other fingerprints, are found from its record", () => {
  const stored = JSON.parse(readFileSync('fixtures/release-ba54c8f/stopped/sweep/sweep.json', 'utf8'));
  const folders = recordedFolders(stored, anywhere, '.');
  expect(planSweep(stored.study, anywhere, 1).points.map(({ fingerprint }) => folders.get(fingerprint))).toEqual(
    stored.points.map(({ folder }) => folder),
  );
});

test('a recorded folder is not taken once its file has changed, nor one that leads elsewhere', () => {
  const path = folderWith({ 'data.csv': 'as it ran' });
  const [source, out] = [{ path, confined: false }, join(path, 'out')];
  const fit = { coilflow: 1, kind: 'rheometry', fit: { model: 'oldroyd-b', data: [{ file: 'data.csv' }] } };
  const stored = { study: swept(fit, 'fit.modes', [1]), points: [{ folder: 'points/a' }] };
  mkdirSync(join(out, 'points/a/inputs'), { recursive: true });
  writeFileSync(join(out, 'points/a/inputs/data.csv'), 'as it ran');
  expect([...recordedFolders(stored, source, out).values()]).toEqual(['points/a']);
  writeFileSync(join(path, 'data.csv'), 'changed since');
  expect(recordedFolders(stored, source, out).size).toBe(0);
  expect(() => recordedFolders({ ...stored, points: [{ folder: 'points/../..' }] }, source, out)).toThrow(/damaged/);
});
