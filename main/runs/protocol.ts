/** How the queue talks to the process of one run, or of a validation. */
import type { StudyFolder } from '../../engine/study/files.ts';
import type { RunEvent } from '../../engine/study/run-record.ts';

export type ToWorker =
  | { type: 'start'; study: unknown; out: string; folder: StudyFolder; resume: boolean; threads: number }
  /** Its steps are the suites. They run their studies in `scratch`. */
  | { type: 'validate'; suites: string[]; out: string; scratch: string }
  | { type: 'stop' };

export type Outcome = { status: 'finished' | 'cancelled' } | { status: 'failed'; reason: string };

/** After `ended` the worker waits to be killed, so that its last message cannot be lost. */
export type FromWorker = RunEvent | { type: 'ended'; outcome: Outcome };

export interface ProcessListeners {
  spawn(pid: number): void;
  message(message: FromWorker): void;
  /** A line that the process wrote to its standard error. */
  stderr(line: string): void;
  /** Called once, with words such as "signal SIGKILL". */
  exit(how: string): void;
}

export interface RunProcess {
  send(message: ToWorker): void;
  kill(): void;
}

export type Launch = (listeners: ProcessListeners) => RunProcess;
