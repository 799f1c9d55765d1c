import type { SweepEntry } from '../../main/api/types.ts';
import type { states } from '../runs/run-state.tsx';

export const shareEnded = ({ points, finished, failed }: SweepEntry): number => (finished + failed) / points;

export function sweepState(sweep: SweepEntry): keyof typeof states {
  if (sweep.active > 0) return 'running';
  if (shareEnded(sweep) < 1) return 'cancelled';
  return sweep.finished > 0 ? 'finished' : 'failed';
}

export const sweepProgress = ({ points, finished, failed }: SweepEntry): string =>
  `${finished} of ${points} points finished${failed > 0 ? `, ${failed} failed` : ''}`;
