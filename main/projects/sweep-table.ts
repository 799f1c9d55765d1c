import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import type { SweepPlan } from '../../engine/run/sweep/plan.ts';
import type { SweepParameter, SweepPoint } from '../../engine/study/sweep-record.ts';
import type { Draft, StoredSweep, SweepEntry } from '../api/types.ts';

const points = `sweep_points AS p LEFT JOIN runs AS r ON r.id = p.run_id AND r.trashed_at IS NULL`;

const select = (where: string) => `
  SELECT s.id, s.study_id AS studyId, s.number, s.created_at AS createdAt, count(*) AS points,
    count(*) FILTER (WHERE r.state = 'finished') AS finished, count(*) FILTER (WHERE r.state = 'failed') AS failed,
    count(*) FILTER (WHERE r.state = 'failed' AND r.diverged) AS diverged,
    count(*) FILTER (WHERE r.state IN ('queued', 'running')) AS active
  FROM ${points} JOIN sweeps AS s ON s.id = p.sweep_id JOIN studies ON studies.id = s.study_id
  WHERE s.trashed_at IS NULL AND studies.trashed_at IS NULL AND ${where} GROUP BY s.number`;

type PointRow = Pick<SweepPoint, 'state' | 'failure' | 'warningCount'> &
  Record<'indices' | 'summary', string> & { runId: string | null; folder: string | null; reused: number };

const gone = (): Error => new Error('That sweep is not in the open project. It may have been deleted.');

/** Sweeps, each a list of points. A point is a run, which several sweeps may share. */
export class SweepTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): SweepEntry[] {
    return this.database.prepare<[], SweepEntry>(select('TRUE')).all();
  }

  get(id: string): SweepEntry {
    const entry = this.database.prepare<[string], SweepEntry>(select('s.id = ?')).get(id);
    if (!entry) throw gone();
    return entry;
  }

  holding(runId: string): SweepEntry[] {
    const where = 's.id IN (SELECT sweep_id FROM sweep_points WHERE run_id = ?)';
    return this.database.prepare<[string], SweepEntry>(select(where)).all(runId);
  }

  /** The study of the sweep that the run was made for, even from the trash. */
  studyBehind(runId: string): Draft | undefined {
    const text = this.database
      .prepare<[string], string>(
        'SELECT study FROM sweeps JOIN sweep_points ON sweep_id = sweeps.id WHERE run_id = ? ORDER BY number',
      )
      .pluck()
      .get(runId);
    return text === undefined ? undefined : (JSON.parse(text) as Draft);
  }

  read(id: string): StoredSweep {
    const row = this.database
      .prepare<[string], Record<'study' | 'parameters', string> & { numerics: number }>(
        'SELECT study, numerics, parameters FROM sweeps WHERE id = ?',
      )
      .get(id);
    if (!row) throw gone();
    const rows = this.database
      .prepare<[string], PointRow>(
        `SELECT p.indices, p.reused, r.id AS runId, 'runs/' || r.folder AS folder, coalesce(r.state, 'cancelled') AS state, r.failure,
          coalesce(r.warning_count, 0) AS warningCount, iif(r.state = 'finished', r.summary, '{}') AS summary
        FROM ${points} WHERE p.sweep_id = ? ORDER BY p.place`,
      )
      .all(id);
    return {
      study: JSON.parse(row.study) as Draft,
      numerics: row.numerics,
      parameters: JSON.parse(row.parameters) as SweepParameter[],
      points: rows.map((point) => ({
        ...point,
        reused: point.reused === 1,
        indices: JSON.parse(point.indices) as number[],
        summary: JSON.parse(point.summary) as SweepPoint['summary'],
      })),
    };
  }

  add(studyId: string, { study, numerics, parameters }: SweepPlan): string {
    const id = randomUUID();
    this.database
      .prepare('INSERT INTO sweeps (id, study_id, study, numerics, parameters, created_at) VALUES (?, ?, ?, ?, ?, ?)')
      .run(id, studyId, JSON.stringify(study), numerics, JSON.stringify(parameters), new Date().toISOString());
    return id;
  }

  setPoint(id: string, place: number, indices: number[], runId: string, reused: boolean): void {
    this.database
      .prepare('INSERT OR REPLACE INTO sweep_points (sweep_id, place, indices, run_id, reused) VALUES (?, ?, ?, ?, ?)')
      .run(id, place, JSON.stringify(indices), runId, Number(reused));
  }
}
