/** How a run is read from the store. */
import type { RunEntry } from '../api/types.ts';

type Flag = 'resumable' | 'checkpointed' | 'diverged' | 'extendable' | 'swept';

export type RunRow = Omit<RunEntry, Flag | 'plots' | 'tags' | 'extension' | 'live'> &
  Record<Flag, number> &
  Record<'plots' | 'tags', string> & { extension: string | null };

/** A point of a sweep, even of one in the trash, stays as long as the sweep says. */
export const runColumns = `runs.id, study_id AS studyId, number, folder, state, failure, runs.created_at AS createdAt,
  seconds, step, steps, resumable, checkpointed, diverged, extended, extension, warning_count AS warningCount, plots,
  name, notes, tags, swept,
  extendable AND extension IS NULL AND NOT EXISTS (SELECT 1 FROM sweep_points WHERE run_id = runs.id) AS extendable`;

/** The runs that are not in the trash, nor their studies. More conditions follow with AND. */
export const keptRuns = `runs CROSS JOIN studies ON studies.id = study_id
  WHERE runs.trashed_at IS NULL AND studies.trashed_at IS NULL`;

export const toEntry = (row: RunRow): RunEntry => ({
  ...row,
  resumable: row.resumable === 1,
  checkpointed: row.checkpointed === 1,
  diverged: row.diverged === 1,
  extendable: row.extendable === 1,
  swept: row.swept === 1,
  extension: JSON.parse(row.extension ?? 'null') as RunEntry['extension'],
  plots: JSON.parse(row.plots) as RunEntry['plots'],
  tags: JSON.parse(row.tags) as string[],
});
