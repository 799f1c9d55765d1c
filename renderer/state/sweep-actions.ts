import type { SweepEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { moveToTrash } from './trash-actions.ts';

export const cancelSweep = ({ id }: SweepEntry): Promise<void> => call('sweep.cancel', { id });
export const resumeSweep = ({ id }: SweepEntry): Promise<void> => call('sweep.resume', { id });
export const deleteSweep = ({ id, number }: SweepEntry): Promise<void> => moveToTrash('sweep', [id], `sweep ${number}`);
