import { useState } from 'react';
import { useStore } from '../state/store.ts';

/** Goes up each time the connection comes back, which is when to load again. Losing it is no reason to. */
export function useReconnections(): number {
  const connected = useStore(({ connection }) => connection === 'connected');
  const [seen, setSeen] = useState({ connected, count: 0 });
  if (seen.connected !== connected) setSeen({ connected, count: seen.count + Number(connected) });
  return seen.count;
}
