import type { Database } from 'better-sqlite3';
import type { HistoryPage, HistoryQuery, ProjectSnapshot } from '../api/types.ts';
import { keptRuns, runColumns, type RunRow, toEntry } from './run-rows.ts';
import { hasAnyWord, hasEveryWord, wordsOf } from './search-words.ts';

/** A project opens with this many of its runs, so that its size does not matter. The rest are searched for. */
const LISTED_RUNS = 50;
const PAGE_OF_RUNS = 50;

/** What the user wrote on a run. */
const annotations = `name || ' ' || notes || ' ' || coalesce((SELECT group_concat(value, ' ') FROM json_each(tags)), '')`;
const names = `'run ' || number || ' ' || coalesce(study ->> 'name', '') || ' ' || coalesce(draft ->> 'name', '')`;

/** The points of a sweep that is in the trash go with it. */
const keptRunsAndPoints = `${keptRuns} AND (NOT swept OR runs.id IN (
  SELECT run_id FROM sweep_points JOIN sweeps ON sweeps.id = sweep_id WHERE trashed_at IS NULL))`;

/** Lists and searches of a project's runs. */
export class History {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
    database.function('has_any_word', { deterministic: true }, (words: string, text: string) =>
      Number(hasAnyWord(words.split(' '), text)),
    );
    database.function('has_every_word', { deterministic: true }, (words: string, text: string, study: string) =>
      Number(hasEveryWord(words.split(' '), text, study)),
    );
  }

  /** The newest runs and the active ones, with the one that the window showed last. */
  recent(): Pick<ProjectSnapshot, 'runs' | 'listedFrom' | 'earlierRuns'> {
    const newest = this.database
      .prepare<[], RunRow>(
        `SELECT ${runColumns} FROM ${keptRuns} AND swept = 0 ORDER BY number DESC LIMIT ${LISTED_RUNS}`,
      )
      .all();
    const listedFrom = newest.length < LISTED_RUNS ? 0 : newest[LISTED_RUNS - 1].number;
    const others = this.database
      .prepare<[number], RunRow>(
        `SELECT ${runColumns} FROM ${keptRuns} AND (number < ? OR swept) AND runs.id IN (
          SELECT id FROM runs WHERE state = 'running' OR (state = 'queued' AND NOT swept)
          UNION SELECT value ->> 'id' FROM view_state WHERE key = 'selection')`,
      )
      .all(listedFrom);
    const earlier = this.database
      .prepare<[number], [string, number]>(
        `SELECT id, (SELECT count(*) FROM runs WHERE study_id = studies.id AND swept = 0 AND trashed_at IS NULL
          AND number < ?) FROM studies WHERE trashed_at IS NULL`,
      )
      .raw()
      .all(listedFrom);
    const runs = [...others, ...newest].map(toEntry).sort((a, b) => a.number - b.number);
    return { runs, listedFrom, earlierRuns: Object.fromEntries(earlier) };
  }

  /**
   * Newest first. Each word of the text must be in a run's number, name, notes, tags or settings, or its study's name.
   * Without `points`, the point of a sweep is found only by what was written on it.
   */
  search({ text, state, kind, tag, studyId, points, page }: HistoryQuery): HistoryPage {
    const words = wordsOf(text).join(' ');
    const listsPoints = points || tag !== '';
    const conditions = [
      [`(NOT swept OR has_any_word(?, ${annotations}))`, listsPoints ? '' : words],
      [`has_every_word(?, ${names} || ' ' || ${annotations}, study)`, words],
      ['state = ?', state],
      [`study ->> 'kind' = ?`, kind],
      ['? IN (SELECT value FROM json_each(tags))', tag],
      ['study_id = ?', studyId],
    ].filter(([, value]) => value);
    const found = [
      listsPoints || words ? keptRunsAndPoints : `${keptRuns} AND NOT swept`,
      ...conditions.map(([test]) => test),
    ].join(' AND ');
    const values = conditions.map(([, value]) => value);
    const rows = this.database
      .prepare<unknown[], RunRow>(
        `SELECT ${runColumns} FROM ${found} ORDER BY number DESC LIMIT ${PAGE_OF_RUNS} OFFSET ?`,
      )
      .all(...values, page * PAGE_OF_RUNS);
    const total =
      this.database
        .prepare<unknown[], number>(`SELECT count(*) FROM ${found}`)
        .pluck()
        .get(...values) ?? 0;
    const tags = this.database
      .prepare<[], string>(
        `SELECT DISTINCT value FROM (SELECT tags FROM ${keptRunsAndPoints} AND tags != '[]'), json_each(tags) ORDER BY 1`,
      )
      .pluck()
      .all();
    return { runs: rows.map(toEntry), total, pages: Math.ceil(total / PAGE_OF_RUNS), tags };
  }
}
