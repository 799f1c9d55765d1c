import { ipcMain, type BrowserWindow } from 'electron';
import type { Handlers } from '../api/contract.ts';
import { dispatch } from '../api/dispatch.ts';
import type { Reply } from '../api/types.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { callChannel, eventChannel } from './channels.ts';
import { pageUrl } from './page.ts';

/** Answers the window's own page, and no other sender, and tells it of every event. */
export function connectWindow({ webContents }: BrowserWindow, workbench: Workbench, handlers: Handlers): void {
  ipcMain.handle(
    callChannel,
    ({ sender, senderFrame }, method: unknown, parameters: unknown): Promise<Reply> | Reply => {
      const isOwnPage = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(pageUrl);
      return isOwnPage ? dispatch(handlers, method, parameters) : { ok: false, message: 'This sender is not trusted.' };
    },
  );
  workbench.listen((event) => {
    if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(eventChannel, event);
  });
}
