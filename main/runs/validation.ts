import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readSuites } from '../../engine/evidence/validation/folder.ts';
import type { SuiteDescription } from '../../engine/study/validation-record.ts';
import type { ValidationState } from '../api/types.ts';
import type { Helper } from '../helper/helper.ts';
import { Attempt } from './attempt.ts';
import type { LaunchRun } from './protocol.ts';

/** The validation of this installation. It belongs to no project, and runs in a process of its own. */
export class Validation {
  private readonly folder: string;
  private readonly launch: LaunchRun;
  private readonly suites: () => Promise<SuiteDescription[]>;
  private readonly changed: () => void;
  private going?: { attempt: Attempt; names: string[]; ended: Promise<void> };
  private failure: string | null = null;

  constructor(folder: string, launch: LaunchRun, helper: Helper, changed: () => void) {
    this.folder = folder;
    this.launch = launch;
    this.suites = helper.remembered('suites', []);
    this.changed = changed;
  }

  get isGoing(): boolean {
    return this.going !== undefined;
  }

  async read(): Promise<ValidationState> {
    const suites = await this.suites();
    const waiting = this.going?.names.slice(this.going.attempt.progress?.step ?? 0) ?? [];
    const { failure } = this;
    return { suites, records: await readSuites(this.folder, suites), waiting, failure };
  }

  async start(wanted: string[]): Promise<void> {
    const suites = await this.suites();
    if (this.going) throw new Error('A validation is going. Stop it first, or wait for its end.');
    const names = suites.map(({ name }) => name).filter((name) => wanted.includes(name));
    const unknown = wanted.find((name) => !names.includes(name));
    if (unknown !== undefined) throw new Error(`There is no suite "${unknown}". Choose one from the list.`);
    mkdirSync(this.folder, { recursive: true });
    const scratch = mkdtempSync(join(this.folder, 'scratch-'));
    const attempt = new Attempt(
      this.launch,
      { type: 'validate', suites: names, out: this.folder, scratch },
      { progressed() {}, published: this.changed, log() {} },
    );
    const ended = attempt.ending.then(({ failure }) => {
      rmSync(scratch, { recursive: true, force: true });
      [this.going, this.failure] = [undefined, failure];
      this.changed();
    });
    [this.going, this.failure] = [{ attempt, names, ended }, null];
    this.changed();
  }

  /** The suites that have ended keep their records. */
  async stop(): Promise<void> {
    this.going?.attempt.kill('cancelled');
    await this.going?.ended;
  }
}
