/** Runs of the examples, kept in a folder so that they are made once, and a project that holds them. */
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readRunRecord } from '../../engine/formats/run-folder.ts';
import { readSweep } from '../../engine/formats/sweep-folder.ts';
import { Project } from '../../main/projects/project.ts';
import { settleRun } from '../../main/runs/settle.ts';

const EXAMPLES = 'assets/examples';

export const exampleIds = readdirSync(EXAMPLES).flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? []);

export const studyOf = (id) => JSON.parse(readFileSync(join(EXAMPLES, `${id}.json`), 'utf8'));

async function finishedIn(folder) {
  const [sweep, record] = [await readSweep(folder), await readRunRecord(folder)];
  const isFinished = sweep ? sweep.points.every(({ state }) => state === 'finished') : record?.status === 'finished';
  return isFinished ? { sweep, record } : undefined;
}

/** With the warnings that it ended with. */
export async function runOf(id, runs) {
  const folder = join(runs, id);
  if (!(await finishedIn(folder))) {
    rmSync(folder, { recursive: true, force: true });
    spawnSync(process.execPath, ['dist/cli.cjs', 'run', join(EXAMPLES, `${id}.json`), '--out', folder], {
      stdio: ['ignore', 'ignore', 2],
    });
  }
  const { sweep, record } = (await finishedIn(folder)) ?? {};
  if (!sweep && !record) throw new Error(`${id} did not finish.`);
  const records = sweep
    ? await Promise.all(sweep.points.map((point) => readRunRecord(join(folder, point.folder))))
    : [record];
  return { id, folder, study: studyOf(id), sweep, record, warnings: records.flatMap((each) => each.warnings) };
}

/** Numbered from 1 in this order. */
export async function projectOf(folder, runs) {
  const project = Project.create(folder);
  for (const { study, folder: from } of runs) {
    const run = project.addRun(project.studies.add(study).id, { study, numerics: 1, fingerprint: '' });
    cpSync(from, project.runFolder(run.id), { recursive: true, filter: (path) => !path.endsWith('checkpoint.bin') });
    await settleRun(project, run.id, { state: 'finished', failure: null });
  }
  project.close();
  return folder;
}
