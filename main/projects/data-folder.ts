import type { Database } from 'better-sqlite3';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, type Stats } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { writeAtomically } from '../../engine/formats/atomic-file.ts';
import { digestOf, StudyFiles } from '../../engine/study/files.ts';
import type { DataFile, TrashEntry } from '../api/types.ts';
import { requireNoLinks } from './links.ts';
import { freeName } from './names.ts';

const FOLDER = 'data';

export const lastName = (path: string): string => path.split(/[\\/]/).at(-1) ?? '';

/** What every system allows in a file's name. */
const portable = (name: string): string => name.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^[. ]+|[. ]+$/g, '');

const stampOf = ({ size, mtimeMs }: Stats): string => `${size} ${mtimeMs}`;

interface Row {
  file: string;
  sha256: string | null;
  stamp: string | null;
}

/**
 * The files that were imported into a project, byte for byte as they came. Studies name them as `data/…`. A name is
 * never given to other contents, even once its file has gone, so whatever names a file means one content.
 */
export class DataFolder {
  private readonly database: Database;
  private readonly project: string;

  constructor(database: Database, project: string) {
    this.database = database;
    this.project = project;
  }

  /** A file that has been put there or changed by hand is found out by its size and its time. */
  all(): DataFile[] {
    const folder = join(this.project, FOLDER);
    const rows = new Map(this.rows().map((row) => [row.file, row]));
    return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
      .map(({ name }) => {
        const [file, stats] = [`${FOLDER}/${name}`, statSync(join(folder, name))];
        const [known, stamp] = [rows.get(file), stampOf(stats)];
        return {
          file,
          bytes: stats.size,
          sha256: known?.stamp === stamp ? (known.sha256 ?? '') : this.learn(file, stamp),
        };
      })
      .sort((a, b) => a.file.localeCompare(b.file));
  }

  /** The same bytes keep their name, and others get a number. */
  add(fileName: string, bytes: Uint8Array): { file: string; isNew: boolean } {
    const { name, ext } = parse(portable(lastName(fileName)).slice(-150) || 'data');
    const [present, rows, sha256] = [this.all(), this.rows(), digestOf(bytes)];
    // Some disks do not tell letter cases apart.
    const holders = (stem: string) =>
      rows.filter((row) => row.file.toLowerCase() === `${FOLDER}/${stem}${ext}`.toLowerCase());
    const stem = freeName(name, (each) => holders(each).some((row) => row.sha256 !== sha256));
    const file = holders(stem).at(0)?.file ?? `${FOLDER}/${stem}${ext}`;
    if (present.some((each) => each.file === file)) return { file, isNew: false };
    mkdirSync(join(this.project, FOLDER), { recursive: true });
    writeAtomically(join(this.project, file), (write) => write(bytes));
    rmSync(this.inTrash(file), { force: true });
    this.database
      .prepare('INSERT OR REPLACE INTO data_files (file, sha256, stamp) VALUES (?, ?, ?)')
      .run(file, sha256, stampOf(statSync(join(this.project, file))));
    return { file, isNew: true };
  }

  trashed(): TrashEntry[] {
    return this.database
      .prepare<[], TrashEntry>(
        `SELECT 'data' AS type, file AS id, trashed_at AS trashedAt, '' AS studyName, NULL AS number
        FROM data_files WHERE trashed_at IS NOT NULL`,
      )
      .all();
  }

  moveToTrash(file: string): void {
    if (!this.all().some((each) => each.file === file)) return;
    mkdirSync(this.trash, { recursive: true });
    renameSync(join(this.project, file), this.inTrash(file));
    this.database.prepare('UPDATE data_files SET trashed_at = ? WHERE file = ?').run(new Date().toISOString(), file);
  }

  restore(file: string): void {
    const [from, to] = [this.inTrash(file), join(this.project, file)];
    if (existsSync(from) && existsSync(to))
      throw new Error(`Another file has been put at ${to}. Move that away first.`);
    if (existsSync(from)) renameSync(from, to);
    else if (!existsSync(to)) throw new Error('That cannot be restored: the trash has been emptied since.');
    this.database.prepare('UPDATE data_files SET trashed_at = NULL WHERE file = ?').run(file);
  }

  emptyTrash(): void {
    rmSync(this.trash, { recursive: true, force: true });
    this.database.exec('UPDATE data_files SET trashed_at = NULL');
  }

  private get trash(): string {
    const trash = join(this.project, FOLDER, '.trash');
    requireNoLinks(trash, 1);
    return trash;
  }

  /** The store may come from anyone, and names the file. */
  private inTrash(file: string): string {
    if (!/^data\/[^./\\][^/\\]*$/.test(file)) throw new Error(`${file} is not the name of a data file.`);
    return join(this.trash, basename(file));
  }

  private rows(): Row[] {
    return this.database.prepare<[], Row>('SELECT file, sha256, stamp FROM data_files').all();
  }

  /** Empty for a file that cannot be read. */
  private learn(file: string, stamp: string): string {
    const sha256 = new StudyFiles({ path: this.project, confined: true }).digest(file) ?? '';
    this.database
      .prepare(
        'INSERT INTO data_files (file, sha256, stamp) VALUES (@file, @sha256, @stamp) ON CONFLICT DO UPDATE SET sha256 = @sha256, stamp = @stamp',
      )
      .run({ file, sha256, stamp });
    return sha256;
  }
}
