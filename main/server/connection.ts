import type { RawData, WebSocket } from 'ws';
import * as z from 'zod';
import type { Handlers } from '../api/contract.ts';
import { dispatch } from '../api/dispatch.ts';
import { messageOf } from '../api/errors.ts';
import type { HostMessage } from '../api/types.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { encodeMessage } from './encode.ts';

const envelope = z.strictObject({ id: z.int(), method: z.string(), parameters: z.unknown() });

function parseCall(data: RawData): z.infer<typeof envelope> | undefined {
  try {
    return envelope.parse(JSON.parse((data as Buffer).toString()));
  } catch {
    return undefined;
  }
}

/** Answers one browser tab's calls, and tells it of every event, until it goes. */
export function converse(socket: WebSocket, workbench: Workbench, handlers: Handlers): void {
  const send = (message: HostMessage) => socket.send(encodeMessage(message));
  const stopListening = workbench.listen((event) => send({ event }));
  socket.on('close', stopListening);
  socket.on('error', () => socket.terminate());
  socket.on('message', (data) => {
    const call = parseCall(data);
    if (!call) return socket.close(1008, 'Expected { id, method, parameters } as JSON.');
    const { id, method, parameters } = call;
    dispatch(handlers, method, parameters)
      .then((reply) => send({ id, reply }))
      .catch((error: unknown) => send({ id, reply: { ok: false, message: messageOf(error) } }));
  });
}
