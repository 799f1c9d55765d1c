/** The page's end of the worker. */
import { call } from '../../host/host.ts';
import type { Drawing } from '../layers/contract.ts';
import type { FromWorker, Load, Order, Sources, ToWorker } from './order.ts';
import { buffersIn, outcomeOf, Tickets } from './tickets.ts';

/** In one field: a tensor on 128³ points, or a scalar on 230³. A larger one is thinned, and the view says so. */
const MOST_VALUES = 6 * 128 ** 3;

const drawings = new Tickets<Drawing>();
/** How many views use each run. */
const users = new Map<string, number>();
let worker: Worker | undefined;

function load({ id, what, frame, name, meshed, components = 1 }: Load): Promise<unknown> {
  if (what !== 'field') return call(`run.${what}`, { id, frame });
  if (meshed) return call('run.meshField', { id, frame, name });
  return call('run.field', { id, frame, name, mostPoints: Math.floor(MOST_VALUES / components) });
}

function start(): Worker {
  const started = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  started.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
    if (data.type === 'drawn') return drawings.answer(data.ticket, data.outcome);
    void outcomeOf(load(data.load)).then((outcome) =>
      started.postMessage({ type: 'loaded', ticket: data.ticket, outcome } satisfies ToWorker, buffersIn(outcome)),
    );
  });
  started.addEventListener('error', ({ message }) => {
    started.terminate();
    worker = undefined;
    drawings.failAll(`The view's worker stopped. ${message ?? ''}`.trim());
  });
  return started;
}

// While the server that has its script is known to be there, and before a run has the cores.
worker = start();

export const drawingOf = (order: Order): Promise<Drawing> =>
  drawings.ask((ticket) => (worker ??= start()).postMessage({ type: 'draw', ticket, order } satisfies ToWorker));

export const keysOf = ({ run, minus, peers = [] }: Sources): string[] => [
  run.key,
  ...(minus ? [minus.key] : []),
  ...peers.flatMap(keysOf),
];

/** The worker keeps these runs' frames until the function that this returns is called. */
export function retain(keys: string[]): () => void {
  for (const key of keys) users.set(key, (users.get(key) ?? 0) + 1);
  return () => {
    for (const key of keys) {
      users.set(key, (users.get(key) ?? 1) - 1);
      if (users.get(key) !== 0) continue;
      users.delete(key);
      worker?.postMessage({ type: 'forget', key } satisfies ToWorker);
    }
  };
}
