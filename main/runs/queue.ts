import { hasCheckpoint, readRunRecord } from '../../engine/formats/run-folder.ts';
import { messageOf } from '../api/errors.ts';
import type { Draft, HostEvent, LogEntry, RunEntry, RunState } from '../api/types.ts';
import type { Project } from '../projects/project.ts';
import { Attempt, type Ending } from './attempt.ts';
import type { Launch } from './protocol.ts';
import { settleRun } from './settle.ts';

/** How long a closing workbench waits for a checkpoint, in milliseconds. */
const checkpointPatience = 60_000;

const lastWords: Partial<Record<RunState, string>> = {
  cancelled: 'The run was cancelled.',
  interrupted: 'The run was stopped because its project was closed.',
};

interface Job {
  id: string;
  resume: boolean;
}

/** Works through a project's runs one at a time, because each uses every core. */
export class RunQueue {
  private readonly project: Project;
  private readonly launch: Launch;
  private readonly emit: (event: HostEvent) => void;
  private waiting: Job[] = [];
  private current?: { id: string; attempt?: Attempt };
  private working: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(project: Project, launch: Launch, emit: (event: HostEvent) => void) {
    this.project = project;
    this.launch = launch;
    this.emit = emit;
  }

  get activeCount(): number {
    return this.waiting.length + (this.current ? 1 : 0);
  }

  isActive(id: string): boolean {
    return this.current?.id === id || this.waiting.some((job) => job.id === id);
  }

  /** A stored run with the progress of its process, if it has one. */
  withProgress(run: RunEntry): RunEntry {
    const attempt = this.current?.id === run.id ? this.current.attempt : undefined;
    if (!attempt) return run;
    const { step, steps, secondsLeft } = attempt.progress ?? { ...run, secondsLeft: null };
    return { ...run, step, steps, live: { secondsLeft, stopping: attempt.stopReason !== undefined } };
  }

  add(studyId: string, study: Draft): RunEntry {
    const run = this.project.addRun(studyId, study);
    this.enqueue({ id: run.id, resume: false });
    return run;
  }

  async resume(id: string): Promise<void> {
    const checkpoint = await hasCheckpoint(this.project.runFolder(id));
    const { number, resumable, step } = this.project.runs.get(id);
    if (this.isActive(id)) throw new Error(`Run ${number} is already in the queue.`);
    if (!resumable || (!checkpoint && step > 0)) {
      throw new Error(`Run ${number} has no checkpoint to resume from. Run its study again.`);
    }
    this.project.runs.update(id, { state: 'queued', failure: null });
    this.enqueue({ id, resume: true });
  }

  async cancel(id: string, force: boolean): Promise<void> {
    if (this.current?.id === id) {
      if (force) this.current.attempt?.kill('cancelled');
      else this.current.attempt?.stop('cancelled');
      this.announce(id);
    } else if (this.isActive(id)) {
      this.waiting = this.waiting.filter((job) => job.id !== id);
      await this.conclude(id, { state: 'cancelled', failure: null });
    }
  }

  /** Stops the current run at a checkpoint. It and the waiting runs can be resumed when the project is next opened. */
  async close(): Promise<void> {
    this.closed = true;
    const attempt = this.current?.attempt;
    attempt?.stop('interrupted');
    if (this.current) this.announce(this.current.id);
    const timer = setTimeout(() => attempt?.kill('interrupted'), checkpointPatience);
    await this.working;
    clearTimeout(timer);
    for (const { id } of this.waiting.splice(0)) await this.conclude(id, { state: 'interrupted', failure: null });
  }

  announce(id: string): void {
    this.emit({ type: 'run', run: this.withProgress(this.project.runs.get(id)) });
  }

  private enqueue(job: Job): void {
    this.waiting.push(job);
    this.announce(job.id);
    if (!this.current) this.working = this.work();
  }

  private async work(): Promise<void> {
    while (!this.closed) {
      const job = this.waiting.shift();
      if (!job) return;
      this.current = { id: job.id };
      try {
        await this.conclude(job.id, await this.execute(job));
      } catch (error) {
        this.report(error);
      }
      this.current = undefined;
    }
  }

  private async execute({ id, resume }: Job): Promise<Ending> {
    const { runs } = this.project;
    const began = Date.now();
    let publishing = Promise.resolve();
    try {
      const { seconds } = runs.update(id, { state: 'running' });
      const keepTime = () => runs.update(id, { seconds: seconds + (Date.now() - began) / 1000 });
      const [out, folder] = [this.project.runFolder(id), this.project.studyFolder];
      const start = { type: 'start', study: runs.study(id), out, folder, resume } as const;
      const attempt = new Attempt(this.launch, start, {
        progressed: () => this.announce(id),
        log: (level, message) => this.log(id, level, message),
        published: () => {
          publishing = publishing.then(() => this.publish(id, keepTime)).catch((error) => this.report(error));
        },
      });
      this.current = { id, attempt };
      this.announce(id);
      const ending = await attempt.ending;
      await publishing;
      this.current = { id };
      keepTime();
      return ending;
    } catch (error) {
      return { state: 'failed', failure: messageOf(error) };
    }
  }

  private async publish(id: string, keepTime: () => void): Promise<void> {
    const record = await readRunRecord(this.project.runFolder(id));
    if (record) this.project.runs.keepResults(id, record);
    keepTime();
    this.announce(id);
    this.emit({ type: 'run-published', id });
  }

  private async conclude(id: string, ending: Ending): Promise<void> {
    await settleRun(this.project, id, ending);
    const { state, failure } = this.project.runs.get(id);
    const message = failure ?? lastWords[state];
    if (message) this.log(id, failure ? 'error' : 'info', message);
    this.announce(id);
  }

  private log(id: string, level: LogEntry['level'], message: string): void {
    try {
      this.emit({ type: 'run-log', id, entry: this.project.runs.appendLog(id, level, message) });
    } catch (error) {
      this.report(error);
    }
  }

  private report(error: unknown): void {
    this.emit({ type: 'notice', message: `The run history could not be updated: ${messageOf(error)}` });
  }
}
