import type { Bridge, HostEvent, Reply } from '../../main/api/types.ts';
import { decodeMessage } from './decode.ts';

const retryDelay = 1500;
const offline = { ok: false, message: 'The connection to the Coilflow server is lost.' } as const;

/** The API over a WebSocket to the server that gave this page. It reconnects for as long as the page is open. */
export class SocketBridge implements Bridge {
  private readonly listeners: ((event: HostEvent) => void)[] = [];
  private readonly unanswered = new Map<number, (reply: Reply) => void>();
  private socket?: WebSocket;
  private lastId = 0;

  connect(onChange: (connected: boolean) => void): void {
    const socket = new WebSocket(new URL('api', location.href).href.replace(/^http/, 'ws'));
    this.socket = socket;
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => onChange(true));
    socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) => this.receive(data));
    socket.addEventListener('close', () => {
      onChange(false);
      for (const answer of this.unanswered.values()) answer({ ...offline, lost: 'unanswered' });
      this.unanswered.clear();
      setTimeout(() => this.connect(onChange), retryDelay);
    });
  }

  call(method: string, parameters: unknown): Promise<Reply> {
    if (this.socket?.readyState !== WebSocket.OPEN) return Promise.resolve({ ...offline, lost: 'unsent' });
    const id = ++this.lastId;
    this.socket.send(JSON.stringify({ id, method, parameters }));
    return new Promise((resolve) => this.unanswered.set(id, resolve));
  }

  listen(listener: (event: HostEvent) => void): void {
    this.listeners.push(listener);
  }

  private receive(frame: ArrayBuffer): void {
    const message = decodeMessage(frame);
    if ('event' in message) return this.listeners.forEach((listener) => listener(message.event));
    this.unanswered.get(message.id)?.(message.reply);
    this.unanswered.delete(message.id);
  }
}
