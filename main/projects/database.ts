import Sqlite, { type Database } from 'better-sqlite3';
import { dirname } from 'node:path';
import { writeAtomically } from '../../engine/formats/atomic-file.ts';
import { codeOf, messageOf } from '../api/errors.ts';
import { migrations as released } from './migrations.ts';

/** "Coil", in the SQLite header. */
const applicationId = 0x436f696c;

function migrate(database: Database, migrations: string[]): void {
  const version = database.pragma('user_version', { simple: true }) as number;
  const isEmpty = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && database.pragma('application_id', { simple: true }) !== applicationId) {
    throw new Error('its project.sqlite belongs to another program. Choose another folder.');
  }
  if (version > migrations.length) {
    throw new Error(
      `a newer Coilflow saved it (schema version ${version}; this one reads up to ${migrations.length}). Update Coilflow.`,
    );
  }
  if (version === migrations.length) return;
  if (version > 0)
    writeAtomically(`${database.name}.v${version}.backup`, (write) => write(database.serialize()), { durable: true });
  for (const migration of migrations.slice(version)) database.exec(migration);
  database.pragma(`application_id = ${applicationId}`);
  database.pragma(`user_version = ${migrations.length}`);
}

function causeOf(error: unknown): string {
  const code = codeOf(error);
  if (code.startsWith('SQLITE_BUSY')) return 'it is open in another Coilflow. Close it there first.';
  if (/^SQLITE_(NOTADB|CORRUPT)/.test(code)) return 'its project.sqlite is damaged. Restore that file from a backup.';
  if (/^SQLITE_(READONLY|CANTOPEN)/.test(code)) return 'it is read-only. Copy it to a folder that you can write to.';
  return messageOf(error);
}

/** Opens or creates a store at the current schema version, and locks it against other processes until it is closed. */
export function openDatabase(file: string, migrations = released): Database {
  let database: Database | undefined;
  try {
    database = new Sqlite(file, { timeout: 0 });
    database.pragma('locking_mode = EXCLUSIVE');
    database.pragma('foreign_keys = ON');
    database.pragma('trusted_schema = OFF');
    database.transaction(migrate).exclusive(database, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw new Error(`The project in ${dirname(file)} cannot be opened: ${causeOf(error)}`, { cause: error });
  }
}
