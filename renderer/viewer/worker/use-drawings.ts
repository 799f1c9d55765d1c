import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { LatestOnly, messageOf } from '../../plots/latest-only.ts';
import { useReconnections } from '../../plots/use-reconnections.ts';
import type { Drawn } from '../picture.ts';
import { drawingOf, keysOf, retain } from './client.ts';
import type { Sources } from './order.ts';
import type { Keyed } from './orders.ts';

export interface Drawings<Label> {
  /** The last that were made, which stay until the next arrive. Absent after a failure. */
  made?: { layers: Drawn[]; label: Label };
  /** Whether those are the ones asked for. */
  current: boolean;
  error?: string;
  retry: () => void;
}

/**
 * Has the layers drawn, all together, and only those that have changed. Orders that later ones have overtaken are
 * skipped. The `label` comes back with the drawings that it went with.
 */
export function useDrawings<Label>(sources: Sources, orders: Keyed[] | undefined, label: Label): Drawings<Label> {
  const [queue] = useState(() => new LatestOnly());
  const [outcome, setOutcome] = useState<Pick<Drawings<Label>, 'made' | 'error'> & { key: string }>();
  const [attempt, setAttempt] = useState(0);
  const kept = useRef(new Map<string, Drawn>());
  const runs = keysOf(sources).join('\n');
  const tries = `${attempt}/${useReconnections()}`;
  const key = orders && [...orders.map((each) => each.key), JSON.stringify(label), tries].join('\n');

  useEffect(() => retain(runs.split('\n')), [runs]);
  // A range over several frames may have left out some that can now be read.
  useEffect(() => kept.current.clear(), [tries]);
  const submit = useEffectEvent(() => {
    if (!orders || key === undefined) return;
    queue.submit(async () => {
      const release = retain(keysOf(sources));
      try {
        const draw = async ({ key: own, order }: Keyed) =>
          kept.current.get(own) ?? { layer: order.layer, drawing: await drawingOf(order) };
        const layers = await Promise.all(orders.map(draw));
        kept.current = new Map(orders.map((each, n) => [each.key, layers[n]]));
        setOutcome({ key, made: { layers, label } });
      } catch (error) {
        setOutcome({ key, error: messageOf(error) });
      }
      release();
    });
  });
  useEffect(() => {
    submit();
    return () => queue.clear();
  }, [key, queue]);

  const current = key !== undefined && outcome?.key === key;
  return {
    made: outcome?.made,
    current,
    error: current ? outcome.error : undefined,
    retry: () => setAttempt(attempt + 1),
  };
}
