/**
 * A plan gives its time on the reference machine, and every choice of a run rests on that. A calibration turns it into
 * the time on this one, which is only ever shown.
 */
import type { Estimate } from './contract.ts';
import type { Machine } from './machine.ts';

/** Work whose speed differs from that of the rest between one processor and another. */
export const workClasses = {
  script: 'Rheometry, fits and output',
  mesh: 'Flows on the mesh',
  grid: 'Flows on the grid',
  fluid: 'The lattice’s fluid',
  beads: 'Forces on beads, and their coupling',
  chains: 'Dilute chains',
  solution: 'Periodic mobilities',
  pairs: 'Sums over pairs of beads',
};

export type WorkClass = keyof typeof workClasses;

export const workClassNames = Object.keys(workClasses) as WorkClass[];

/** Seconds on the reference machine. */
export type Work = Partial<Record<WorkClass, number>>;

/** This machine's time over the reference's, on one thread and on the `threads` of its calibration. */
export interface Pace {
  one: number;
  many: number;
}

export interface Calibration {
  measuredAt: string;
  threads: number;
  /** Other programs had the cores, so only one thread was timed. */
  busy: boolean;
  paces: Record<WorkClass, Pace>;
}

const totalOf = (work: Work): number => Object.values(work).reduce((sum, seconds) => sum + seconds, 0);

type Timed = Pick<Estimate, 'seconds' | 'work'>;

export const timeOf = (work: Work): Timed => ({ seconds: totalOf(work), work });

function workOf({ seconds, work }: Timed, name: WorkClass): number {
  if (!work) return name === 'script' ? seconds : 0;
  return work[name] ? (work[name] * seconds) / totalOf(work) : 0;
}

/** Of several pieces of work, one after another. */
export const timeOfAll = (estimates: Timed[]): Timed => ({
  seconds: estimates.reduce((sum, { seconds }) => sum + seconds, 0),
  work: Object.fromEntries(
    workClassNames
      .map((name) => [name, estimates.reduce((sum, estimate) => sum + workOf(estimate, name), 0)] as const)
      .filter(([, seconds]) => seconds > 0),
  ),
});

/** Between the two counts that were timed, a power of the threads. */
function paceOn(threads: number, { one, many }: Pace, timed: number): number {
  return timed > 1 ? one * (many / one) ** Math.min(1, Math.log(threads) / Math.log(timed)) : one;
}

export function secondsOn({ threads, calibration }: Machine, estimate: Timed): number {
  if (!calibration) return estimate.seconds;
  return workClassNames.reduce(
    (sum, name) => sum + workOf(estimate, name) * paceOn(threads, calibration.paces[name], calibration.threads),
    0,
  );
}

/** A plan's estimate as it is shown. */
export function forecastOn(machine: Machine, estimate: Estimate): Estimate {
  const { work: _work, firstStageShare: _share, ...rest } = estimate;
  return { ...rest, seconds: secondsOn(machine, estimate), calibrated: machine.calibration !== undefined };
}
