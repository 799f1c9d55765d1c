import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { Draft, LogEntry, RunEntry } from '../api/types.ts';

type Row = Omit<RunEntry, 'resumable' | 'plots' | 'live'> & { resumable: number; plots: string };
type Changes = Partial<Pick<RunEntry, 'state' | 'failure' | 'seconds' | 'resumable' | 'notes' | 'folder'>>;

const select = `SELECT id, study_id AS studyId, number, folder, state, failure, created_at AS createdAt, seconds, step,
  steps, resumable, warning_count AS warningCount, plots, notes FROM runs`;

const toEntry = (row: Row): RunEntry => ({
  ...row,
  resumable: row.resumable === 1,
  plots: JSON.parse(row.plots) as RunEntry['plots'],
});
const gone = (): Error => new Error('That run is not in the open project. It may have been deleted.');

/** The history of runs, each with the study as it was started, its summary and its log. */
export class RunTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): RunEntry[] {
    return this.database.prepare<[], Row>(`${select} ORDER BY number`).all().map(toEntry);
  }

  get(id: string): RunEntry {
    const row = this.database.prepare<[string], Row>(`${select} WHERE id = ?`).get(id);
    if (!row) throw gone();
    return toEntry(row);
  }

  study(id: string): Draft {
    const row = this.database.prepare<[string], { study: string }>('SELECT study FROM runs WHERE id = ?').get(id);
    if (!row) throw gone();
    return JSON.parse(row.study) as Draft;
  }

  add(studyId: string, study: Draft, nameFolder: (number: number) => string): RunEntry {
    const id = randomUUID();
    return this.database.transaction(() => {
      const { lastInsertRowid } = this.database
        .prepare('INSERT INTO runs (id, study_id, study, created_at) VALUES (?, ?, ?, ?)')
        .run(id, studyId, JSON.stringify(study), new Date().toISOString());
      return this.update(id, { folder: nameFolder(Number(lastInsertRowid)) });
    })();
  }

  update(id: string, changes: Changes): RunEntry {
    const run = { ...this.get(id), ...changes };
    this.database
      .prepare('UPDATE runs SET state = ?, failure = ?, seconds = ?, resumable = ?, notes = ?, folder = ? WHERE id = ?')
      .run(run.state, run.failure, run.seconds, Number(run.resumable), run.notes, run.folder, id);
    return run;
  }

  /** Copies what lists and searches need from the run's folder, so that opening a project reads no run folder. */
  keepResults(id: string, { step, steps, warnings, plots, summary }: RunRecord): void {
    const titles = plots.map((plot) => ({ id: plot.id, title: plot.title }));
    this.database
      .prepare('UPDATE runs SET step = ?, steps = ?, warning_count = ?, plots = ?, summary = ? WHERE id = ?')
      .run(step, steps, warnings.length, JSON.stringify(titles), JSON.stringify(summary), id);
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
