/** How the queue talks to the process of one run, or of a validation. */
import type { Lineage } from '../../engine/run/prepare-run.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import type { RunEvent } from '../../engine/study/run-record.ts';
import type { Launch } from '../processes/launch.ts';

export type ToWorker =
  | {
      type: 'start';
      study: unknown;
      out: string;
      folder: StudyFolder;
      resume: boolean;
      numerics: number;
      threads: number;
      repeats?: Lineage;
      calibration?: Calibration;
    }
  /** Its steps are the suites. They run their studies in `scratch`. */
  | { type: 'validate'; suites: string[]; out: string; scratch: string }
  | { type: 'stop' };

export type Outcome = { status: 'finished' | 'cancelled' } | { status: 'failed'; reason: string };

/** After `ended` the worker waits to be killed, so that its last message cannot be lost. */
export type FromWorker = RunEvent | { type: 'ended'; outcome: Outcome };

export type LaunchRun = Launch<ToWorker, FromWorker>;
