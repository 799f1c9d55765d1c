// All that the sandboxed page can reach of the host.
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent, Reply } from '../api/types.ts';
import { callChannel, eventChannel } from './channels.ts';

const bridge: Bridge = {
  call: (method, parameters) => ipcRenderer.invoke(callChannel, method, parameters) as Promise<Reply>,
  listen: (listener) => void ipcRenderer.on(eventChannel, (_, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('coilflow', bridge);
