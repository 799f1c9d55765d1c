/** The library that docs/library.md describes, as `coilflow`. What this file exports stays in later versions. */
import { splitFigures } from './display/measurements.ts';
import { unpack } from './formats/packed-study.ts';
import { checkStudy as check } from './run/check.ts';
import { runStudy as run } from './run/run.ts';
import { thisMachine } from './study/machine.ts';
import { Refusal } from './study/problem.ts';

export interface StudyOptions {
  /** Where the files that the study names are. The working folder unless it is given. */
  folder?: string;
  /** Every core unless it is given. */
  threads?: number;
}

export interface RunOptions extends StudyOptions {
  /** The run folder. */
  out: string;
  /** Goes on from the folder's checkpoint. */
  resume?: boolean;
  /** Stops the run, with a checkpoint. */
  signal?: AbortSignal;
  /** In a run of several stages, the steps are thousandths of the whole. */
  onProgress?: (step: number, steps: number) => void;
}

export interface Results {
  /** False if the signal stopped it. */
  finished: boolean;
  summary: Record<
    string,
    {
      value: number;
      /** The statistical standard error. */
      error: number;
      unit: string;
      /** The estimated bias from cells and steps. Null when it was not estimated; absent where the method makes no estimates. */
      discretisationError?: number | null;
      /** A peak at a singular point, which grows as the cells shrink. */
      unbounded?: boolean;
    }
  >;
  warnings: string[];
  /** What the run found that is no measurement, such as the verdict on a steady state's stability. */
  findings?: Record<string, { label: string; value: number | string; unit: string }>;
  /** Changes to the study, by dotted key, that would answer what this run could not. */
  offer?: { label: string; changes: Record<string, unknown> };
}

export interface Findings {
  /** Empty when the study can run. `path` is the key to change. */
  problems: { path: string; message: string }[];
  warnings: { path: string; message: string }[];
  estimate?: { seconds: number; memoryBytes: number; diskBytes: number };
}

/** All that can be said of a study without running it. */
export function checkStudy(study: unknown, { folder = '.', threads }: StudyOptions = {}): Findings {
  try {
    const given = unpack(study, { path: folder, confined: false });
    const { problems, warnings, estimate } = check(given.study, thisMachine(threads), given.folder);
    return { problems, warnings, estimate };
  } catch (error) {
    if (error instanceof Refusal) return { problems: error.problems, warnings: [] };
    throw error;
  }
}

/** Writes the same folder as `coilflow run`. Rejects with an error that names the key, or says why the run failed. */
export async function runStudy(study: unknown, { folder = '.', onProgress, ...options }: RunOptions): Promise<Results> {
  const { notice } = thisMachine();
  if (notice) process.emitWarning(notice);
  const given = unpack(study, { path: folder, confined: false });
  const record = await run(given.study, {
    ...options,
    folder: given.folder,
    onEvent: (event) => event.type === 'progress' && onProgress?.(event.step, event.steps),
  });
  const { status, summary, warnings, findings, offer } = record;
  return {
    finished: status === 'finished',
    summary,
    warnings,
    ...(findings && { findings: splitFigures(record).found }),
    ...(offer && { offer }),
  };
}
