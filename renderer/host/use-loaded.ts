import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { messageOf } from './host.ts';

export interface Loaded<T> {
  value?: T;
  error?: string;
}

/** Loads now and whenever `version` changes, after `delay` ms. The last value stays until a newer one has arrived. */
export function useLoaded<T>(load: () => Promise<T>, version: unknown, delay = 0): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  // An answer that has been overtaken by a question still counts, or a slow connection would never show any.
  const turns = useRef({ asked: 0, shown: 0 });

  const begin = useEffectEvent(() => {
    const turn = ++turns.current.asked;
    const show = (update: (old: Loaded<T>) => Loaded<T>) => {
      if (turn < turns.current.shown) return;
      turns.current.shown = turn;
      setLoaded(update);
    };
    load().then(
      (value) => show(() => ({ value })),
      (error: unknown) => show(({ value }) => ({ value, error: messageOf(error) })),
    );
  });

  useEffect(() => {
    const timer = setTimeout(() => begin(), turns.current.asked === 0 ? 0 : delay);
    return () => clearTimeout(timer);
  }, [version, delay]);

  return loaded;
}
