import type { SweepEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { moveToTrash } from './trash-actions.ts';
import { perform } from './undo.ts';

function switchSweep(id: string, to: 'cancel' | 'resume', back: 'cancel' | 'resume'): Promise<void> {
  const [redo, undo] = [to, back].map((way) => () => call(`sweep.${way}`, { id }));
  return perform(redo, () => ({ undo, redo }));
}

/** A point that diverged would do so again. */
export const hasPointsLeft = ({ points, finished, diverged, active }: SweepEntry): boolean =>
  active === 0 && finished + diverged < points;

export const cancelSweep = ({ id }: SweepEntry): Promise<void> => switchSweep(id, 'cancel', 'resume');
export const resumeSweep = ({ id }: SweepEntry): Promise<void> => switchSweep(id, 'resume', 'cancel');
export const deleteSweep = ({ id, number }: SweepEntry): Promise<unknown> =>
  moveToTrash('sweep', [id], `sweep ${number}`);
