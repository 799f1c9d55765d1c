import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { messageOf } from '../api/errors.ts';

// Loose, so that the keys of a later release survive a visit from this one.
const schema = z.looseObject({
  version: z.literal(1),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  recent: z.array(z.string()).default([]),
  /** The project to open at the next start. */
  lastProject: z.string().nullable().default(null),
  window: z.object({ width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() }).optional(),
});

type Values = z.infer<typeof schema>;

/** The user's own settings, which belong to no project. Trouble with them is reported and never stops the workbench. */
export class Settings {
  values: Values = schema.parse({ version: 1 });
  private readonly folder: string;
  private readonly file: string;
  private readonly report: (message: string) => void;

  constructor(folder: string, report: (message: string) => void) {
    this.folder = folder;
    this.file = join(folder, 'settings.json');
    this.report = report;
    try {
      if (existsSync(this.file)) this.read();
    } catch (error) {
      report(`The settings in ${this.file} cannot be read, so the defaults apply: ${messageOf(error)}`);
    }
  }

  update(changes: Partial<Values>): void {
    this.values = { ...this.values, ...changes };
    try {
      mkdirSync(this.folder, { recursive: true });
      const partial = `${this.file}.${process.pid}`;
      writeFileSync(partial, `${JSON.stringify(this.values, null, 2)}\n`);
      renameSync(partial, this.file);
    } catch (error) {
      this.report(`The settings could not be saved in ${this.file}: ${messageOf(error)}`);
    }
  }

  private read(): void {
    const text = readFileSync(this.file, 'utf8');
    try {
      this.values = schema.parse(JSON.parse(text));
    } catch {
      const kept = `${this.file}.unreadable`;
      renameSync(this.file, kept);
      this.report(
        `The settings were damaged or from a newer Coilflow, so the defaults apply. They are kept in ${kept}.`,
      );
    }
  }
}
