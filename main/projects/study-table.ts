import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { type TypedStudy, withDraft } from '../../engine/formats/typed-study.ts';
import type { Draft, StudyEntry } from '../api/types.ts';
import { freeName, studyName } from './names.ts';

type Row = Record<'id' | 'draft', string> & Record<'text' | 'slip', string | null>;

const select = 'SELECT id, draft, text, slip FROM studies';

const toEntry = ({ id, draft, text, slip }: Row): StudyEntry => ({
  id,
  draft: JSON.parse(draft) as Draft,
  ...(text !== null && { text }),
  ...(slip !== null && { slip }),
});
const toRow = ({ id, draft, text, slip }: StudyEntry) => ({
  id,
  draft: JSON.stringify(draft),
  text: text ?? null,
  slip: slip ?? null,
  now: new Date().toISOString(),
});
const gone = (): Error => new Error('That study is not in the open project. It may have been deleted.');

export class StudyTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): StudyEntry[] {
    return this.database
      .prepare<[], Row>(`${select} WHERE trashed_at IS NULL ORDER BY created_at, rowid`)
      .all()
      .map(toEntry);
  }

  /** In the trash too. */
  find(id: string): StudyEntry | undefined {
    const row = this.database.prepare<[string], Row>(`${select} WHERE id = ?`).get(id);
    return row && toEntry(row);
  }

  get(id: string): StudyEntry {
    const study = this.find(id);
    if (!study) throw gone();
    return study;
  }

  isTrashed(id: string): boolean {
    return this.database.prepare('SELECT 1 FROM studies WHERE id = ? AND trashed_at IS NOT NULL').get(id) !== undefined;
  }

  add(draft: Draft): StudyEntry {
    return this.addTyped({ draft });
  }

  /** With a number after its name if another has that name. */
  addTyped(source: TypedStudy, wanted = studyName(source.draft), id: string = randomUUID()): StudyEntry {
    const names = new Set(this.all().map(({ draft }) => studyName(draft)));
    const study = { ...withDraft(source, { ...source.draft, name: freeName(wanted, (name) => names.has(name)) }), id };
    this.database
      .prepare(
        'INSERT INTO studies (id, draft, text, slip, created_at, updated_at) VALUES (@id, @draft, @text, @slip, @now, @now)',
      )
      .run(toRow(study));
    return study;
  }

  save(study: StudyEntry): void {
    const { changes } = this.database
      .prepare('UPDATE studies SET draft = @draft, text = @text, slip = @slip, updated_at = @now WHERE id = @id')
      .run(toRow(study));
    if (changes === 0) throw gone();
  }
}
