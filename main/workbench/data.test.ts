/** Data is known by its content, and a study travels whole. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binaryStl, sphereTriangles } from '../../engine/evidence/testing/surfaces.ts';
import { hasEnded, smallStudy, temporaryFolder, testWorkbench } from '../testing/workbench.ts';

/** Of one Maxwell mode with a relaxation time of 1 s. */
const moduli = (modulus) =>
  [
    'w (rad/s),G\' (Pa),G" (Pa)',
    ...[0.1, 0.3, 1, 3, 10].map((w) => [w, (modulus * w * w) / (1 + w * w), (modulus * w) / (1 + w * w)]),
  ].join('\n');
const upload = (fileName, content) => ({ fileName, base64: Buffer.from(content).toString('base64') });
const fitOf = (file, keys = {}) => ({
  coilflow: 1,
  kind: 'rheometry',
  units: 'physical',
  fit: { model: 'oldroyd-b', modes: 1, solventViscosity: '0 Pa s', data: [{ file, test: 'oscillation', ...keys }] },
});

async function projectWith(files = {}) {
  const bench = testWorkbench();
  const { call, runWhen } = bench;
  await call('project.createDefault');
  for (const entry of Object.entries(files)) await call('data.import', upload(...entry));
  async function modulusOf({ id }) {
    expect(await runWhen(id, hasEnded)).toMatchObject({ state: 'finished' });
    return (await call('run.record', { id })).summary.modulus1.value;
  }
  const exported = async (draft) => call('study.export', { id: (await call('study.add', { draft })).id });
  return { ...bench, modulusOf, exported };
}

test("a convergence study reads its run's files, though they have been deleted since; a fit has none to offer", async () => {
  const { call, runWhen } = await projectWith({ 'chain.csv': 'x,y,z\n0,0,0\n2,0,0', 'moduli.csv': moduli(10) });
  const ended = async (studyId) => (await runWhen((await call('run.start', { studyId })).id, hasEnded)).id;
  const ran = async (draft) => ended((await call('study.add', { draft })).id);
  const runId = await ran({
    coilflow: 1,
    name: 'Dumbbell',
    kind: 'brownian',
    polymer: { beads: 2, spring: { law: 'hookean' } },
    start: { type: 'file', file: 'data/chain.csv' },
    replicas: 8,
    time: { duration: 4, step: 0.1 },
  });
  await call('trash.put', { type: 'data', ids: ['data/chain.csv'] });
  await call('trash.empty');
  const { study, added } = await call('study.forConvergence', { runId, levels: 'finer' });
  expect([study.draft.name, added]).toEqual(['Dumbbell, convergence of run 1', ['data/chain.csv']]);
  const { levels } = (await call('run.record', { id: await ended(study.id) })).refinement;
  const { summary } = await call('run.record', { id: runId });
  expect([levels.length, levels[0].results.endToEndSquared.value]).toEqual([3, summary.endToEndSquared.value]);

  const ofFit = { runId: await ran(fitOf('data/moduli.csv')), levels: 'around' };
  await expect(call('study.convergenceCost', ofFit)).rejects.toThrow(/^A convergence study cannot/);
});

test('a name is never given to other contents, and the same contents get theirs back', async () => {
  const { call, workbench } = await projectWith({ 'moduli.csv': moduli(10) });
  await call('trash.put', { type: 'data', ids: ['data/moduli.csv'] });
  expect(await call('data.import', upload('Moduli.csv', moduli(1000)))).toEqual({
    file: 'data/Moduli 2.csv',
    isNew: true,
  });
  await call('trash.restore', { ids: ['data/moduli.csv'] });
  expect(readFileSync(join(workbench.project.folder, 'data/moduli.csv'), 'utf8')).toBe(moduli(10));

  await call('trash.put', { type: 'data', ids: ['data/moduli.csv'] });
  await call('trash.empty');
  await expect(call('trash.restore', { ids: ['data/moduli.csv'] })).rejects.toThrow(/has been emptied/);
  expect((await call('data.import', upload('moduli.csv', moduli(5)))).file).toBe('data/moduli 3.csv');
  expect((await call('data.import', upload('moduli.csv', moduli(10)))).file).toBe('data/moduli.csv');
});

test('an exported study runs on the command line, and in a project that has another file of that name', async () => {
  const { text, notes } = await (await projectWith({ 'moduli.csv': moduli(10) })).exported(fitOf('data/moduli.csv'));
  const elsewhere = temporaryFolder();
  mkdirSync(join(elsewhere, 'data'));
  writeFileSync(join(elsewhere, 'data/moduli.csv'), moduli(1000));
  writeFileSync(join(elsewhere, 'fit.json'), text);
  spawnSync(process.execPath, ['dist/cli.cjs', 'run', join(elsewhere, 'fit.json'), '--out', join(elsewhere, 'out')]);
  expect(JSON.parse(readFileSync(join(elsewhere, 'out/results.json'), 'utf8')).summary.modulus1.value).toBeWithin(
    10,
    1e-6,
  );

  const { call, modulusOf } = await projectWith({ 'moduli.csv': moduli(1000) });
  const { study, added } = await call('study.import', upload('fit.json', text));
  expect([notes, added, Object.hasOwn(study.draft, 'files')]).toEqual([[], ['data/moduli 2.csv'], false]);
  expect(await modulusOf(await call('run.start', { studyId: study.id }))).toBeWithin(10, 1e-6);
});

test('solids, starts and the files of a sweep travel too, byte for byte', async () => {
  const files = {
    'ball.stl': binaryStl(sphereTriangles(1)),
    'a.csv': '\ufeffx,y,z\r\n1,1,1\r\n',
    'b.csv': Buffer.from('x,y,z,\xb5\n2,2,2\n', 'latin1'),
  };
  const { text } = await (
    await projectWith(files)
  ).exported({
    ...smallStudy(10),
    domain: { type: 'periodic', size: 8, obstacles: [{ type: 'mesh', file: 'data/ball.stl' }] },
    start: { type: 'file', file: 'data/a.csv' },
    sweep: { parameters: [{ key: 'start.file', values: ['data/a.csv', 'data/b.csv'] }] },
  });
  const { call, workbench } = await projectWith({ 'b.csv': moduli(1) });
  const { draft } = (await call('study.import', upload('study.json', text))).study;
  const names = [draft.domain.obstacles[0].file, ...draft.sweep.parameters[0].values];
  expect(names.map((name) => readFileSync(join(workbench.project.folder, name)))).toEqual(
    Object.values(files).map((content) => Buffer.from(content)),
  );
});

test("a study that comes without its file takes the one beside it, and never the project's of that name", async () => {
  const { call, workbench } = await projectWith({ 'moduli.csv': moduli(1000) });
  const bare = upload('fit.json', JSON.stringify(fitOf('data/moduli.csv')));
  const { study, notes } = await call('study.import', bare);
  expect(notes).toEqual([expect.stringContaining('moduli.csv did not come with the study')]);
  await expect(call('run.start', { studyId: study.id })).rejects.toThrow(/^fit.data.0.file: the project has no file/);

  const folder = temporaryFolder();
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'data/moduli.csv'), moduli(10));
  const fileOf = async (given) => (await call('study.import', given)).study.draft.fit.data[0].file;
  expect(await fileOf({ ...bare, folder })).toBe('data/moduli 2.csv');
  expect(await fileOf({ ...bare, beside: { 'moduli.csv': 'data/moduli 2.csv' } })).toBe('data/moduli 2.csv');

  const known = (sha256) => JSON.stringify({ ...fitOf('x.csv'), files: { 'x.csv': { sha256 } } });
  expect(await fileOf(upload('fit.json', known(workbench.snapshot().data[0].sha256)))).toBe('data/moduli 2.csv');
  writeFileSync(join(folder, 'x.csv'), moduli(10));
  writeFileSync(join(folder, 'fit.json'), known('0'.repeat(64)));
  const { status, stderr } = spawnSync(process.execPath, ['dist/cli.cjs', 'check', join(folder, 'fit.json')]);
  expect([status, String(stderr)]).toEqual([
    2,
    expect.stringContaining('is not the file that the study was made with'),
  ]);
});

test('a run is repeated from its own copy, whatever has become of the file', async () => {
  const { call, workbench, modulusOf } = await projectWith({ 'moduli.csv': moduli(10) });
  const { id: studyId } = await call('study.add', { draft: fitOf('data/moduli.csv') });
  const first = await call('run.start', { studyId });
  await modulusOf(first);
  writeFileSync(join(workbench.project.folder, 'data/moduli.csv'), moduli(1000));
  const [again, afresh] = [await call('run.repeat', { id: first.id }), await call('run.start', { studyId })];
  expect(await modulusOf(again)).toBeWithin(10, 1e-6);
  expect(await modulusOf(afresh)).toBeWithin(1000, 1e-6);
  const contents = async ({ id }) => (await call('run.settings', { id })).ran.contents;
  expect(await contents(again)).toEqual(await contents(first));
  expect(await contents(afresh)).not.toEqual(await contents(first));
});

test('a table that does not show its decimal mark is imported, and read with the one that is chosen', async () => {
  const { call } = await projectWith({
    'marks.csv': 'w (rad/s);G\' (Pa);G" (Pa)\n1,000;5,000;6,000\n2,000;7,000;5,000\n4,000;8,000;3,000',
  });
  const file = 'data/marks.csv';
  expect(await call('data.preview', { file })).toEqual({
    holds: 'doubt',
    doubt: expect.stringContaining('"1,000" on line 2'),
  });
  const firstOf = async (decimalMark) => (await call('data.preview', { file, decimalMark })).columns[1].first;
  expect([await firstOf('comma'), await firstOf('point')]).toEqual([
    [5, 7, 8],
    [5000, 7000, 8000],
  ]);
  const problemsOf = async (keys) => (await call('study.check', { draft: fitOf(file, keys) })).problems;
  expect(await problemsOf({})).toEqual([
    { path: 'fit.data.0.file', message: expect.stringContaining('"decimalMark"') },
  ]);
  expect(await problemsOf({ decimalMark: 'comma' })).toEqual([]);
});
