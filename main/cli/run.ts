import { join } from 'node:path';
import { formatForecast } from '../../engine/display/durations.ts';
import { asValues } from '../../engine/editing/values.ts';
import { adoptExtension, dropExtension, isBeingExtended } from '../../engine/formats/extension-folder.ts';
import { runFiles } from '../../engine/formats/run-folder.ts';
import { CHEAPER, isDilute } from '../../engine/run/cheaper-settings.ts';
import { checkStudy } from '../../engine/run/check.ts';
import { extendRun } from '../../engine/run/extend.ts';
import { planConvergence } from '../../engine/run/plan-convergence.ts';
import { runStudy } from '../../engine/run/run.ts';
import { ownFolder } from '../../engine/run/stored-study.ts';
import { isSweep } from '../../engine/run/sweep/expand.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { bytesText, refuse } from '../../engine/study/problem.ts';
import type { ConvergenceLevels } from '../api/types.ts';
import { neededCalibration, storedCalibration } from './calibrate.ts';
import { exitCodes } from './exit-codes.ts';
import { Progress } from './progress.ts';
import { readStudyFile } from './study-file.ts';
import { convergenceText, resultsText } from './text.ts';

export interface RunFlags {
  out: string;
  threads?: number;
  resume?: boolean;
}

const howToGoOn = (file: string, out: string): string => `To go on: coilflow run ${file} --out ${out} --resume`;
const howToGiveUp = (out: string): string => `To give up its extension: coilflow extend ${out} --give-up`;

export async function extend(out: string, flags: { times: number; threads?: number; giveUp?: boolean }): Promise<void> {
  const file = join(out, runFiles.study);
  await adoptExtension(out);
  if (flags.giveUp) {
    if (!isBeingExtended(out)) refuse('--give-up', `${out} has no unfinished extension. Name a run that has one.`);
    dropExtension(out);
    return console.log('The extension is given up. The finished run is as it was.');
  }
  if (isBeingExtended(out))
    refuse('', `${out} has an extension that is not finished.\n${howToGoOn(file, out)}\n${howToGiveUp(out)}`);
  await extendRun(
    out,
    flags.times,
    ({ seconds, diskBytes }) =>
      console.error(
        `${flags.times} times as long takes about ${formatForecast(seconds)} and ${bytesText(diskBytes)} more. The finished results stay until then.`,
      ),
    await neededCalibration(),
  );
  await run(file, { out, threads: flags.threads, resume: true });
}

export async function converge(
  from: string,
  { levels, ...flags }: RunFlags & { levels: ConvergenceLevels },
): Promise<void> {
  const { study, seconds, caution } = await planConvergence(
    from,
    levels,
    thisMachine(flags.threads, await neededCalibration()),
  );
  if (caution) console.error(`warning: ${caution}`);
  console.error(`The three levels take about ${formatForecast(seconds)}.`);
  await runAndPrint(study, ownFolder(from), flags, join(flags.out, runFiles.study));
}

export async function run(file: string, options: RunFlags): Promise<void> {
  const { study, folder } = await readStudyFile(file);
  await runAndPrint(study, folder, options, file);
}

function sayWhatIsCheaper(study: unknown, folder: StudyFolder, { threads }: RunFlags): void {
  if (!isDilute(asValues(study))) return;
  const { estimate, figures } = checkStudy(study, thisMachine(threads, storedCalibration()), folder);
  const cheaper = Object.entries(figures).filter(([name]) => name.startsWith(CHEAPER));
  if (!estimate || cheaper.length === 0) return;
  console.error(`This run takes about ${formatForecast(estimate.seconds)}. These would be quicker:`);
  for (const [, { label, value, help }] of cheaper) console.error(`  ${label}: ${value}. ${help}`);
}

/** `file` is the study with which a stopped run goes on. */
async function runAndPrint(study: unknown, folder: StudyFolder, options: RunFlags, file: string): Promise<void> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  if (isSweep(study)) return (await import('./sweep.ts')).sweep(study, folder, options, stop.signal);
  if (!options.resume) sayWhatIsCheaper(study, folder, options);
  const progress = new Progress();
  const record = await runStudy(study, {
    ...options,
    folder,
    calibration: storedCalibration(),
    signal: stop.signal,
    onEvent: (event) => progress.show(event),
  }).finally(() => {
    progress.stop();
    if (options.resume && isBeingExtended(options.out))
      console.error(`The finished run is kept. ${howToGiveUp(options.out)}`);
  });
  if (record.status === 'finished') {
    const levels = asValues(study).convergence === undefined ? '' : `\n\n${convergenceText(record)}`;
    return console.log(resultsText(record) + levels);
  }
  console.error(howToGoOn(file, options.out));
  process.exitCode = exitCodes.failed;
}
