import Sqlite from 'better-sqlite3';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasFixedSteps } from '../../engine/display/time-steps.ts';
import { readJson } from '../../scripts/testing/interface.ts';
import { expectSummary } from '../../scripts/testing/summaries.ts';
import { orderFor, smallStudy, temporaryFolder, testWorkbench } from '../testing/workbench.ts';
import { openDatabase } from './database.ts';
import { migrations } from './migrations.ts';
import { Project } from './project.ts';

/** What each release itself made of the stopped runs. */
const summaries = Object.assign(
  {},
  ...readdirSync('fixtures').flatMap((name) =>
    name.startsWith('release-') ? readJson('fixtures', name, 'summaries.json') : [],
  ),
);

test.each(readdirSync('fixtures').filter((name) => name.startsWith('format-')))(
  'the project of %s opens whole, and its runs go on',
  async (format) => {
    const { home, workbench, call, runWhen } = testWorkbench();
    cpSync(join('fixtures', format), join(home, 'copy'), { recursive: true });
    await workbench.openProject(join(home, 'copy'));
    const { runs, studies, materials, sweeps } = workbench.snapshot();
    expect([materials[0].name, sweeps[0].finished]).toEqual(['Kept fluid', 2]);
    for (const { draft } of studies) expect((await call('study.check', { draft })).problems).toEqual([]);

    const { study } = await call('sweep.read', { id: sweeps[0].id });
    const { figures } = await call('study.check', { draft: study });
    expect(figures.reused.value).toBe(2);

    const finished = runs.find(({ state, swept }) => state === 'finished' && !swept);
    expect(finished).toMatchObject({ notes: 'A note', tags: ['kept'] });
    expect((await call('run.field', { id: finished.id, frame: 2, name: 'velocity' })).dimensions).toEqual([4, 6, 4]);
    const stopped = runs.filter(({ state }) => state === 'cancelled');
    expect(stopped).toHaveLength(5);
    for (const { id, step, folder } of stopped) {
      await call('run.resume', { id });
      expect((await runWhen(id, ({ state }) => !['queued', 'running'].includes(state))).state).toBe('finished');
      const [log, record] = [await call('run.log', { id }), await call('run.record', { id })];
      expect(step).toBeGreaterThan(0);
      expect(log.map(({ message }) => message).join('\n')).toMatch(
        hasFixedSteps(record) ? `from step ${step}.` : /from (time [0.]*)?[1-9]/,
      );
      expectSummary(record.summary, summaries[`${format}/runs/${folder}`]['.']);
    }
  },
);

test('a store is backed up before a migration, and one that fails changes nothing', () => {
  const folder = join(temporaryFolder(), 'project');
  const project = Project.create(folder);
  project.studies.add(smallStudy(100));
  project.close();
  const file = join(folder, 'project.sqlite');
  const before = readFileSync(file);
  expect(() => openDatabase(file, [...migrations, 'DELETE FROM studies; NONSENSE'])).toThrow(/cannot be opened/);
  expect(readFileSync(file).equals(before)).toBe(true);

  openDatabase(file, [...migrations, 'DELETE FROM studies']).close();
  const backup = new Sqlite(`${file}.v${migrations.length}.backup`, { readonly: true });
  expect([
    backup.pragma('user_version', { simple: true }),
    backup.prepare('SELECT * FROM studies').all().length,
  ]).toEqual([migrations.length, 1]);
  backup.close();
});

test.each(['runs/0001-small', 'runs/0001-small/frames', 'runs/0001-small/series.csv.partial', 'data', 'cluster'])(
  'a link at %s leads nothing out of the project',
  async (place) => {
    const { home, workbench, call } = testWorkbench();
    const [folder, outside] = [join(home, 'project'), join(home, 'outside')];
    const project = Project.create(folder);
    const study = project.studies.add(smallStudy(100));
    const { id } = project.addRun(study.id, orderFor(study.draft));
    project.close();
    mkdirSync(outside);
    writeFileSync(join(outside, 'run.json'), 'private');
    mkdirSync(join(folder, place, '..'), { recursive: true });
    symlinkSync(outside, join(folder, place));

    await expect(workbench.openProject(folder).then(() => call('run.resume', { id }))).rejects.toThrow(
      /is a link or a device/,
    );
    expect(readdirSync(outside)).toEqual(['run.json']);
  },
);
