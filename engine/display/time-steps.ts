/** The time steps of a run, as every page and report counts them. */
import type { RunRecord } from '../study/run-record.ts';

type Counted = Pick<RunRecord, 'kind' | 'step' | 'steps' | 'inTicks' | 'summary'>;

/** Records from before `inTicks` are told apart by their kind. */
export const hasFixedSteps = ({ kind, steps, inTicks }: Counted): boolean =>
  !inTicks && steps > 1 && (kind === 'lattice' || kind === 'brownian');

/** Those that its present stage has taken. Undefined where it takes none, or does not count them. */
export function timeStepsOf(record: Counted): number | undefined {
  if (hasFixedSteps(record)) return record.step;
  return Object.hasOwn(record.summary, 'solverSteps') ? record.summary.solverSteps.value : undefined;
}

/** How far it has come, to follow "has reached". */
export const placeOf = (record: Counted & Pick<RunRecord, 'stage'>): string =>
  record.stage ??
  (hasFixedSteps(record)
    ? `step ${record.step} of ${record.steps}`
    : `${Math.floor((100 * record.step) / record.steps)}%`);
