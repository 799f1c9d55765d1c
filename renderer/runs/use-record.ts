import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry } from '../../main/api/types.ts';
import { call } from '../host/host.ts';
import { type Loaded, useLoaded } from '../host/use-loaded.ts';
import { useStore } from '../state/store.ts';

/** Follows the run as it goes. Null until it has begun. */
export function useRecord({ id, state }: RunEntry): Loaded<RunRecord | null> {
  const version = useStore(({ revisions, connection }) => `${revisions[id]}/${connection}/${state}`);
  return useLoaded(() => call('run.record', { id }), version);
}
