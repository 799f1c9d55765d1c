import { app, ipcMain, type BrowserWindow } from 'electron';
import type { Handlers } from '../api/contract.ts';
import { dispatch } from '../api/dispatch.ts';
import { messageOf } from '../api/errors.ts';
import type { HostMessage } from '../api/types.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { callChannel, messageChannel } from './channels.ts';
import { Pacer } from './pacer.ts';
import { pageUrl } from './page.ts';

const windowUsage = (): number =>
  app
    .getAppMetrics()
    .filter(({ type }) => type === 'Tab' || type === 'GPU')
    .reduce((share, { cpu }) => share + cpu.percentCPUUsage / 100, 0);

/** Answers the window's own page, and no other sender, and tells it of every event. */
export function connectWindow({ webContents }: BrowserWindow, workbench: Workbench, handlers: Handlers): void {
  function send(message: HostMessage): void {
    if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(messageChannel, message);
  }

  const pacer = new Pacer((event) => send({ event }), windowUsage);
  webContents.on('input-event', () => pacer.used());
  workbench.listen((event) => pacer.pass(event));
  ipcMain.on(callChannel, ({ sender, senderFrame }, id: unknown, method: unknown, parameters: unknown) => {
    const isOwnPage = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(pageUrl);
    if (!isOwnPage || typeof id !== 'number') return;
    dispatch(handlers, method, parameters)
      .then((reply) => send({ id, reply }))
      .catch((error: unknown) => send({ id, reply: { ok: false, message: messageOf(error) } }));
  });
}
