/**
 * A finished run is made longer in a run folder of its own, within the finished one, which stays as it is until the longer
 * run has finished too. So whenever a process is killed, one of the two folders holds a finished run whole.
 */
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from '../study/run-record.ts';
import { readRunRecord, runFiles } from './run-folder.ts';
import { writeJson, writeStudy } from './run-writer.ts';
import { shareFiles } from './share-files.ts';

const extensionFolder = (out: string): string => join(out, runFiles.extension);

export const isBeingExtended = (out: string): boolean => existsSync(extensionFolder(out));

/** Where a run computes. */
export const workingFolder = (out: string): string => (isBeingExtended(out) ? extensionFolder(out) : out);

/** The extension appears and goes by a rename from and to this. */
function emptyStaging(out: string): string {
  const staging = `${extensionFolder(out)}.partial`;
  rmSync(staging, { recursive: true, force: true });
  return staging;
}

/** Leaves the extension as if the longer study had been stopped where the run ended. */
export function beginExtension(out: string, { study, record }: { study: object; record: RunRecord }): void {
  const staging = emptyStaging(out);
  shareFiles(out, staging, [runFiles.checkpoint, runFiles.frames, runFiles.inputs]);
  writeStudy(staging, study);
  writeJson(join(staging, runFiles.record), record);
  renameSync(staging, extensionFolder(out));
}

export function dropExtension(out: string): void {
  renameSync(extensionFolder(out), emptyStaging(out));
  emptyStaging(out);
}

/** Puts an extension that has finished in the run's place. Doing so again completes what a kill cut short. */
export async function adoptExtension(out: string): Promise<void> {
  const folder = extensionFolder(out);
  if ((await readRunRecord(folder))?.status !== 'finished') return;
  const last = [runFiles.study, runFiles.results, runFiles.record];
  shareFiles(folder, out, [...readdirSync(folder).filter((name) => !last.includes(name)), ...last]);
  dropExtension(out);
}
