import type { LogEntry, RunEntry } from '../api/types.ts';
import type { Process } from '../processes/launch.ts';
import type { FromWorker, LaunchRun, Outcome, ToWorker } from './protocol.ts';

export type Ending = Pick<RunEntry, 'state' | 'failure'>;
type StopReason = 'cancelled' | 'interrupted';

interface Observer {
  progressed(): void;
  published(): void;
  log(level: LogEntry['level'], message: string): void;
}

const maxStderrLines = 200;
const progressInterval = 250;

/** One process working on one run, from its start to its exit. */
export class Attempt {
  /** Settles when the process has gone. */
  readonly ending: Promise<Ending>;
  progress?: { step: number; steps: number; secondsLeft: number | null; stage?: string };
  stopReason?: StopReason;
  private readonly process: Process<ToWorker>;
  private readonly observer: Observer;
  private outcome?: Outcome;
  private forced = false;
  private stderrLines = 0;
  private reportedAt = 0;

  constructor(launch: LaunchRun, start: ToWorker, observer: Observer) {
    this.observer = observer;
    let settle: (ending: Ending) => void;
    this.ending = new Promise((resolve) => (settle = resolve));
    this.process = launch({
      spawn: (pid) => observer.log('info', `Started process ${pid}.`),
      message: (message) => this.receive(message),
      stderr: (line) => {
        if (line.trim() !== '' && this.stderrLines++ < maxStderrLines) observer.log('warning', line);
      },
      exit: (how) => settle(this.endingAfter(how)),
    });
    this.process.send(start);
  }

  /** Asks the run to write a checkpoint and end. */
  stop(reason: StopReason): void {
    this.stopReason ??= reason;
    this.process.send({ type: 'stop' });
  }

  /** Ends it at once. The checkpoint before, if there is one, stays. */
  kill(reason: StopReason): void {
    this.stopReason ??= reason;
    this.forced = true;
    this.process.kill();
  }

  private receive(message: FromWorker): void {
    switch (message.type) {
      case 'progress':
        this.progress = message;
        if (Date.now() - this.reportedAt < progressInterval) return;
        this.reportedAt = Date.now();
        return this.observer.progressed();
      case 'log':
        return this.observer.log(message.level, message.message);
      case 'published':
        return this.observer.published();
      case 'ended':
        this.outcome ??= message.outcome;
        return this.process.kill();
    }
  }

  private endingAfter(how: string): Ending {
    const { outcome } = this;
    if (outcome?.status === 'finished') return { state: 'finished', failure: null };
    if (outcome?.status === 'failed') return { state: 'failed', failure: outcome.reason };
    if (outcome || this.forced) return { state: this.stopReason ?? 'interrupted', failure: null };
    const failure = `The run's process ended unexpectedly (${how}). It was killed, crashed or ran out of memory.`;
    return { state: 'failed', failure };
  }
}
