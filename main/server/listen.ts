import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { maxRequestBytes } from '../api/contract.ts';
import { codeOf, messageOf } from '../api/errors.ts';
import { createHandlers } from '../workbench/handlers.ts';
import { readPageFile } from '../workbench/page-files.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { converse } from './connection.ts';
import { admit } from './guard.ts';

export interface Served {
  url: string;
  /** Stops any run at a checkpoint, and closes the project. */
  close(): Promise<void>;
}

/** Puts a workbench, and the built renderer in `pageRoot`, on a loopback port. */
export async function listen(workbench: Workbench, pageRoot: string, port: number): Promise<Served> {
  const token = randomBytes(24).toString('hex');
  const handlers = createHandlers(workbench);

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const decline = (status: number, text: string) =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
    const verdict = admit(request, token, false);
    if ('status' in verdict) return decline(verdict.status, verdict.reason);
    if (request.method !== 'GET' && request.method !== 'HEAD') return decline(405, 'Only GET is answered.');
    const file = await readPageFile(pageRoot, verdict.path, `ws://${verdict.host}`);
    if (!file) return decline(404, 'There is no such file.');
    response.writeHead(200, file.headers).end(file.body);
  }

  const sockets = new WebSocketServer({ noServer: true, maxPayload: maxRequestBytes });
  const server = createServer((request, response) => void respond(request, response));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const verdict = admit(request, token, true);
    const status = 'status' in verdict ? verdict.status : verdict.path === 'api' ? undefined : 404;
    if (status) socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    else sockets.handleUpgrade(request, socket, head, (client) => converse(client, workbench, handlers));
  });

  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'another program has it' : messageOf(error);
    throw new Error(`Port ${port} cannot be used: ${cause}. Choose another, or none to get a free one.`);
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      await workbench.shutDown();
      for (const client of sockets.clients) client.terminate();
      server.closeAllConnections();
    },
  };
}
