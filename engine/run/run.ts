import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { adoptExtension } from '../formats/extension-folder.ts';
import { hasCheckpoint } from '../formats/run-folder.ts';
import { writeStudy } from '../formats/run-writer.ts';
import { backend } from '../kernels/backend.ts';
import { StudyFiles } from '../study/files.ts';
import { type Calibration, secondsOn } from '../study/forecast.ts';
import { thisMachine } from '../study/machine.ts';
import { describeProblem, refuse } from '../study/problem.ts';
import type { RunEvent, RunRecord } from '../study/run-record.ts';
import { firstCourse, readCourse } from './course.ts';
import { copyInputs } from './inputs.ts';
import { PeriodicTask } from './periodic-task.ts';
import { prepareRun, type RunPlace } from './prepare-run.ts';
import { ProgressMeter } from './progress.ts';
import { StagedRun } from './staged-run.ts';
import { hasBegun } from './stored-study.ts';

export interface RunOptions extends RunPlace {
  /** All cores unless it is given. */
  threads?: number;
  /** Gives the time left until the run's own pace is known. */
  calibration?: Calibration;
  /** Stops the run, with a checkpoint. */
  signal?: AbortSignal;
  onEvent?: (event: RunEvent) => void;
}

const SLICE_MILLISECONDS = 100;

/** Computes in slices, between which the event loop turns, until the run is over or is cancelled. */
async function drive(run: StagedRun, { signal, onEvent }: RunOptions, forecast?: number): Promise<void> {
  const tasks = [new PeriodicTask(1, 0.01, () => run.publish('running')), new PeriodicTask(20, 0.01, () => run.save())];
  const meter = new ProgressMeter(run.position, forecast);
  while (!run.finished && !signal?.aborted) {
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    do run.advance();
    while (!run.finished && performance.now() < sliceEnd);
    if (!run.finished) for (const task of tasks) task.doIfDue();
    const progress = meter.read(run.position);
    onEvent?.(progress);
    await setImmediate();
  }
}

/**
 * Runs a study into a folder. Resolves when it has finished or was cancelled. Throws a Refusal, with nothing written,
 * when it cannot start; and an Error when it fails, with the results so far left in the folder.
 */
export async function runStudy(input: unknown, options: RunOptions): Promise<RunRecord> {
  const { folder, resume = false, onEvent } = options;
  const log = (level: 'info' | 'warning', message: string) => onEvent?.({ type: 'log', level, message });
  const machine = thisMachine(options.threads, options.calibration);
  if (resume) await adoptExtension(options.out);
  const prepared = await prepareRun(input, machine, options);
  if ('status' in prepared) {
    log('info', 'It has finished already.');
    return prepared;
  }
  const { study, plan, inputs, out } = prepared;
  const { kernels } = backend();
  kernels.setThreads(machine.threads);
  const saved = resume && (await hasCheckpoint(out));
  const run = new StagedRun(prepared, kernels, saved ? await readCourse(out) : firstCourse(plan), onEvent);
  if (saved) run.restore();

  const { stage, steps, inTicks } = run.position;
  const work = stage ? 'In stages' : inTicks ? 'Running' : `${steps} steps`;
  const from = saved ? `, from ${run.place}` : '';
  log(
    'info',
    `${work} on ${machine.threads} thread${machine.threads > 1 ? 's' : ''}, ${kernels.name} kernels (${kernels.instructions})${from}.`,
  );
  if (machine.notice) log('warning', machine.notice);
  const foreseen = [...prepared.warnings, ...plan.warnings].map(describeProblem);
  for (const warning of foreseen) log('warning', warning);

  if (folder?.confined && !existsSync(folder.path)) refuse('out', `the project is no longer in ${folder.path}.`);
  copyInputs(inputs, new StudyFiles(folder), out);
  if (!hasBegun(out)) writeStudy(out, study);
  run.open(saved);
  try {
    await drive(run, options, machine.calibration && !saved ? secondsOn(machine, plan.estimate) : undefined);
    run.close();
  } catch (error) {
    throw new Error(run.fail(error as Error), { cause: error });
  }
  const record = run.publish(run.finished ? 'finished' : 'cancelled');
  if (run.finished && out !== options.out) await adoptExtension(options.out);
  for (const warning of record.warnings.filter((each) => !foreseen.includes(each))) log('warning', warning);
  log('info', run.finished ? 'Finished.' : `Stopped at ${run.place}, with a checkpoint.`);
  return record;
}
