import type { Database } from 'better-sqlite3';
import { existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { RunOrder } from '../../engine/run/sweep/fingerprint.ts';
import type { StudyFolder } from '../../engine/study/files.ts';
import { messageOf } from '../api/errors.ts';
import type { RunEntry } from '../api/types.ts';
import { DataFolder } from './data-folder.ts';
import { openDatabase } from './database.ts';
import { History } from './history.ts';
import { requireNoLinks } from './links.ts';
import { MaterialTable } from './material-table.ts';
import { freeName, slug, studyName } from './names.ts';
import { RunTable } from './run-table.ts';
import { StudyTable } from './study-table.ts';
import { SweepTable } from './sweep-table.ts';
import { Trash } from './trash.ts';

const storeName = 'project.sqlite';

export const isProject = (folder: string): boolean => existsSync(join(folder, storeName));

/** What tells a store from any other on this machine, and stays the same when its folder is moved within a disk. */
function identityIn(folder: string): string | undefined {
  try {
    const { dev, ino } = statSync(join(folder, storeName), { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** A folder with `project.sqlite`, `runs/` and `data/`. Nothing in it knows where it is, so it can be moved whole. */
export class Project {
  readonly folder: string;
  readonly name: string;
  readonly identity?: string;
  readonly studies: StudyTable;
  readonly runs: RunTable;
  readonly sweeps: SweepTable;
  readonly history: History;
  readonly trash: Trash;
  readonly materials: MaterialTable;
  readonly data: DataFolder;
  private readonly database: Database;
  /** The run folders that are known to hold no links. */
  private readonly vetted = new Set<string>();

  private constructor(folder: string) {
    this.folder = realpathSync(folder);
    this.name = basename(this.folder);
    for (const name of [storeName, `${storeName}-journal`, `${storeName}-wal`, 'runs', 'data', 'cluster'])
      requireNoLinks(join(this.folder, name), 0);
    this.database = openDatabase(join(this.folder, storeName));
    this.identity = identityIn(this.folder);
    this.studies = new StudyTable(this.database);
    this.runs = new RunTable(this.database);
    this.sweeps = new SweepTable(this.database);
    this.history = new History(this.database);
    this.trash = new Trash(this.database);
    this.materials = new MaterialTable(this.database);
    this.data = new DataFolder(this.database, this.folder);
  }

  static create(folder: string): Project {
    if (isProject(folder)) throw new Error(`There is already a project in ${folder}. Open it, or use another name.`);
    try {
      if (existsSync(folder) && readdirSync(folder).length > 0) throw new Error('it holds other files');
      mkdirSync(join(folder, 'runs'), { recursive: true });
    } catch (error) {
      const message = `No project can be made in ${folder} (${messageOf(error)}). Use another name or place.`;
      throw new Error(message, { cause: error });
    }
    return new Project(folder);
  }

  static open(folder: string): Project {
    if (!existsSync(folder)) throw new Error(`${folder} is not there. If it was moved, open it from its new place.`);
    if (!isProject(folder)) throw new Error(`${folder} is not a project. Choose a folder that holds ${storeName}.`);
    return new Project(folder);
  }

  get isInPlace(): boolean {
    return identityIn(this.folder) === this.identity;
  }

  /** Where the project's studies find their files. */
  get studyFolder(): StudyFolder {
    return { path: this.folder, confined: true };
  }

  /** Stores all that `change` does, or none of it. */
  atOnce<Result>(change: () => Result): Result {
    return this.database.transaction(change)();
  }

  addRun(studyId: string, order: RunOrder, swept = false): RunEntry {
    const isTaken = (name: string) => existsSync(join(this.folder, 'runs', slug(name)));
    const nameFolder = (number: number) => {
      const words = slug(studyName(order.study)).slice(0, 36);
      return slug(freeName(`${String(number).padStart(4, '0')} ${words}`, isTaken));
    };
    return this.runs.add(studyId, order, swept, nameFolder);
  }

  runFolder(id: string): string {
    const { folder, number } = this.runs.get(id);
    // The store may come from anyone, and this folder is written to and deleted.
    if (!/^[\w-]+$/.test(folder)) throw new Error(`Run ${number} names a folder outside the project: ${folder}`);
    const path = join(this.folder, 'runs', folder);
    if (!this.vetted.has(path)) requireNoLinks(path, Infinity);
    this.vetted.add(path);
    return path;
  }

  async emptyTrash(): Promise<void> {
    for (const id of this.trash.doomedRuns()) {
      await rm(this.runFolder(id), { recursive: true, force: true });
      this.runs.delete(id);
    }
    this.trash.forgetRest();
    this.data.emptyTrash();
  }

  /** The saved views of these runs, and all that belong to no run. */
  views(runs: RunEntry[]): Record<string, unknown> {
    const statement = this.database.prepare<[string | null], { key: string; value: string }>(
      'SELECT key, value FROM view_state WHERE run_id IS ?',
    );
    const rows = [null, ...runs.map(({ id }) => id)].flatMap((id) => statement.all(id));
    return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value) as unknown]));
  }

  /** A key such as `viewer/<id of a run>` goes when that run does. */
  saveView(key: string, value: unknown): void {
    this.database
      .prepare(
        'INSERT OR REPLACE INTO view_state (key, value, run_id) VALUES (?, ?, (SELECT id FROM runs WHERE id = ?))',
      )
      .run(key, JSON.stringify(value), key.split('/').at(1) ?? null);
  }

  /** The number of the last edit that is stored from a page, or 0. */
  lastEditOf(author: string): number {
    return (
      this.database.prepare<[string], number>('SELECT sequence FROM authors WHERE id = ?').pluck().get(author) ?? 0
    );
  }

  setLastEdit(author: string, sequence: number): void {
    this.database.prepare('INSERT OR REPLACE INTO authors (id, sequence) VALUES (?, ?)').run(author, sequence);
  }

  close(): void {
    this.database.close();
  }
}
