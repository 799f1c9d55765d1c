/** Making a finished run longer. Its extension begins as if the longer study had been stopped there, and is resumed. */
import { join } from 'node:path';
import { valueAt, withChanges } from '../editing/changes.ts';
import { asValues, type Values } from '../editing/values.ts';
import { checkpointState } from '../formats/checkpoint.ts';
import { beginExtension, isBeingExtended } from '../formats/extension-folder.ts';
import { readRunRecord, runFiles } from '../formats/run-folder.ts';
import type { Estimate, Plan } from '../study/contract.ts';
import { StudyFiles } from '../study/files.ts';
import { type Calibration, secondsOn } from '../study/forecast.ts';
import { thisMachine } from '../study/machine.ts';
import { Refusal, refuse } from '../study/problem.ts';
import { numericsOf, type RunRecord } from '../study/run-record.ts';
import { sampleCount, type Schedule } from '../study/schedule.ts';
import { asChanges, DURATION, followsDuration, hasAutoDuration } from './choices.ts';
import { planOfStage, readCourse } from './course.ts';
import { coarserLevels } from './longer-companions.ts';
import { parseStudy } from './parse.ts';
import { requireRoom } from './prepare-run.ts';
import { planRun } from './run-plan.ts';
import { ownFolder, readStoredStudy } from './stored-study.ts';

const MOST_FRAMES = 10_000;

const sampleTime = ({ sampleEvery, stepTime }: Schedule): number => sampleEvery * stepTime;

export interface Extension {
  /** What the extension's folder is to hold. */
  study: Values;
  record: RunRecord;
  /** Of what is added. */
  cost: Pick<Estimate, 'seconds' | 'diskBytes'>;
}

/** No refusal names a key of the study, since none can be changed for a run that has been made. */
async function requireExtendable(out: string, verify: boolean): Promise<RunRecord> {
  const record = await readRunRecord(out);
  const instead = 'Run a longer study instead.';
  if (record?.status !== 'finished') refuse('', `${out} holds no finished run. Name one, or resume this one first.`);
  if (isBeingExtended(out)) refuse('', 'This run has an extension that is not finished. Resume that, or give it up.');
  if (record.time === 0) refuse('', 'This run has no time, so there is nothing to extend.');
  if (record.step < record.steps)
    refuse('', 'This run ended early, at its target error. Run the study again with a smaller one.');
  const checkpoint = await checkpointState(join(out, runFiles.checkpoint), verify);
  if (checkpoint === 'damaged')
    refuse('', `This run's checkpoint is damaged. Its results are not affected. ${instead}`);
  if (checkpoint !== 'saved') refuse('', `This run has no checkpoint to go on from. ${instead}`);
  return record;
}

/** The largest whole number from 1 to `most` for which `holds` is true, as it is for all below that one. */
function largestFor(holds: (times: number) => boolean, most: number): number {
  let [low, high] = [1, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * `times` is a whole number, which keeps the samples and frames at their pace. It writes nothing. A forecast need not
 * `verify` the whole checkpoint.
 */
export async function planExtension(
  out: string,
  times: number,
  verify = true,
  calibration?: Calibration,
): Promise<Extension> {
  const record = await requireExtendable(out, verify);
  const planOf = (study: Values) =>
    planRun(parseStudy(study), thisMachine(), new StudyFiles(ownFolder(out)), numericsOf(record));
  const original = readStoredStudy(out);
  // Only the last stage goes on.
  const course = await readCourse(out);
  const before = planOfStage(planOf(original), course);
  const { steps, stepTime, sampleEvery, frames } = before.schedule;
  // What an automatic duration came to is now fixed.
  const reached = Object.entries(hasAutoDuration(original) ? record.choices : {}).filter(([key]) =>
    followsDuration(key),
  );
  const stored = withChanges(original, asChanges(Object.fromEntries(reached), record.units));
  requireRoom(out, 0);

  /** Undefined where it passes a limit. */
  function longer(factor: number): { study: Values; after: Plan } | undefined {
    const total = Number((factor * steps * stepTime).toPrecision(14));
    const kept = Math.min(factor * frames, MOST_FRAMES, sampleCount({ steps: factor * steps, sampleEvery }));
    const study = {
      ...stored,
      time: { ...asValues(stored.time), duration: record.units === 'physical' ? `${total} s` : total },
      output: { ...asValues(stored.output), ...(frames > 0 && { frames: kept }) },
    };
    try {
      const after = planOfStage(planOf(study), course);
      requireRoom(out, after.estimate.diskBytes - before.estimate.diskBytes);
      return { study, after };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  const planned = longer(times);
  if (!planned) {
    const most = largestFor((factor) => longer(factor) !== undefined, times - 1);
    const remedy = most > 1 ? `Choose ${most} or less.` : 'Run a longer study with fewer samples and frames instead.';
    refuse(
      '',
      `${times} times as long is more samples, steps or frames than a run or this machine can hold. ${remedy}`,
    );
  }
  const { study, after } = planned;
  if (Math.abs(sampleTime(after.schedule) / sampleTime(before.schedule) - 1) > 1e-9)
    refuse('', 'This run cannot be extended at the same pace of samples. Run a longer study instead.');

  const changed = [DURATION, 'output.frames', ...reached.map(([key]) => key)];
  const length = Object.fromEntries(changed.map((key) => [key, valueAt(original, key) ?? null]));
  const stale = frames > 0 ? [DURATION, 'output.frames'] : [DURATION];
  const secondsOf = ({ estimate }: Plan) => secondsOn(thisMachine(undefined, calibration), estimate);
  return {
    study,
    record: {
      ...record,
      status: 'cancelled',
      extended: times * (record.extended ?? 1),
      shorter: record.refinement && [...(record.shorter ?? []), length],
      step: (before.schedule.steps * after.schedule.sampleEvery) / before.schedule.sampleEvery,
      steps: after.schedule.steps,
      choices: Object.fromEntries(Object.entries(record.choices).filter(([key]) => !stale.includes(key))),
    },
    cost: {
      seconds: coarserLevels(planOf(study), record.refinement).reduce(
        (sum, { plan }) => sum + secondsOf(plan),
        Math.max(0, secondsOf(after) - secondsOf(before)),
      ),
      diskBytes: Math.max(0, after.estimate.diskBytes - before.estimate.diskBytes),
    },
  };
}

/** Leaves the extension ready to be resumed, and returns the longer study. `foretell` hears its cost first. */
export async function extendRun(
  out: string,
  times: number,
  foretell?: (cost: Extension['cost']) => void,
  calibration?: Calibration,
): Promise<Values> {
  const extension = await planExtension(out, times, true, calibration);
  foretell?.(extension.cost);
  beginExtension(out, extension);
  return extension.study;
}
