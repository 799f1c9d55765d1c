import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { smallStudy, temporaryFolder, testWorkbench } from '../testing/workbench.ts';

const file = (text) => ({ fileName: 'mine.json', base64: Buffer.from(text).toString('base64') });

async function withProject() {
  const bench = testWorkbench();
  const { folder } = await bench.call('project.createDefault');
  return { ...bench, folder };
}

test('the next start opens the last project, with its theme and an invalid draft', async () => {
  const { call, workbench, home, folder } = await withProject();
  const { id } = await call('study.fromExample', { example: 'polymer-in-a-channel' });
  await call('study.save', { id, draft: smallStudy('1e') });
  await call('theme.set', { theme: 'dark' });
  await workbench.shutDown();

  const again = testWorkbench(home);
  await again.workbench.reopenLastProject();
  expect(await again.call('session.read')).toMatchObject({
    preferences: { theme: 'dark', recent: [{ path: folder, isProject: true }] },
    project: { name: 'My project', studies: [{ id, draft: smallStudy('1e') }] },
  });
});

test('a last project that has gone is reported once', async () => {
  const { workbench, home, folder } = await withProject();
  await workbench.shutDown();
  rmSync(folder, { recursive: true });
  const again = testWorkbench(home);
  await again.workbench.reopenLastProject();
  expect(await again.call('session.read')).toMatchObject({ project: null, notices: [expect.stringContaining(folder)] });
  expect((await again.call('session.read')).notices).toEqual([]);
});

test('damaged settings are set aside and reported', async () => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'settings.json'), '{ "version": 1, "the');
  const { notices } = await testWorkbench(home).call('session.read');
  expect(notices).toEqual([expect.stringContaining('settings.json.unreadable')]);
  expect(readFileSync(join(home, 'settings.json.unreadable'), 'utf8')).toBe('{ "version": 1, "the');
});

test('a project that cannot be opened or made leaves the open one open', async () => {
  const { call, workbench, home, folder } = await withProject();
  await expect(call('project.open', { folder: home })).rejects.toThrow(/not a project/);
  await expect(call('project.create', { parent: home, name: '../up' })).rejects.toThrow(/becomes a folder/);
  await expect(call('project.create', { parent: 'somewhere', name: 'A' })).rejects.toThrow(/not a full path/);
  expect(workbench.project.folder).toBe(folder);
});

test('every kind starts valid in each of its units but for a file to choose, and every example can run', async () => {
  const { call } = await withProject();
  const { kinds, examples } = (await call('session.read')).host;
  for (const { kind, units } of kinds.flatMap((entry) => entry.unitSystems.map((units) => ({ ...entry, units })))) {
    const { draft } = await call('study.create', { kind, units, name: 'New' });
    const { problems } = await call('study.check', { draft });
    expect(problems.map(({ path }) => path)).toEqual(kind === 'mobility' ? ['beads.file'] : []);
  }
  expect(examples[0].name).toBe('Polymer in a channel');
  expect(examples.filter(({ seconds }) => seconds === null)).toEqual([]);
});

test('a study with a problem is not queued, and the refusal names the field', async () => {
  const { call, workbench } = await withProject();
  const { id } = workbench.project.studies.add(smallStudy(-1));
  await expect(call('run.start', { studyId: id })).rejects.toThrow(/^time\.duration: /);
  expect(workbench.snapshot().runs).toEqual([]);
});

test('an import keeps mistakes that the form can mend, and exports the same', async () => {
  const { call } = await withProject();
  const { name: _, ...study } = { ...smallStudy(100), sede: 4 };
  const { id } = (await call('study.import', file(`// Mine\n${JSON.stringify(study)}`))).study;
  const { fileName, text } = await call('study.export', { id });
  expect(text).toMatch(/^\/\/ Mine\n/);
  expect([fileName, JSON.parse(text.slice(7))]).toEqual(['mine.json', { ...study, name: 'mine' }]);
});

test.each([
  ['{ "coilflow": 1,', /mine\.json cannot be imported/],
  ['[1]', /JSON object/],
  ['{ "coilflow": 2 }', /coilflow: .*newer/],
  ['{ "coilflow": 1, "kind": "soup" }', /kind: /],
])('importing %s is refused', async (text, message) => {
  await expect((await withProject()).call('study.import', file(text))).rejects.toThrow(message);
});

test('a folder lists its visible folders and marks the projects', async () => {
  const { call, home } = await withProject();
  const folder = join(home, 'projects');
  for (const name of ['.hidden', 'Data']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'file.txt'), '');
  expect(await call('folder.list', { folder })).toMatchObject({
    parent: home,
    folders: [
      { name: 'Data', isProject: false },
      { name: 'My project', isProject: true },
    ],
  });
});
