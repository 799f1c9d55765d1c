// All that the sandboxed page can reach of the host.
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent, HostMessage, Reply } from '../api/types.ts';
import { callChannel, messageChannel } from './channels.ts';

const listeners: ((event: HostEvent) => void)[] = [];
const unanswered = new Map<number, (reply: Reply) => void>();
// Not from zero, or a reloaded page could take a reply meant for the page before.
let lastId = Math.floor(Math.random() * 2 ** 50);

ipcRenderer.on(messageChannel, (_, message: HostMessage) => {
  if ('event' in message) return listeners.forEach((listener) => listener(message.event));
  unanswered.get(message.id)?.(message.reply);
  unanswered.delete(message.id);
});

const bridge: Bridge = {
  call: (method, parameters) =>
    new Promise((resolve) => {
      unanswered.set(++lastId, resolve);
      ipcRenderer.send(callChannel, lastId, method, parameters);
    }),
  listen: (listener) => void listeners.push(listener),
};

contextBridge.exposeInMainWorld('coilflow', bridge);
