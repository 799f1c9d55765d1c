import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from './host.ts';

export interface Loaded<T> {
  value?: T;
  error?: string;
}

/** Loads now and whenever `version` changes, after `delay` ms. The last value stays until the next has arrived. */
export function useLoaded<T>(load: () => Promise<T>, version: unknown, delay = 0): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  const begin = useEffectEvent(load);
  const wait = useEffectEvent(() => (loaded.value === undefined ? 0 : delay));

  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      begin().then(
        (value) => wanted && setLoaded({ value }),
        (error: unknown) => wanted && setLoaded(({ value }) => ({ value, error: messageOf(error) })),
      );
    }, wait());
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [version]);

  return loaded;
}
