import { useStore } from '../state/store.ts';
import { runName } from '../text/words.ts';
import type { Source } from './figure.ts';

/** Of a run or a sweep in the project's tree. */
export function sourceOf(id: string): Source {
  const { runs = [], sweeps = [] } = useStore.getState().project ?? {};
  const [run, sweep] = [runs.find((each) => each.id === id), sweeps.find((each) => each.id === id)];
  if (run) return { id, name: runName(run) };
  if (sweep) return { id, name: `Sweep ${sweep.number}` };
  throw new Error('It is in the trash. Restore it from there.');
}
