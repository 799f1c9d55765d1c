import type { HostEvent } from '../api/types.ts';

/** Of the machine, for a window that is only watched. A run loses more, since its threads wait for the one that is held up. */
const SHARE = 0.01;
/** In milliseconds, as are the next. */
const IN_USE_FOR = 1200;
/** Asking the system what the window has taken has a cost too. */
const RECKON_EVERY = 500;
/** Progress is cheap to draw, and a window that showed none would seem to hang. */
const LONGEST_WAIT = { run: 3000, 'run-published': 30_000 };

type Routine = Extract<HostEvent, { routine?: boolean }>;

const isRoutine = (event: HostEvent): event is Routine => 'routine' in event && event.routine === true;

/**
 * Holds back the routine news of runs while drawing it would slow them, as it does without a graphics card. A window that
 * is being used gets all news at once.
 */
export class Pacer {
  private readonly held = new Map<string, { event: Routine; since: number }>();
  private readonly send: (event: HostEvent) => void;
  private readonly usage: () => number;
  /** The machine's time that the window has taken beyond its share. */
  private debt = 0;
  private reckonedAt = Date.now();
  private usedAt = Date.now();

  /** `usage` gives the share of the machine that the window has taken since it was last asked. */
  constructor(send: (event: HostEvent) => void, usage: () => number) {
    this.send = send;
    this.usage = usage;
  }

  used(): void {
    this.usedAt = Date.now();
    this.release(() => true);
  }

  /** Nothing waits for ever: a run reports until it ends, and its end is not routine. */
  pass(event: HostEvent): void {
    if (!isRoutine(event)) {
      this.release(() => true);
      return this.send(event);
    }
    const [key, now] = [`${event.type} ${event.type === 'run' ? event.run.id : event.id}`, Date.now()];
    this.held.set(key, { event, since: this.held.get(key)?.since ?? now });
    const isInUse = now < this.usedAt + IN_USE_FOR;
    if (now >= this.reckonedAt + RECKON_EVERY) {
      const owed = this.debt + (this.usage() - SHARE) * (now - this.reckonedAt);
      this.debt = isInUse ? 0 : Math.max(0, Math.min(owed, SHARE * LONGEST_WAIT['run-published']));
      this.reckonedAt = now;
    }
    this.release(({ type }, since) => isInUse || this.debt === 0 || now >= since + LONGEST_WAIT[type]);
  }

  private release(isDue: (event: Routine, since: number) => boolean): void {
    for (const [key, { event, since }] of this.held) {
      if (!isDue(event, since)) continue;
      this.held.delete(key);
      this.send(event);
    }
  }
}
