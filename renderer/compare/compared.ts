import { withInverseUnits } from '../../engine/display/numbers.ts';
import { differencesOf, type Difference } from '../../engine/editing/differences.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { fetchRuns } from '../state/views.ts';
import { runName } from '../text/words.ts';

export interface Compared {
  run: RunEntry;
  /** In legends: its own name, or the one setting that tells the runs apart, or its number. */
  name: string;
  record: RunRecord | null;
}

export async function loadComparison(ids: string[]): Promise<{ runs: Compared[]; differences: Difference[] }> {
  const runs = await fetchRuns(ids);
  const loaded = await Promise.all(
    runs.map(async (run) => {
      const [record, { ran }] = await Promise.all([
        call('run.record', { id: run.id }),
        call('run.settings', { id: run.id }),
      ]);
      return { run, record, ran };
    }),
  );
  const differences = differencesOf(loaded.map(({ ran }) => ran));
  const [only] = differences;
  const tellsApart = differences.length === 1 && new Set(only.texts).size === runs.length;
  const nameOf = (run: RunEntry, index: number) =>
    tellsApart && !run.name ? `${only.label.split(' › ').at(-1)} ${withInverseUnits(only.texts[index])}` : runName(run);
  return { runs: loaded.map(({ run, record }, index) => ({ run, record, name: nameOf(run, index) })), differences };
}
