import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import type { Lineage } from '../../engine/run/prepare-run.ts';
import type { RunOrder } from '../../engine/run/sweep/fingerprint.ts';
import { progressOf, type RunRecord } from '../../engine/study/run-record.ts';
import type { Draft, LogEntry, RunEntry } from '../api/types.ts';
import { keptRuns, runColumns, type RunRow, toEntry } from './run-rows.ts';

const changeable = [
  'state',
  'failure',
  'seconds',
  'resumable',
  'checkpointed',
  'diverged',
  'extendable',
  'extension',
  'name',
  'notes',
  'tags',
  'folder',
] as const;

type Changes = Partial<Pick<RunEntry, (typeof changeable)[number]>>;

const stored = (value: unknown): unknown =>
  typeof value === 'boolean' ? Number(value) : typeof value === 'object' && value ? JSON.stringify(value) : value;

const select = `SELECT ${runColumns} FROM runs`;

/** In place of a fingerprint that is yet to be made from the run's folder. */
export const STALE = 'stale';

const reusable = `${keptRuns} AND state = 'finished' AND extended = 1 AND extension IS NULL`;

const gone = (): Error => new Error('That run is not in the open project. It may have been deleted.');

/** The history of runs, each with the study as it was started, its summary and its log. */
export class RunTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  active(): RunEntry[] {
    return this.database.prepare<[], RunRow>(`${select} WHERE state IN ('queued', 'running')`).all().map(toEntry);
  }

  /** Those of `ids` that are not in the trash. */
  kept(ids: string[]): RunEntry[] {
    const statement = this.database.prepare<[string], RunRow>(`SELECT ${runColumns} FROM ${keptRuns} AND runs.id = ?`);
    return ids.flatMap((id) => statement.all(id).map(toEntry));
  }

  /** Those that a sweep may take for a point, with `studyId`'s own first. An extended run is no longer its study's. */
  finishedAlike(studyId: string, fingerprint: string): RunEntry[] {
    return this.database
      .prepare<string[], RunRow>(
        `SELECT ${runColumns} FROM ${reusable} AND fingerprint = ? ORDER BY study_id != ?, number`,
      )
      .all(fingerprint, studyId)
      .map(toEntry);
  }

  reusableFingerprints(): string[] {
    return this.database.prepare<[], string>(`SELECT DISTINCT fingerprint FROM ${reusable}`).pluck().all();
  }

  withStaleFingerprints(): string[] {
    return this.database
      .prepare<[], string>(`SELECT runs.id FROM ${reusable} AND fingerprint = '${STALE}'`)
      .pluck()
      .all();
  }

  setFingerprint(id: string, fingerprint: string): void {
    this.database.prepare('UPDATE runs SET fingerprint = ? WHERE id = ?').run(fingerprint, id);
  }

  find(id: string): RunEntry | undefined {
    const row = this.database.prepare<[string], RunRow>(`${select} WHERE id = ?`).get(id);
    return row && toEntry(row);
  }

  get(id: string): RunEntry {
    const run = this.find(id);
    if (!run) throw gone();
    return run;
  }

  /** What it was started as. */
  order(id: string): RunOrder {
    const row = this.database
      .prepare<[string], Omit<RunOrder, 'study'> & { study: string }>(
        'SELECT study, numerics, fingerprint FROM runs WHERE id = ?',
      )
      .get(id);
    if (!row) throw gone();
    return { ...row, study: JSON.parse(row.study) as Draft };
  }

  study(id: string): Draft {
    return this.order(id).study;
  }

  add(
    studyId: string,
    { study, numerics, fingerprint }: RunOrder,
    swept: boolean,
    nameFolder: (number: number) => string,
  ): RunEntry {
    const id = randomUUID();
    return this.database.transaction(() => {
      const { lastInsertRowid } = this.database
        .prepare(
          'INSERT INTO runs (id, study_id, study, created_at, numerics, fingerprint, swept) VALUES (?, ?, ?, ?, ?, ?, ?)',
        )
        .run(id, studyId, JSON.stringify(study), new Date().toISOString(), numerics, fingerprint, Number(swept));
      return this.update(id, { folder: nameFolder(Number(lastInsertRowid)) });
    })();
  }

  update(id: string, changes: Changes): RunEntry {
    const keys = changeable.filter((key) => changes[key] !== undefined);
    if (keys.length > 0)
      this.database
        .prepare(`UPDATE runs SET ${keys.map((key) => `${key} = ?`).join(', ')} WHERE id = ?`)
        .run(...keys.map((key) => stored(changes[key])), id);
    return this.get(id);
  }

  /** That of the run which it repeats, if it does. */
  lineage(id: string): Lineage | undefined {
    const text = this.database.prepare<[string], string>('SELECT repeats FROM runs WHERE id = ?').pluck().get(id);
    return text ? (JSON.parse(text) as Lineage) : undefined;
  }

  setLineage(id: string, { choices, extended, shorter }: Lineage): void {
    this.database
      .prepare('UPDATE runs SET repeats = ?, extended = ? WHERE id = ?')
      .run(JSON.stringify({ choices, extended, shorter }), extended ?? 1, id);
  }

  /** Copies what lists and searches need from the run's folder, so that opening a project reads no run folder. */
  keepResults(id: string, record: RunRecord): void {
    const [{ warnings, plots, summary, extended = 1 }, { step, steps }] = [record, progressOf(record)];
    const titles = plots.map((plot) => ({ id: plot.id, title: plot.title }));
    this.database
      .prepare(
        'UPDATE runs SET step = ?, steps = ?, warning_count = ?, plots = ?, summary = ?, extended = ? WHERE id = ?',
      )
      .run(step, steps, warnings.length, JSON.stringify(titles), JSON.stringify(summary), extended, id);
  }

  /** For a run whose folder is a copy of a finished one's. */
  copyResults(from: string, to: string): void {
    const columns = 'state, seconds, step, steps, warning_count, plots, summary';
    this.database
      .prepare(`UPDATE runs SET (${columns}) = (SELECT ${columns} FROM runs WHERE id = ?) WHERE id = ?`)
      .run(from, to);
  }

  appendLog(id: string, level: LogEntry['level'], message: string): LogEntry {
    const at = new Date().toISOString();
    const { lastInsertRowid } = this.database
      .prepare('INSERT INTO run_log (run_id, at, level, message) VALUES (?, ?, ?, ?)')
      .run(id, at, level, message);
    return { id: Number(lastInsertRowid), at, level, message };
  }

  log(id: string): LogEntry[] {
    return this.database
      .prepare<[string], LogEntry>('SELECT id, at, level, message FROM run_log WHERE run_id = ? ORDER BY id')
      .all(id);
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
  }
}
