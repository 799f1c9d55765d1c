export interface Task {
  /** The fewest threads that it will start on. Infinity for a task that has the machine to itself. */
  leastThreads: number;
  /** Must not reject. */
  run(threads: number): Promise<void>;
}

/** Starts tasks in their order, as cores come free. Small ones share the cores, and the last of them take what is left. */
export class CorePool<Job extends Task> {
  waiting: Job[] = [];
  private readonly cores: number;
  private readonly running = new Set<Promise<void>>();
  private free: number;

  constructor(cores: number) {
    this.cores = cores;
    this.free = cores;
  }

  add(jobs: Job[]): void {
    this.waiting = this.waiting.concat(jobs);
    this.startMore();
  }

  /** Takes out the waiting tasks that `isMeant` picks. */
  withdraw(isMeant: (job: Job) => boolean): Job[] {
    const withdrawn = this.waiting.filter(isMeant);
    this.waiting = this.waiting.filter((job) => !isMeant(job));
    this.startMore();
    return withdrawn;
  }

  async drained(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }

  private startMore(): void {
    while (this.waiting.length > 0 && Math.min(this.waiting[0].leastThreads, this.cores) <= this.free) {
      const sharers = this.waiting.slice(0, this.cores).filter(({ leastThreads }) => leastThreads < this.cores).length;
      const [job] = this.waiting.splice(0, 1);
      const threads = Math.min(this.free, Math.max(job.leastThreads, Math.floor(this.free / Math.max(1, sharers))));
      this.free -= threads;
      const done = job.run(threads).finally(() => {
        this.running.delete(done);
        this.free += threads;
        this.startMore();
      });
      this.running.add(done);
    }
  }
}
