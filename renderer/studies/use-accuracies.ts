import { useMemo, useState } from 'react';
import type { AccuracyOption } from '../../engine/run/accuracy-options.ts';
import type { Draft } from '../../main/api/types.ts';
import { useDataVersion } from '../data/table-source.ts';
import { callUntil } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { useCalibratedAt } from '../state/store.ts';

/** In milliseconds. It plans three times, so it waits longer than the check does. */
const delay = 500;

/** While the study is `refused` and has none, the last stay, so that the form does not jump as it is typed. */
export function useAccuracies(draft: Draft, refused: boolean): AccuracyOption[] {
  const [data, timed] = [useDataVersion(), useCalibratedAt()];
  const version = useMemo(() => ({ draft, data, timed }), [draft, data, timed]);
  const { value } = useLoaded(
    async (signal) => ({ draft, options: await callUntil(signal, 'study.accuracies', { draft }) }),
    version,
    delay,
  );
  const [shown, setShown] = useState<AccuracyOption[]>([]);
  const isNews = value && (value.options.length > 0 || (value.draft === draft && !refused));
  if (isNews && value.options !== shown) setShown(value.options);
  return shown;
}
