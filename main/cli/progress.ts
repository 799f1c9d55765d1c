import { SingleBar } from 'cli-progress';
import { formatDuration } from '../../engine/display/durations.ts';
import type { RunEvent } from '../../engine/study/run-record.ts';

/** Shows a run on standard error: a bar on a terminal, and elsewhere a line every ten seconds. */
export class Progress {
  private readonly bar = new SingleBar({
    format: '{bar} {percentage}%  {place}  {left}',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 30,
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    gracefulExit: false,
  });

  show(event: RunEvent): void {
    if (event.type === 'log') {
      this.stop();
      console.error(event.level === 'warning' ? `warning: ${event.message}` : event.message);
    }
    if (event.type !== 'progress') return;
    const payload = {
      place: event.stage ?? (event.inTicks ? '' : `step ${event.step} of ${event.steps}`),
      left: event.secondsLeft ? `${formatDuration(event.secondsLeft)} left` : '',
    };
    if (this.bar.isActive) this.bar.update(event.step, payload);
    else this.bar.start(event.steps, event.step, payload);
  }

  stop(): void {
    this.bar.stop();
  }
}
