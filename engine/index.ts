/** The library that docs/library.md describes, as `coilflow`. What this file exports stays in later versions. */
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
  onProgress?: (step: number, steps: number) => void;
}

export interface Results {
  /** False if the signal stopped it. */
  finished: boolean;
  summary: Record<string, { value: number; error: number; unit: string }>;
  warnings: string[];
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
  const { status, summary, warnings } = await run(given.study, {
    ...options,
    folder: given.folder,
    onEvent: (event) => event.type === 'progress' && onProgress?.(event.step, event.steps),
  });
  return { finished: status === 'finished', summary, warnings };
}
