import { AsyncLocalStorage } from 'node:async_hooks';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asValues, type Values } from '../../editing/values.ts';
import { readTable } from '../../formats/run-folder.ts';
import { runStudy } from '../../run/run.ts';
import type { StudyFolder } from '../../study/files.ts';
import type { RunRecord, Table } from '../../study/run-record.ts';

/** `tables` are by file name. */
export type ScratchResult = RunRecord & { tables: Record<string, Table> };

type Interceptor = (
  study: Values,
  run: (study: Values) => Promise<ScratchResult>,
  readsFiles: boolean,
) => Promise<ScratchResult>;

const interceptors = new AsyncLocalStorage<Interceptor>();

/** Hands each study that `work` gives to `scratchRun` to the interceptor, which may run another in its place. */
export const intercepting = <Result>(interceptor: Interceptor, work: () => Promise<Result>): Promise<Result> =>
  interceptors.run(interceptor, work);

/** Runs a study as a user would, in a folder that is then removed. Its files are in `folder`. */
export function scratchRun(study: object, threads?: number, folder?: string | StudyFolder): Promise<ScratchResult> {
  const run = (given: object) => runAndRemove(given, threads, folder);
  return interceptors.getStore()?.(asValues(study), run, folder !== undefined) ?? run(study);
}

async function runAndRemove(study: object, threads?: number, folder?: string | StudyFolder): Promise<ScratchResult> {
  const out = mkdtempSync(join(tmpdir(), 'coilflow-'));
  try {
    const record = await runStudy(study, {
      out,
      threads,
      folder: typeof folder === 'string' ? { path: folder, confined: false } : folder,
    });
    const tables: Record<string, Table> = {};
    for (const { table } of record.plots) tables[table] ??= await readTable(out, table);
    return { ...record, tables };
  } finally {
    rmSync(out, { recursive: true });
  }
}
