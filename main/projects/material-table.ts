import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import type { Draft, Material } from '../api/types.ts';
import { freeName } from './names.ts';

/** The fluids and polymers that the user has saved. */
export class MaterialTable {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): Material[] {
    return this.database
      .prepare<[], Omit<Material, 'keys'> & { keys: string }>(
        'SELECT id, name, part, units, keys FROM materials ORDER BY name',
      )
      .all()
      .map((row) => ({ ...row, keys: JSON.parse(row.keys) as Draft }));
  }

  /** With a number after its name if another has that name. */
  add(given: Material): Material {
    const names = new Set(this.all().map(({ name }) => name));
    const material = { ...given, id: given.id ?? randomUUID(), name: freeName(given.name, (name) => names.has(name)) };
    this.database
      .prepare(
        'INSERT OR IGNORE INTO materials (id, name, part, units, keys) VALUES (@id, @name, @part, @units, @keys)',
      )
      .run({ ...material, keys: JSON.stringify(material.keys) });
    return material;
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM materials WHERE id = ?').run(id);
  }
}
