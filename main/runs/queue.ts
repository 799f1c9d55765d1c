import { availableParallelism } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { readRunRecord } from '../../engine/formats/run-folder.ts';
import type { RunOrder } from '../../engine/run/sweep/fingerprint.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import { messageOf } from '../api/errors.ts';
import type { HostEvent, LogEntry, RunEntry, RunState } from '../api/types.ts';
import { isRemote, requireCluster } from '../cluster/remote-run.ts';
import type { Resources } from '../cluster/resources.ts';
import { type ClusterMeans, ClusterWatcher } from '../cluster/watcher.ts';
import type { Project } from '../projects/project.ts';
import { Attempt, type Ending } from './attempt.ts';
import { CorePool, type Task } from './core-pool.ts';
import type { LaunchRun } from './protocol.ts';
import { reviewRun, settleRun, settleWaitingRuns } from './settle.ts';

/** How long a closing workbench waits for a checkpoint, in milliseconds. */
const checkpointPatience = 60_000;

const lastWords: Partial<Record<RunState, string>> = {
  cancelled: 'The run was cancelled.',
  interrupted: 'The run was stopped because its project was closed.',
};

const extensionStopped = 'The extension was stopped. The finished run is as it was.';

/** Works through a project's runs in order. A run has every core to itself, and the points of a sweep share them. */
export class RunQueue {
  private readonly project: Project;
  private readonly launch: LaunchRun;
  private readonly emit: (event: HostEvent) => void;
  private readonly calibration: () => Calibration | undefined;
  private readonly cluster: ClusterWatcher;
  private readonly pool = new CorePool<Task & { id: string }>(availableParallelism());
  /** The runs that are waiting or going, each with its process while it has one. */
  private readonly active = new Map<string, Attempt | undefined>();
  /** Those that have been told to stop and have not yet, each with what is waiting for that. */
  private readonly stopping = new Map<string, (() => void)[]>();

  constructor(
    project: Project,
    launch: LaunchRun,
    means: ClusterMeans,
    emit: (event: HostEvent) => void,
    calibration: () => Calibration | undefined,
  ) {
    this.calibration = calibration;
    this.project = project;
    this.launch = launch;
    this.emit = emit;
    this.cluster = new ClusterWatcher(project, means, {
      progressed: (id, { state }) => this.publish(id, () => project.runs.update(id, { state })),
      ended: (id, { state, failure }) => this.conclude(id, { state, failure }),
      unreachable: (message) => emit({ type: 'notice', message }),
    });
    // Those that are still active when a project has opened are on the cluster.
    this.cluster.watch(project.runs.active().map(({ id }) => id));
  }

  /** Of those that closing would stop. */
  get activeCount(): number {
    return this.active.size;
  }

  isActive(id: string): boolean {
    return this.active.has(id) || this.cluster.watched.has(id);
  }

  /** A stored run with the progress of its process, if it has one. */
  withProgress(run: RunEntry): RunEntry {
    const attempt = this.active.get(run.id);
    const remote = this.cluster.watched.get(run.id);
    if (remote) return { ...run, step: remote.step, steps: remote.steps };
    if (!attempt) return run;
    const { step, steps, secondsLeft } = attempt.progress ?? { ...(run.extension ?? run), secondsLeft: null };
    const live = { secondsLeft, stage: attempt.progress?.stage, stopping: attempt.stopReason !== undefined };
    return { ...run, step, steps, live };
  }

  /** A run that is new in the store. */
  add(id: string): void {
    this.announce(id);
    this.enqueue([id], Infinity);
  }

  /** Each goes on from its checkpoint, if it has one. They are not announced one by one. */
  addPoints(ids: string[], leastThreads: number): void {
    this.enqueue(ids, leastThreads);
  }

  /** Throws what the cluster would refuse, where that can be known before a run is made. */
  requireCluster(order: RunOrder, resources: Resources): Promise<void> {
    return requireCluster(order, resources, this.cluster.origin);
  }

  /** Queues them on the cluster. If Slurm does not take them, they are left as cancelled. */
  async submit(ids: string[], resources?: Resources): Promise<void> {
    try {
      await this.cluster.send(ids, resources);
    } catch (error) {
      const isSent = (id: string) => isRemote(this.project.runFolder(id));
      this.cluster.watch(ids.filter(isSent));
      settleWaitingRuns(
        this.project,
        ids.filter((id) => !isSent(id)),
        'cancelled',
      );
      throw error;
    }
  }

  /** Brings up to date what can be done with a run that is not going. */
  async review(id: string): Promise<void> {
    const before = this.project.runs.get(id);
    if (!this.isActive(id)) await reviewRun(this.project, id, () => !this.isActive(id));
    if (!isDeepStrictEqual(this.project.runs.get(id), before)) this.announce(id, true);
  }

  /** The run, or the extension of a finished one. */
  async resume(id: string): Promise<void> {
    await this.stopped([id]);
    await this.review(id);
    const { number, state, resumable, diverged, extension } = this.project.runs.get(id);
    if (this.isActive(id)) throw new Error(`Run ${number} is already in the queue.`);
    if (diverged) throw new Error(`Run ${number} would fail at the same step again. Change its study, and run that.`);
    if (!resumable && extension) throw new Error(`The extension of run ${number} cannot go on. Give it up.`);
    if (!resumable && state === 'finished') throw new Error(`Run ${number} has finished.`);
    if (!resumable) throw new Error(`Run ${number} has no checkpoint to resume from. Run it again from the start.`);
    this.project.runs.update(id, {
      state: 'queued',
      failure: null,
      extension: extension && { ...extension, failure: null },
    });
    this.announce(id, true);
    if (isRemote(this.project.runFolder(id)))
      await this.submit([id]).catch((error: unknown) => {
        this.announce(id, true);
        throw error;
      });
    else this.enqueue([id], Infinity);
  }

  async cancel(ids: string[], force: boolean): Promise<void> {
    const meant = new Set(ids);
    const withdrawn = this.withdraw(({ id }) => meant.has(id), 'cancelled');
    if (ids.length === 1 && withdrawn.length === 1) this.announce(ids[0], true);
    for (const id of ids) {
      if (this.isActive(id) && !this.stopping.has(id)) this.stopping.set(id, []);
      const attempt = this.active.get(id);
      if (force) attempt?.kill('cancelled');
      else attempt?.stop('cancelled');
      if (attempt) this.announce(id);
    }
    await this.cluster.cancel(ids);
  }

  /** Resolves once those that have been cancelled have ended. */
  async stopped(ids: string[]): Promise<void> {
    const ended = (id: string) => new Promise<void>((resolve) => this.stopping.get(id)?.push(resolve) ?? resolve());
    await Promise.all(ids.map(ended));
  }

  /** Stops the runs at a checkpoint. They and the waiting ones can be resumed when the project is next opened. Jobs on the cluster go on. */
  async close(): Promise<void> {
    this.withdraw(() => true, 'interrupted');
    for (const [id, attempt] of this.active) {
      attempt?.stop('interrupted');
      this.announce(id);
    }
    const timer = setTimeout(() => this.active.forEach((attempt) => attempt?.kill('interrupted')), checkpointPatience);
    await Promise.all([this.pool.drained(), this.cluster.close()]);
    clearTimeout(timer);
    for (const id of this.stopping.keys()) this.release(id);
  }

  /** For a project that has been moved: its runs end at once, and are found as after a crash when it is next opened. */
  abandon(): void {
    this.pool.withdraw(() => true);
    for (const attempt of this.active.values()) attempt?.kill('interrupted');
  }

  announce(id: string, withSweeps = false): void {
    if (!this.project.isInPlace) return;
    this.emit({ type: 'run', run: this.withProgress(this.project.runs.get(id)) });
    if (withSweeps) for (const sweep of this.project.sweeps.holding(id)) this.emit({ type: 'sweep', sweep });
  }

  private announceProgress(id: string): void {
    this.emit({ type: 'run', run: this.withProgress(this.project.runs.get(id)), routine: true });
  }

  private withdraw(isMeant: (job: { id: string }) => boolean, state: 'cancelled' | 'interrupted'): string[] {
    const ids = this.pool.withdraw(isMeant).map(({ id }) => id);
    for (const id of ids) this.active.delete(id);
    settleWaitingRuns(this.project, ids, state);
    return ids;
  }

  private enqueue(ids: string[], leastThreads: number): void {
    for (const id of ids) this.active.set(id, undefined);
    const work = async (id: string, threads: number) => {
      try {
        await this.conclude(id, await this.execute(id, threads));
      } catch (error) {
        this.release(id);
        this.report(error);
      }
    };
    this.pool.add(ids.map((id) => ({ id, leastThreads, run: (threads) => work(id, threads) })));
  }

  private async execute(id: string, threads: number): Promise<Ending> {
    const { runs } = this.project;
    const began = Date.now();
    let publishing = Promise.resolve();
    try {
      const { seconds } = runs.update(id, { state: 'running' });
      const keepTime = () => runs.update(id, { seconds: seconds + (Date.now() - began) / 1000 });
      const [out, folder] = [this.project.runFolder(id), this.project.studyFolder];
      const { study, numerics } = runs.order(id);
      const start = {
        type: 'start',
        study,
        out,
        folder,
        resume: true,
        numerics,
        threads,
        repeats: runs.lineage(id),
        calibration: this.calibration(),
      } as const;
      const attempt = new Attempt(this.launch, start, {
        progressed: () => this.announceProgress(id),
        log: (level, message) => this.log(id, level, message),
        published: () => {
          publishing = publishing.then(() => this.publish(id, keepTime)).catch((error) => this.report(error));
        },
      });
      this.active.set(id, attempt);
      this.announce(id, true);
      const ending = await attempt.ending;
      await publishing;
      this.active.set(id, undefined);
      keepTime();
      return ending;
    } catch (error) {
      return { state: 'failed', failure: messageOf(error) };
    }
  }

  private async publish(id: string, update: () => unknown): Promise<void> {
    const record = await readRunRecord(this.project.runFolder(id));
    if (record) this.project.runs.keepResults(id, record);
    update();
    const routine = !this.cluster.watched.has(id);
    if (routine) this.announceProgress(id);
    else this.announce(id, true);
    this.emit({ type: 'run-published', id, routine });
  }

  private async conclude(id: string, ending: Ending): Promise<void> {
    if (!this.project.isInPlace) return this.release(id);
    const wasExtending = this.project.runs.get(id).extension !== null;
    await settleRun(this.project, id, ending);
    if (this.cluster.watched.delete(id) || wasExtending) this.emit({ type: 'run-published', id });
    const { state, failure, extension } = this.project.runs.get(id);
    const [fault, stop] = extension ? [extension.failure, extensionStopped] : [failure, lastWords[state]];
    const message = fault ?? stop;
    if (message) this.log(id, fault ? 'error' : 'info', message);
    this.release(id);
    this.announce(id, true);
  }

  private release(id: string): void {
    this.active.delete(id);
    for (const resolve of this.stopping.get(id) ?? []) resolve();
    this.stopping.delete(id);
  }

  private log(id: string, level: LogEntry['level'], message: string): void {
    try {
      this.emit({ type: 'run-log', id, entry: this.project.runs.appendLog(id, level, message) });
    } catch (error) {
      this.report(error);
    }
  }

  private report(error: unknown): void {
    if (this.project.isInPlace)
      this.emit({ type: 'notice', message: `The run history could not be updated: ${messageOf(error)}` });
  }
}
