import { availableParallelism, cpus, totalmem } from 'node:os';
import { backend } from '../kernels/backend.ts';
import type { BackendName } from '../kernels/table.ts';
import type { Calibration } from './forecast.ts';

export interface Machine {
  memoryBytes: number;
  threads: number;
  backend: BackendName;
  /** Set when the kernels are the slow ones, with the reason. */
  notice?: string;
  /** For forecasts. No plan is given it, so no result depends on a measured time. */
  calibration?: Calibration;
}

export function thisMachine(threads = availableParallelism(), calibration?: Calibration): Machine {
  const { kernels, notice } = backend();
  return {
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    threads: kernels.name === 'native' ? threads : 1,
    backend: kernels.name,
    notice,
    calibration,
  };
}

export const processorName = (): string => cpus().at(0)?.model.trim() ?? 'Unknown processor';

/** The memory that a run may plan to use. */
export const usableBytes = ({ memoryBytes }: Machine): number => 0.8 * memoryBytes;

/** How many threads a job keeps busy, if it is large enough for so many `shares`. */
export const threadsFor = (shares: number, { threads }: Machine): number => Math.max(1, Math.min(threads, shares));
