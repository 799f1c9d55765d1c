import { useMemo, useState } from 'react';
import { isSameValue } from '../../engine/editing/merge.ts';

/** Keeps one object for as long as its copies are equal. */
export function useSteady<Value>(latest: Value): Value {
  const [kept, setKept] = useState(latest);
  const same = useMemo(() => latest === kept || isSameValue(latest, kept), [latest, kept]);
  if (same) return kept;
  setKept(latest);
  return latest;
}
