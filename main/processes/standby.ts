import type { Launch, Process, ProcessListeners } from './launch.ts';

/** How long a process waits for work before it gives back its memory, in milliseconds. */
const PATIENCE = 300_000;

interface Waiting<To, From> {
  process: Process<To>;
  handOver(listeners: ProcessListeners<From>): void;
}

/** Starts a process before it is asked for, so that its work does not wait for its code to load. */
export class Standby<To, From> {
  private readonly start: Launch<To, From>;
  private waiting?: Waiting<To, From>;
  private timer?: NodeJS.Timeout;

  constructor(start: Launch<To, From>) {
    this.start = start;
  }

  /** Gives the process that is waiting, or else a new one. */
  readonly launch: Launch<To, From> = (listeners) => {
    const waiting = this.take();
    waiting?.handOver(listeners);
    return waiting?.process ?? this.start(listeners);
  };

  prepare(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.dismiss(), PATIENCE).unref();
    this.waiting ??= this.startWaiting();
  }

  dismiss(): void {
    this.take()?.process.kill();
  }

  private take(): Waiting<To, From> | undefined {
    const { waiting } = this;
    this.waiting = undefined;
    return waiting;
  }

  private startWaiting(): Waiting<To, From> {
    let owner: ProcessListeners<From> | undefined;
    const untold: ((listeners: ProcessListeners<From>) => void)[] = [];
    const tell = (news: (typeof untold)[number]) => (owner ? news(owner) : void untold.push(news));
    const waiting: Waiting<To, From> = {
      process: this.start({
        spawn: (pid) => tell((listeners) => listeners.spawn(pid)),
        message: (message) => tell((listeners) => listeners.message(message)),
        stderr: (line) => tell((listeners) => listeners.stderr(line)),
        exit: (how) => {
          if (this.waiting === waiting) this.take();
          owner?.exit(how);
        },
      }),
      handOver(listeners) {
        owner = listeners;
        for (const news of untold) news(listeners);
      },
    };
    return waiting;
  }
}
