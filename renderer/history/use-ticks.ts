import { useState } from 'react';

/** The ids of the rows that the user has ticked, in the order of ticking. */
export function useTicks() {
  const [ticked, setTicked] = useState<string[]>([]);
  const toggle = (id: string) =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  return { ticked, setTicked, toggle };
}
