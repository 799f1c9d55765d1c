/** How a run is read from the store. */
import type { RunEntry } from '../api/types.ts';

export type RunRow = Omit<RunEntry, 'resumable' | 'swept' | 'plots' | 'tags' | 'live'> &
  Record<'resumable' | 'swept', number> &
  Record<'plots' | 'tags', string>;

export const runColumns = `runs.id, study_id AS studyId, number, folder, state, failure, runs.created_at AS createdAt,
  seconds, step, steps, resumable, warning_count AS warningCount, plots, name, notes, tags, swept`;

/** The runs that are not in the trash, nor their studies. More conditions follow with AND. */
export const keptRuns = `runs CROSS JOIN studies ON studies.id = study_id
  WHERE runs.trashed_at IS NULL AND studies.trashed_at IS NULL`;

export const toEntry = (row: RunRow): RunEntry => ({
  ...row,
  resumable: row.resumable === 1,
  swept: row.swept === 1,
  plots: JSON.parse(row.plots) as RunEntry['plots'],
  tags: JSON.parse(row.tags) as string[],
});
