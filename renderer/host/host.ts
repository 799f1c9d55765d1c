import type { Method, ParametersOf, ResultOf } from '../../main/api/contract.ts';
import type { Bridge, HostEvent } from '../../main/api/types.ts';
import { SocketBridge } from './socket-bridge.ts';

declare global {
  interface Window {
    /** Put there by Electron's preload script. */
    coilflow?: Bridge;
  }
}

export const isDesktop = window.coilflow !== undefined;
const bridge = window.coilflow ?? new SocketBridge();

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The connection was down, or went down before the answer came. */
export class Unreached extends Error {
  /** Whether the host may have done what was asked. */
  readonly wasSent: boolean;

  constructor(message: string, wasSent: boolean) {
    super(message);
    this.wasSent = wasSent;
  }
}

/** Rejects with a message that is fit to show. */
export async function call<M extends Method>(method: M, parameters: ParametersOf<M>): Promise<ResultOf<M>> {
  // Through JSON, so that both transports deliver the same thing.
  const reply = await bridge.call(method, JSON.parse(JSON.stringify(parameters)));
  if (!reply.ok)
    throw reply.lost ? new Unreached(reply.message, reply.lost === 'unanswered') : new Error(reply.message);
  return reply.value as ResultOf<M>;
}

type Cancellable = { [M in Method]: 'ticket' extends keyof ParametersOf<M> ? M : never }[Exclude<
  Method,
  'task.cancel'
>];

/** A call that the host gives up when `signal` aborts. It then rejects. */
export function callUntil<M extends Cancellable>(
  signal: AbortSignal,
  method: M,
  parameters: ParametersOf<M>,
): Promise<ResultOf<M>> {
  if (signal.aborted) return Promise.reject(new Error('It was cancelled.'));
  const ticket = crypto.getRandomValues(new Uint32Array(4)).join();
  // With no project or no connection there is nothing left to cancel.
  const cancel = () => void call('task.cancel', { ticket }).catch(() => {});
  signal.addEventListener('abort', cancel);
  return call(method, { ...parameters, ticket }).finally(() => signal.removeEventListener('abort', cancel));
}

const listeners = new Set<(event: HostEvent) => void>();
bridge.listen((event) => listeners.forEach((listener) => listener(event)));

/** Returns the function that stops listening. */
export function listen(listener: (event: HostEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function connect(onChange: (connected: boolean) => void): void {
  if (bridge instanceof SocketBridge) bridge.connect(onChange);
  else onChange(true);
}
