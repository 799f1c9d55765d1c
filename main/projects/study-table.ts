import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import type { Draft, StudyEntry } from '../api/types.ts';
import { freeName, studyName } from './names.ts';

interface Row {
  id: string;
  draft: string;
}

const toEntry = ({ id, draft }: Row): StudyEntry => ({ id, draft: JSON.parse(draft) as Draft });
const gone = (): Error => new Error('That study is not in the open project. It may have been deleted.');

export class StudyTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): StudyEntry[] {
    return this.database
      .prepare<[], Row>('SELECT id, draft FROM studies WHERE trashed_at IS NULL ORDER BY created_at, rowid')
      .all()
      .map(toEntry);
  }

  get(id: string): StudyEntry {
    const row = this.database.prepare<[string], Row>('SELECT id, draft FROM studies WHERE id = ?').get(id);
    if (!row) throw gone();
    return toEntry(row);
  }

  /** Adds a study, with a number after its name if another has that name. */
  add(source: Draft): StudyEntry {
    const names = new Set(this.all().map(({ draft }) => studyName(draft)));
    const draft = { ...source, name: freeName(studyName(source), (name) => names.has(name)) };
    const id = randomUUID();
    const now = new Date().toISOString();
    this.database
      .prepare('INSERT INTO studies (id, draft, created_at, updated_at) VALUES (?, ?, ?, ?)')
      .run(id, JSON.stringify(draft), now, now);
    return { id, draft };
  }

  save({ id, draft }: StudyEntry): void {
    const { changes } = this.database
      .prepare('UPDATE studies SET draft = ?, updated_at = ? WHERE id = ?')
      .run(JSON.stringify(draft), new Date().toISOString(), id);
    if (changes === 0) throw gone();
  }
}
