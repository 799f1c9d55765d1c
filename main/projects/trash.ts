import type { Database } from 'better-sqlite3';
import type { TrashEntry } from '../api/types.ts';

const tables = { study: 'studies', sweep: 'sweeps', run: 'runs' } as const;

/** Deleted studies, sweeps and runs. They keep their rows and their folders until the trash is emptied. */
export class Trash {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first. */
  all(): TrashEntry[] {
    const studyName = `coalesce(studies.draft ->> 'name', '') AS studyName`;
    const parts = (['sweep', 'run'] as const).map(
      (type) => `SELECT '${type}', own.id, own.trashed_at, ${studyName}, number
        FROM ${tables[type]} AS own JOIN studies ON studies.id = study_id WHERE own.trashed_at IS NOT NULL`,
    );
    const studies = `SELECT 'study' AS type, id, trashed_at AS trashedAt, ${studyName}, NULL AS number
      FROM studies WHERE trashed_at IS NOT NULL`;
    return this.database
      .prepare<[], TrashEntry>(`${[studies, ...parts].join(' UNION ALL ')} ORDER BY trashedAt DESC`)
      .all();
  }

  put(type: keyof typeof tables, id: string): void {
    this.database
      .prepare(`UPDATE ${tables[type]} SET trashed_at = coalesce(trashed_at, ?) WHERE id = ?`)
      .run(new Date().toISOString(), id);
  }

  /** A run or a sweep brings its study back with it. */
  restore(id: string): void {
    const owners = 'SELECT study_id FROM runs WHERE id = @id UNION SELECT study_id FROM sweeps WHERE id = @id';
    this.database.transaction(() => {
      const counts = Object.values(tables).map(
        (table) =>
          this.database.prepare(`UPDATE ${table} SET trashed_at = NULL WHERE id = @id OR id IN (${owners})`).run({ id })
            .changes,
      );
      if (!counts.some(Boolean)) throw new Error('That cannot be restored: the trash has been emptied since.');
    })();
  }

  /** The runs that go when the trash is emptied: its own, its studies', and the points that no other sweep has. */
  doomedRuns(): string[] {
    return this.database
      .prepare<[], string>(
        `SELECT runs.id FROM runs JOIN studies ON studies.id = study_id
        WHERE runs.trashed_at IS NOT NULL OR studies.trashed_at IS NOT NULL 
          OR (swept AND state NOT IN ('queued', 'running') AND runs.id NOT IN (
          SELECT run_id FROM sweep_points JOIN sweeps ON sweeps.id = sweep_id WHERE trashed_at IS NULL AND run_id IS NOT NULL))`,
      )
      .pluck()
      .all();
  }

  /** Once the runs have gone. */
  forgetRest(): void {
    for (const table of [tables.sweep, tables.study])
      this.database.exec(`DELETE FROM ${table} WHERE trashed_at IS NOT NULL`);
  }
}
