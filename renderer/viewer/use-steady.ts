import { useMemo, useState } from 'react';

/** Keeps one object for as long as its copies are equal as JSON. */
export function useSteady<Value>(latest: Value): Value {
  const [kept, setKept] = useState(latest);
  const same = useMemo(() => JSON.stringify(latest) === JSON.stringify(kept), [latest, kept]);
  if (same) return kept;
  setKept(latest);
  return latest;
}
