import { runStudy } from '../../engine/study/run.ts';
import { exitCodes } from './exit-codes.ts';
import { Progress } from './progress.ts';
import { folderOfStudy, readStudyFile } from './study-file.ts';
import { tableText, withError } from './text.ts';

export async function run(file: string, options: { out: string; threads?: number; resume?: boolean }): Promise<void> {
  const study = await readStudyFile(file);
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const progress = new Progress();
  const record = await runStudy(study, {
    ...options,
    folder: folderOfStudy(file),
    signal: stop.signal,
    onEvent: (event) => progress.show(event),
  }).finally(() => progress.stop());
  if (record.status === 'finished') {
    console.log(
      tableText(
        Object.entries(record.summary).map(([name, { value, error, unit }]) => [name, withError(value, error), unit]),
      ),
    );
    return;
  }
  console.error('To go on, run the same command with --resume.');
  process.exitCode = exitCodes.failed;
}
