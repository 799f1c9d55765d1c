import { existsSync, readFileSync, statfsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readRunRecord, runFiles } from '../formats/run-folder.ts';
import { parseStudyText } from '../formats/study-text.ts';
import type { Plan, Study } from './contract.ts';
import { findKind } from './kinds.ts';
import type { Machine } from './machine.ts';
import { parseStudy } from './parse.ts';
import { bytesText, refuse } from './problem.ts';
import { withChoices } from './resolve.ts';

function nearestExisting(path: string): string {
  return existsSync(path) ? path : nearestExisting(dirname(path));
}

function requireRoom(out: string, diskBytes: number): void {
  const place = nearestExisting(resolve(out));
  if (!statSync(place).isDirectory()) refuse('out', `${place} is a file. Name a folder.`);
  const { bavail, bsize } = statfsSync(place);
  if (diskBytes > bavail * bsize) {
    refuse(
      'output.frames',
      `the run writes about ${bytesText(diskBytes)} and the disk has ${bytesText(bavail * bsize)} free. Keep fewer frames, or free some space.`,
    );
  }
}

/** Decides what will run in `out`, or refuses. It writes nothing. */
export async function prepareRun(
  input: unknown,
  machine: Machine,
  out: string,
  resume: boolean,
): Promise<{ study: Study; plan: Plan }> {
  const asked = parseStudy(input);
  const kind = findKind(asked.kind);
  const earlier = resume ? await readRunRecord(out) : undefined;
  const choices = earlier?.choices ?? kind.plan(asked, machine).choices;
  const study = withChoices(asked, choices);

  const stored = join(out, runFiles.study);
  if (resume && existsSync(stored)) {
    if (!isDeepStrictEqual(parseStudy(parseStudyText(readFileSync(stored))), study)) {
      refuse('out', `${out} holds a run of a different study. Resume it with ${stored}, or choose another folder.`);
    }
  } else {
    const taken = Object.values(runFiles).find((name) => existsSync(join(out, name)));
    if (taken)
      refuse('out', `${out} already holds ${taken}. Choose another folder, or continue its run with --resume.`);
  }
  const plan = { ...kind.plan(study, machine), choices };
  if (!earlier) requireRoom(out, plan.estimate.diskBytes);
  return { study, plan };
}
