import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { adoptExtension } from '../formats/extension-folder.ts';
import { hasCheckpoint } from '../formats/run-folder.ts';
import { writeStudy } from '../formats/run-writer.ts';
import { backend } from '../kernels/backend.ts';
import { StudyFiles } from '../study/files.ts';
import { thisMachine } from '../study/machine.ts';
import { describeProblem, refuse, rounded } from '../study/problem.ts';
import type { RunEvent, RunRecord } from '../study/run-record.ts';
import { unitLabel } from '../study/unit-labels.ts';
import { copyInputs } from './inputs.ts';
import { unitsOf } from './kinds.ts';
import { PeriodicTask } from './periodic-task.ts';
import { prepareRun, type RunPlace } from './prepare-run.ts';
import { Simulation } from './simulation.ts';
import { hasBegun } from './stored-study.ts';

export interface RunOptions extends RunPlace {
  /** All cores unless it is given. */
  threads?: number;
  /** Stops the run, with a checkpoint. */
  signal?: AbortSignal;
  onEvent?: (event: RunEvent) => void;
}

const SLICE_MILLISECONDS = 100;

/** Computes in slices, between which the event loop turns, until the run is over or is cancelled. */
async function drive(simulation: Simulation, steps: number, { signal, onEvent }: RunOptions): Promise<void> {
  const tasks = [
    new PeriodicTask(1, 0.02, () => {
      simulation.publish('running');
      onEvent?.({ type: 'published' });
    }),
    new PeriodicTask(20, 0.01, () => simulation.save()),
  ];
  const start = { step: simulation.step, time: performance.now() };
  while (!simulation.finished && !signal?.aborted) {
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    do simulation.advance();
    while (!simulation.finished && performance.now() < sliceEnd);
    if (!simulation.finished) for (const task of tasks) task.doIfDue();

    const { step } = simulation;
    // The pace is taken from the first step on, and not from the preparation before it.
    if (step === start.step) start.time = performance.now();
    const seconds = (performance.now() - start.time) / 1000;
    onEvent?.({
      type: 'progress',
      step,
      steps,
      secondsLeft: seconds < 0.5 ? null : (seconds * (steps - step)) / (step - start.step),
    });
    await setImmediate();
  }
}

/** A full disk or a lack of memory, which may pass. Any other failure comes again at the same step. */
const isOfMachine = (error: unknown): boolean =>
  error instanceof Error && ('syscall' in error || /allocation failed/.test(error.message) || isOfMachine(error.cause));

/**
 * Runs a study into a folder. Resolves when it has finished or was cancelled. Throws a Refusal, with nothing written,
 * when it cannot start; and an Error when it fails, with the results so far left in the folder.
 */
export async function runStudy(input: unknown, options: RunOptions): Promise<RunRecord> {
  const { folder, resume = false, onEvent } = options;
  const log = (level: 'info' | 'warning', message: string) => onEvent?.({ type: 'log', level, message });
  const machine = thisMachine(options.threads);
  if (resume) await adoptExtension(options.out);
  const prepared = await prepareRun(input, machine, options);
  if ('status' in prepared) {
    log('info', 'It has finished already.');
    return prepared;
  }
  const { study, plan, inputs, out } = prepared;
  const { kernels } = backend();
  kernels.setThreads(machine.threads);
  const simulation = new Simulation(prepared, kernels);
  const saved = resume && (await hasCheckpoint(out));
  if (saved) simulation.restore();

  const { steps, stepTime } = plan.schedule;
  const from = saved ? `, from step ${simulation.step}` : '';
  log(
    'info',
    `${steps} steps on ${machine.threads} thread${machine.threads > 1 ? 's' : ''}, ${kernels.name} kernels (${kernels.instructions})${from}.`,
  );
  if (machine.notice) log('warning', machine.notice);
  for (const warning of plan.warnings) log('warning', describeProblem(warning));

  const publish = (...outcome: Parameters<Simulation['publish']>) => {
    const record = simulation.publish(...outcome);
    onEvent?.({ type: 'published' });
    return record;
  };
  if (folder?.confined && !existsSync(folder.path)) refuse('out', `the project is no longer in ${folder.path}.`);
  copyInputs(inputs, new StudyFiles(folder), out);
  if (!hasBegun(out)) writeStudy(out, study);
  if (!saved) simulation.saveStart();
  publish('running');
  try {
    await drive(simulation, steps, options);
    simulation.save();
  } catch (error) {
    const time = `${rounded(simulation.step * stepTime, 6)} ${unitLabel('time', unitsOf(study.kind, study.units))}`;
    const failure = `The run stopped at step ${simulation.step} (time ${time.trim()}). ${(error as Error).message}`;
    try {
      publish('failed', { failure, diverged: !isOfMachine(error) });
    } catch (second) {
      log('warning', `The results so far could not be written: ${(second as Error).message}`);
    }
    throw new Error(failure, { cause: error });
  }
  const record = publish(simulation.finished ? 'finished' : 'cancelled');
  if (simulation.finished && out !== options.out) await adoptExtension(options.out);
  for (const warning of record.warnings.slice(plan.warnings.length)) log('warning', warning);
  log('info', simulation.finished ? 'Finished.' : `Stopped at step ${simulation.step}, with a checkpoint.`);
  return record;
}
