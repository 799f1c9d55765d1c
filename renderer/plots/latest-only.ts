/** Runs jobs one at a time. Of those submitted meanwhile only the last is run. Jobs report their own errors. */
export class LatestOnly {
  private waiting: (() => Promise<void>) | undefined;
  private busy = false;

  submit(job: () => Promise<void>): void {
    this.waiting = job;
    if (!this.busy) void this.drain();
  }

  /** Drops the job that has not started. */
  clear(): void {
    this.waiting = undefined;
  }

  private async drain(): Promise<void> {
    this.busy = true;
    try {
      while (this.waiting) {
        const job = this.waiting;
        this.waiting = undefined;
        await job();
      }
    } finally {
      this.busy = false;
    }
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
