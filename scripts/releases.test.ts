/** The two promises, held against what each release itself wrote into fixtures/. */
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { laptop, scratchFolder } from '../engine/evidence/testing/studies.ts';
import { checkStudy } from '../engine/run/check.ts';
import { runStudy } from '../engine/run/run.ts';
import {
  coilflow,
  commands,
  libraryExports,
  readJson,
  resultNames,
  studiesIn,
  studyKeys,
  summariesIn,
} from './testing/interface.ts';
import { expectSummary } from './testing/summaries.ts';

const missing = (released, present) => released.filter((name) => !present.includes(name));

/** Where a run says that it goes on from. A continuum flow chooses its own steps, so it gives the time. */
const placeIn = ({ kind, step, time }) =>
  kind === 'continuum' ? `from time ${Number(time.toPrecision(6))}` : `from step ${step}.`;

describe.each(readdirSync('fixtures').filter((name) => name.startsWith('release-')))('%s', (name) => {
  const release = join('fixtures', name);
  const [names, summaries] = ['interface.json', 'summaries.json'].map((file) => readJson(release, file));

  test.each(studiesIn(join(release, 'examples')))('its example %s still checks', (example) => {
    const { problems, warnings } = checkStudy(readJson(release, 'examples', `${example}.json`), laptop);
    expect([...problems, ...warnings.filter(({ path }) => path === 'sweep')]).toEqual([]);
  });

  test.each([
    ['studyKeys', studyKeys],
    ['commands', commands],
    ['exports', libraryExports],
  ])('its %s still exist', async (list, present) => {
    expect(missing(names[list], await present())).toEqual([]);
  });

  test('a program that was typed against its libraries still compiles', () => {
    const cwd = scratchFolder();
    const lines = ['index', 'mobility'].flatMap((entry) => {
      const [then, now] = [resolve(release, 'types', entry), resolve('dist', entry)].map((path) =>
        JSON.stringify(`${path}.js`),
      );
      const types = readFileSync(join(release, 'types', `${entry}.d.ts`), 'utf8').matchAll(
        /^export (?:interface|type) (\w+)/gm,
      );
      return [
        `export const ${entry}: typeof import(${then}) = await import(${now});`,
        // A key that is gone would still be assignable where it was optional.
        ...[...types].map(
          ([, type]) =>
            `export const keysOf${type} = (key: keyof import(${then}).${type}): keyof import(${now}).${type} => key;`,
        ),
      ];
    });
    writeFileSync(join(cwd, 'program.mts'), lines.join('\n'));
    const words = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.mts'];
    const { status, stdout } = spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...words], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([0, '']);
  });

  test.each(Object.keys(names.results))('the results of %s keep their names', async (study) => {
    const [out, folder] = [scratchFolder(), { path: join(release, 'brief'), confined: false }];
    await runStudy(readJson(folder.path, `${study}.json`), { out, folder, threads: 1 });
    expect(missing(names.results[study], resultNames(out))).toEqual([]);
  });

  test.each(studiesIn(join(release, 'stopped')))(
    'its stopped %s resumes, ends as it would have, and exports',
    async (run) => {
      const [stored, scratch] = [join(release, 'stopped', run), scratchFolder()];
      const out = join(scratch, 'run');
      cpSync(stored, out, { recursive: true });
      const { stderr } = await coilflow('run', `${stored}.json`, '--out', out, '--resume', '--threads', '1');
      const [found, folders] = [summariesIn(out), Object.keys(summaries[run])];
      expect(Object.keys(found)).toHaveLength(folders.length);
      for (const [point, summary] of Object.values(found).entries())
        expectSummary(summary, summaries[run][folders[point]]);

      const begun = folders.filter((folder) =>
        readdirSync(stored, { recursive: true }).includes(join(folder, 'run.json')),
      );
      expect(Object.keys(found).slice(0, begun.length)).toEqual(begun);
      expect(stderr).toContain(folders.length > 1 ? '1 are finished already' : placeIn(readJson(stored, 'run.json')));

      await coilflow('export', out, '--format', 'report', '--out', join(scratch, 'report.html'));
      expect(readFileSync(join(scratch, 'report.html'), 'utf8')).toContain('<figure><svg');
      const last = join(out, begun.at(-1));
      const exports = {
        csv: 'results.csv',
        vtk: 'fields.pvd',
        ...(readJson(last, 'run.json').scene.chains && { xyz: 'chains.xyz', lammps: 'chains.data' }),
      };
      for (const [format, file] of Object.entries(exports)) {
        await coilflow('export', last, '--format', format, '--out', join(scratch, format));
        expect(readdirSync(join(scratch, format))).toContain(file);
      }
    },
  );
});
